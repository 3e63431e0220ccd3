; Turns the render list into traces. The polygons are laid down in sheets: runs
; that do not overlap.

; Until its sheet's outline is found, a trace counts here the polygons to its
; right, less those to its left.
%define BALANCE Trace.lower

struc Sheet
    .traces:     resw 1
    .traces_end: resw 1
    .rows:       resw 1         ; its first, and that after its last
    .left:       resw 1         ; its least x
    .right:      resw 1         ; its greatest
    .changes:    resw 1         ; its list of Changes; 0 once it may be cut
endstruc

section .bss
sheets:        resb Sheet_size * MAX_SHEETS     ; one more is too hard
sheets_end:    resw 1
sheet:         resb Sheet_size  ; the one being added
next_polygon:  resw 1
polygons_left: resw 1
hints_ignored: resb 1
tracing_sp:    resw 1

; Adds one chain of a polygon to the sheet. May jump to too_hard.
; in:       bx = the chain, bp = the colour, cx = what to add to BALANCE,
;           es:di = the end of the traces
; out:      bx = the 0 after the chain, di = the new end
; clobbers: ax, si
%macro gather_chain 0-1 0       ; for windows, 1 for a left chain or -1
    mov si, [bx]
%%edge:
    inc bx
    inc bx
    mov ax, [si + Edge_size]
    test ax, ax
    jnz %%again
%%new:
    cmp di, [free_split]
    je %%full
    mov [si + Edge_size], di
    times Edge_size / 2 movsw
    mov ax, bp
    stosw
    mov ax, cx
    stosw
    %if %1 != 0
        mov word [si + Slot.clear], ROWS << 8
    %endif
    %if %1 > 0
        mov [si + Slot.right], bp
    %elif %1 < 0
        mov word [si + Slot.right], 0
    %endif
    xchg ax, si
    stosw
    mov si, [bx]
    test si, si
    jnz %%edge
    jmp short %%done
%%full:
    mov [traces_end], di
    jmp too_hard
%%earlier:                      ; only a trace that owns a slot can empty it
    cmp di, [free_split]
    je %%full
    call disown_trace
    jmp short %%new
%%again:
    %if %1 == 0
        cmp ax, [sheet + Sheet.traces]
        jb %%earlier
    %endif
    %if %1 > 0
        xor [si + Edge_size + Slot.right], bp
    %endif
    xchg ax, si
    xor [si + Trace.pattern], bp
    add [si + BALANCE], cx
    mov si, [bx]
    test si, si
    jnz %%edge
%%done:
%endmacro

; Adds the polygons up to [next_polygon] to the sheet, and checks them.
; in:       si = their addresses, es = ds
%macro gather_polygons 1        ; whether windows may be stored
%%polygon:
    lodsw
    push si
    xchg ax, si
    lodsw
    xchg ax, bp
    mov bx, si
    mov dx, si
    mov di, [traces_end]
    mov cx, 1
    gather_chain %1
    inc bx
    inc bx
    push bx
    neg cx
    gather_chain -%1
    mov [traces_end], di
    mov si, dx
    pop di
    find_crossings %1
    pop si
    cmp si, [next_polygon]
    jump_if ne, %%polygon
%endmacro

%ifdef SHEETS_HAVE_EDGES
    %include "variants/screen/edges_handover.inc"
%endif

zone screen

; Frees the slot of an edge that an earlier sheet has too. That sheet's trace
; becomes its own slot, which leaves it the word at address 0 once it is drawn.
; in:       ax = the trace
; clobbers: ax
disown_trace:
    xchg ax, si
    add si, Trace.slot
    mov [si], si
    xchg ax, si
    ret

; For a frame that will not be drawn from its traces. Whenever a frame can be
; given up, each slot in use is the Trace.slot of a trace below [traces_end].
; clobbers: bx, si
empty_slots:
    mov si, [traces]
    jmp .test
.trace:
    mov bx, [si + Trace.slot]
    mov word [bx], 0
    add si, Trace_size
.test:
    cmp si, [traces_end]
    jne .trace
    ret

; Jumped to at any depth, and starts again with each polygon on its own.
; in:       es = ds
wrong_hint:
    cmp byte [hints_ignored], 0
    jne too_hard
    call abandon_traces
    mov sp, [tracing_sp]
    mov si, [frame_polygons]
    mov cx, [frame_count]
    mov al, 1
    jmp trace_sheets

; Jumped to at any depth, and returns from trace_frame.
; in:       es = ds
too_hard:
    call abandon_traces
    mov sp, [tracing_sp]
    stc
    ret

; in:       es = ds
; clobbers: ax, bx, cx, si, di
abandon_traces:
    xor ax, ax
    mov di, left_from
    mov cx, ROWS
    rep stosw
    mov di, colour_changes
    mov cx, ROWS + 1
    rep stosw
    jmp empty_slots

