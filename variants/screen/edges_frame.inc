; Draws a frame by changing the last one.

; Short spans are XORed by words, so one in the bitmap's last byte XORs 0 into
; the byte after it.
%assign BITMAP_SLACK !PRESENT_DELTA

; A frame that is too hard to trace goes to the painter.
%define screen_init painter_init
%define screen_draw painter_draw
%include "variants/screen/painter.asm"
%undef screen_init
%undef screen_draw

; Under present:repaint the picture is the painter's bitmap, whatever the page.
%if PRESENT_DELTA
    %assign PICTURES PAGES
    %define PICTURE_ROW(row) ROW_START(row)
%else
    %assign PICTURES 1
    %define PICTURE_ROW(row) ((row) * VIEWPORT_BYTES)
%endif

; A window may pass a row's end, where only CGA memory has room to spare. A scene
; with many edges is seldom one sheet with long ones.
%assign STORES_WINDOWS PRESENT_DELTA && SCENE_EDGES <= MAX_TRACES

; Rows of an edge that have one pattern. On each of them, the pattern is XORed
; into every pixel from the edge's column on.
struc Trace
    .edge:    resb Edge_size
    .pattern: resw 1            ; of even and odd rows; if 0, the rest is junk
    .lower:   resw 1            ; 0, or the same edge's next Trace
    .slot:    resw 1            ; of an edge's first: its Slot
endstruc
%if Edge.x != 2 || Edge.slope != 4 || Trace_size != 12
    %error a Trace is stored and popped as six words, in order
%endif

; The words behind an Edge.
struc Slot
    .trace: resw 1              ; its first, until that has been drawn; then 0
%if STORES_WINDOWS              ; and if [windows_allowed]:
    .clear: resw 1              ; the rows on which no other edge is near
    .right: resw 1              ; the colour on its right
%endif
endstruc
%assign EDGE_SCREEN_BYTES Slot_size

; A frame's pool has each edge's first trace from its start up, and further
; traces from its end down. There is one for each picture, and one to fill.
; Whatever adds a trace first checks that [traces_end] is below [free_split], so
; the record at [traces_end] is always spare, and can mark the end.
POOL_BYTES equ Trace_size * (MAX_TRACES + 1)
%if MAX_TRACES > 255
    %error an outline's edges are counted in a byte
%endif
; update_picture uses a pool as its stack, so each has room below it. Its own
; calls nest most where a run is cut, and gives rows to a wide and then a narrow
; window. That takes under half of this, and the rest is for interrupts.
POOL_STACK_BYTES equ 256
POOL_STRIDE equ POOL_STACK_BYTES + POOL_BYTES

; A byte of a picture that is not the XOR of the traces.
struc Repair
    .address: resw 1
    .traced:  resb 1            ; that XOR
endstruc

; Describes the picture that is drawn next; the other page's waits behind it.
struc Picture
    .traces:      resw 1
    .traces_end:  resw 1        ; of the first traces
    .repairs:     resw 1
    .repairs_end: resw 1
    .segment:     resw 1
    .painted:     resw 1        ; not 0: its traces are unknown
endstruc

section .bss
picture:        resb Picture_size * PICTURES
                resb POOL_STACK_BYTES
trace_pools:    resb POOL_STRIDE * PICTURES + POOL_BYTES
; One for each of a frame's `crossings`; the last frame's are undone first.
made_repairs:   resb Repair_size * MAX_REPAIRS * PICTURES
traces:         resw 1          ; the frame's pool
traces_end:     resw 1
free_split:     resw 1          ; below its further traces; never in use
frame_polygons: resw 1
frame_count:    resw 1
frame_disjoint: resw 1
frames_untried: resb 1          ; how many more to paint without trying
patience:       resb 1          ; that count after the next failure

; in:       EDGE = an Edge, al = one of its rows
; out:      ax = its x there
; clobbers: dx
%macro x_on_row 1               ; EDGE
    sub al, [%1 + Edge.top]
    mov ah, 0
    jz %%top
    mul word [%1 + Edge.slope]
%%top:
    add ax, [%1 + Edge.x]
%endmacro

; Narrows the rows from al up to ah to those of another run.
%macro narrow_rows 2            ; its first row, the row after its last
    cmp al, %1
    jae %%top
    mov al, %1
%%top:
    cmp ah, %2
    jbe %%bottom
    mov ah, %2
%%bottom:
%endmacro