; in:       si = the addresses of the frame's cx polygons
; out:      carry if the frame is too hard to trace
; clobbers: all but ds
trace_frame:
    mov [tracing_sp], sp
    mov ax, ds
    mov es, ax
    mov al, 0
    ; falls through

; in:       al = 1 to ignore the polygons' hints, es = ds, and as trace_frame
trace_sheets:
    mov [hints_ignored], al
    mov ax, [traces]
    mov [traces_end], ax
    mov [sheet + Sheet.traces], ax
    add ax, POOL_BYTES - Trace_size
    mov [free_split], ax
    mov word [crossings_end], crossings
%if STORES_WINDOWS
    mov byte [windows_allowed], 0
%endif
    mov dx, cx
    jcxz .done
    call count_sheet
    cmp cx, [frame_disjoint]
    jbe .promised
    call add_first_sheet
    call check_outline
.added:
    mov dx, [polygons_left]
    test dx, dx
    jnz .more
.done:
    ret
.promised:
    call add_promised_sheet
    jmp .added

.more:
    mov word [sheets_end], sheets
    mov word [steps_left], MAX_STEPPED
    mov word [changes_end], changes
.later_sheet:
    mov di, [sheets_end]
    cmp di, sheets + Sheet_size * MAX_SHEETS
    je too_hard
    mov ax, [traces_end]
    mov [sheet + Sheet.traces_end], ax
    mov si, sheet
    times Sheet_size / 2 movsw
    mov [sheets_end], di
    mov [sheet + Sheet.traces], ax
    mov si, [next_polygon]
    call add_sheet
    call cover_earlier_sheets
    mov dx, [polygons_left]
    test dx, dx
    jnz .later_sheet
    ret

; in:       si = the addresses of dx polygons, at least 1
; out:      cx = how many at the start are hinted to be one sheet
; clobbers: ax, bx, di
count_sheet:
%ifdef POLYGON_SHEETS
    mov bx, [si]
    mov di, [bx - 2]
    test di, di
    jz .alone
    cmp byte [hints_ignored], 0
    jne .alone
    mov bx, dx
    add bx, bx
    mov bx, [bx + si - 2]
    mov cx, dx
    cmp di, [bx - 2]            ; a hint may be wrong, so this is proof enough
    je .done
    push si
    lodsw
.polygon:
    lodsw
    xchg ax, bx
    cmp di, [bx - 2]
    je .polygon
    lea cx, [si - 2]
    pop si
    sub cx, si
    shr cx, 1
.done:
    ret
.alone:
%endif
    mov cx, 1
    ret

; Adds the polygons that are known to be disjoint. May jump to too_hard.
; in:       si = the addresses of all dx polygons, es = ds
; clobbers: all but ds and es
add_promised_sheet:
    sub dx, [frame_disjoint]
    mov [polygons_left], dx
    mov dx, [frame_disjoint]
    mov di, [traces]
    xor cx, cx
.polygon:
    lodsw
    push si
    xchg ax, si
    lodsw
    xchg ax, bp
    mov bx, si
    gather_chain
    inc bx
    inc bx
    gather_chain
    pop si
    dec dx
    jump_if nz, .polygon
    mov [next_polygon], si
    mov [traces_end], di
    ret

; Notes which polygons the sheet takes.
; in:       si = the addresses of dx polygons, cx = how many of them
%macro take_polygons 0
    sub dx, cx
    mov [polygons_left], dx
    add cx, cx
    add cx, si
    mov [next_polygon], cx
%endmacro

; As add_sheet, with cx from count_sheet. A sheet that is alone may store
; windows.
add_first_sheet:
%if STORES_WINDOWS
    cmp cx, dx
    jne .by_xor
    xor ax, ax
    xchg ax, [rows_saved]
    mov cl, ROWS_PER_POLYGON_SHIFT
    shr ax, cl
    mov cx, dx
    cmp ax, dx
    %ifdef SHEETS_HAVE_EDGES
        jb .by_xor
        inc byte [windows_allowed]
.by_xor:
    %else
        jae .alone
.by_xor:
        jmp add_sheet
.alone:
        take_polygons
        inc byte [windows_allowed]
        gather_polygons 1
        ret
    %endif
%endif

; Adds a sheet's traces, and lists its crossings. May jump to too_hard.
; in:       si = the addresses of dx polygons, at least 1; es = ds
; clobbers: all but ds and es
add_sheet:
%ifdef SHEETS_HAVE_EDGES
    cmp byte [hints_ignored], 0
    jne .by_polygons
    push si
    push dx
    mov bx, [si]
    mov bx, [bx - 2]
    call trace_sheet_edges
    pop dx
    pop si
    jc .by_polygons
    take_polygons
    ret
.by_polygons:
    %if STORES_WINDOWS
        mov byte [windows_allowed], 0
    %endif
%endif
    call count_sheet
    take_polygons
    gather_polygons 0
    ret