%include "variants/screen/edges_repair.inc"
%include "variants/screen/edges_sheets.inc"
%include "variants/screen/edges_outline.inc"
%include "variants/screen/edges_cover.inc"
%include "variants/screen/edges_moves.inc"
%include "variants/screen/edges_spans.inc"
%include "variants/screen/edges_runs.inc"
%include "variants/screen/edges_tables.inc"
%include "variants/screen/edges_strays.inc"
%include "variants/screen/edges_update.inc"
%if STORES_WINDOWS
    %include "variants/screen/edges_windows.inc"
%endif

zone screen

; See screen.h.
screen_init:
%assign page 0
%rep PICTURES
    mov bx, picture + page * Picture_size
    mov ax, trace_pools + page * POOL_STRIDE
    mov [bx + Picture.traces], ax
    mov [bx + Picture.traces_end], ax
    mov ax, made_repairs + page * Repair_size * MAX_REPAIRS
    mov [bx + Picture.repairs], ax
    mov [bx + Picture.repairs_end], ax
    %if PRESENT_DELTA
        mov ax, CGA_SEGMENT + page * CGA_BANK_BYTES / 16
    %else
        mov ax, [painter_segment]
    %endif
    mov [bx + Picture.segment], ax
    %assign page page + 1
%endrep
%undef page
    mov word [traces], trace_pools + PICTURES * POOL_STRIDE
%if STORES_WINDOWS
    call init_windows
%endif
    call painter_init
    call init_loose_steps
    jmp init_move_tables

; See screen.h.
screen_draw:
    mov [frame_polygons], si
    mov [frame_count], cx
    mov [frame_disjoint], dx
    cmp byte [frames_untried], 0
    jne .untried
    call trace_frame
    jc .too_hard
    mov byte [patience], 0
%if PRESENT_DELTA
    cmp byte [picture + Picture.painted], 0
    jne .resume
%endif
    mov es, [picture + Picture.segment]
    undo_repairs
    call update_picture
%if STORES_WINDOWS
    mov si, [windows_end]
    cmp si, windows
    je .stored
    call store_windows
.stored:
%endif
    cmp word [crossings_end], crossings
    je .traced
    call repair_picture
.traced:
    mov ax, [traces_end]
    mov [picture + Picture.traces_end], ax
    mov ax, [traces]
    xchg ax, [picture + Picture.traces]
    mov [traces], ax
%if !PRESENT_DELTA
    jmp present_bitmap
%endif
.drawn:
%if PICTURES == 2
    mov si, picture
    mov cx, Picture_size / 2
.swap:
    lodsw
    xchg ax, [si + Picture_size - 2]
    mov [si - 2], ax
    loop .swap
%endif
    ret

%if PRESENT_DELTA
.resume:                        ; a painted picture has no record of repairs
    call empty_slots
    call paint_picture
    cmp word [crossings_end], crossings
    jne .drawn
    mov byte [picture + Picture.painted], 0
    jmp .traced
%endif
.too_hard:
    mov al, [patience]
    inc ax
    mov [frames_untried], al
    add al, [patience]
    and al, MOST_FRAMES_UNTRIED
    mov [patience], al
.untried:
    dec byte [frames_untried]
    call paint_picture
    jmp .drawn

; Draws the frame as screen:painter does, which needs a blank bitmap and leaves
; one, and for delta needs a copy of the page.
; clobbers: all but ds
paint_picture:
%if PRESENT_DELTA
    mov al, 1
    xchg al, [picture + Picture.painted]
    test al, al
    jnz .ready
    mov di, BITMAP_BYTES
    mov bx, shown_extents
    %if PAGES == 2
        cmp word [display_page], 0
        je .page_known
        add di, di
        inc bx
        inc bx
.page_known:
    %endif
    mov word [bx], ROWS << 8 | 0xff
    mov es, [painter_segment]
    push ds
    mov ds, [picture + Picture.segment]
    mov bx, row_starts
.row:
    mov si, [ss:bx]
    mov cx, VIEWPORT_BYTES / 2
    rep movsw
    inc bx
    inc bx
    cmp bx, row_starts + 2 * ROWS
    jne .row
    pop ds
%else
    mov ax, [picture + Picture.traces]
    cmp ax, [picture + Picture.traces_end]
    je .ready
    xor di, di
    mov cx, BITMAP_BYTES / 2
    call clear_words
%endif
.ready:
    mov ax, [picture + Picture.traces]
    mov [picture + Picture.traces_end], ax
    mov ax, [picture + Picture.repairs]
    mov [picture + Picture.repairs_end], ax
    mov si, [frame_polygons]
    mov cx, [frame_count]
    jmp painter_draw
