; Changes the picture from the traces that it shows to the frame's. Any way of
; pairing them gives the same picture, and a good one gives it sooner.
;
; The old traces are needed only once, so they are popped, and the stack grows
; over them. Meanwhile ds is the span tables' segment. A trace that is "in
; registers" has ax = its rows, cx = x, si = the slope, di = the pattern and
; dx = the lower Trace.

; How far an edge's top may move for it to be taken for the same edge.
ALIKE_ROWS    equ 8
ALIKE_COLUMNS equ 16

section .bss
paired_end: resw 1              ; where the frame's traces end if all pair up
update_sp:  resw 1
last_slot:  resw 1              ; always 0; the slot of a trace that ends the old

; Brings the trace at bx into registers.
%macro load_trace 0
    mov ax, [ss:bx + Edge.top]
    mov cx, [ss:bx + Edge.x]
    mov si, [ss:bx + Edge.slope]
    mov di, [ss:bx + Trace.pattern]
    mov dx, [ss:bx + Trace.lower]
%endmacro

; Pairs the next edge of the picture with the one in its slot. It ends ready for
; pair_traces, which will return to LABEL.
%macro pair_by_slot 2           ; LABEL, whether windows may be stored
%%gone:
    %if %2
        mov word [ss:run_trace], 0
    %endif
    jmp edge_is_gone
%%split:
    %if %2
        mov word [ss:run_trace], 0
    %endif
    jmp pair_split_edges
%%recoloured:
    %if %2
        mov word [ss:run_trace], 0
    %endif
    jmp pair_recoloured
%%blank:
    ret
%1:
    pop ax
    pop cx
    pop si
    pop di
    pop dx
    pop bx
    mov bp, %1
    push bp
    mov bp, [ss:bx]
    test bp, bp
    jz %%gone
    cmp dx, [bp + Trace.lower]  ; they are in two pools, so equal only if 0
    jne %%split
    mov [ss:bx], dx
    cmp di, [bp + Trace.pattern]
    jne %%recoloured
    find_pattern_table %%blank
    %if %2
        mov [ss:run_trace], bp
    %endif
%endmacro

; Moves the common rows of two lines, and then adds the row that one has above.
; in:       what pair_traces has loaded, from the common top; that row is pushed
%macro move_below_loose_row 0
    cmp ah, bh
    jne %%uneven
    call move_rows
    jmp loosen_pushed_row
%%uneven:
    call uneven_bottoms
    jmp loosen_pushed_row
%endmacro

zone screen

; Leaves the slots empty, and the picture's pool junk.
; out:      es = the picture
; clobbers: ax, bx, cx, dx, si, di, bp
update_picture:
    mov bx, [picture + Picture.traces_end]
    mov word [bx + Trace.slot], last_slot
    mov ax, [picture + Picture.traces]
    sub bx, ax
    add bx, [traces]
    mov [paired_end], bx
    mov [update_sp], sp
    xchg ax, sp
%if STORES_WINDOWS
    cmp byte [windows_allowed], 0
    mov ds, [span_segment]
    jne pair_for_windows
    jmp pair_next_edge
    pair_by_slot pair_for_windows, 1
    jmp pair_traces
%else
    mov ds, [span_segment]
    jmp pair_next_edge
%endif

; in:       an old trace in registers, bx = its slot, which is empty
edge_is_gone:
    cmp bx, last_slot
    je .paired
    sub word [ss:paired_end], Trace_size
    jmp leave_edge
.paired:
    mov sp, [ss:update_sp]
    mov bp, [ss:traces_end]
.count:
    mov ax, [ss:traces_end]
    cmp ax, [ss:paired_end]
    jump_if e, pair_strays
    mov ax, ss
    mov es, ax
.new:
    sub bp, Trace_size
    mov bx, [bp + Trace.slot]
    mov cx, [es:bx]
    jcxz .new
    mov word [es:bx], 0
    add word [ss:paired_end], Trace_size
    push bp
    mov bx, bp
    call leave_edge_at
    pop bp
    jmp .count

; For an edge whose pattern has changed, as when a face turns into view. It
; moves with the old one, and the change is left to find a partner of its own.
; in:       its old trace in registers, bp = its new one
; clobbers: all but ds
pair_recoloured:
    push bp
    test di, di
    jz .unlike
    cmp word [bp + Trace.pattern], 0
    je .unlike
    mov bl, al
    sub bl, [bp + Edge.top]
    add bl, ALIKE_ROWS
    cmp bl, 2 * ALIKE_ROWS
    ja .unlike
    mov bl, ch
    sub bl, [bp + Edge.x + 1]
    jae .positive
    neg bl
.positive:
    cmp bl, ALIKE_COLUMNS
    ja .unlike
    push di
    find_pattern_table .paired
    call pair_traces
.paired:
    pop bp
    pop bx
    load_trace
    xor di, bp
    jmp short leave_trace
.unlike:
    call leave_trace
    pop bx
    ; falls through

; For an edge that has no partner.
; in:       bx = its first Trace
; clobbers: all but ds
leave_edge_at:
    load_trace
    ; falls through

; The same, with the trace in registers.
leave_edge:
    push dx
    call leave_trace
    pop bx
    test bx, bx
    jnz leave_edge_at
.done:
    ret

; For a trace in registers that has no partner.
; clobbers: all but ds
leave_trace:
    find_pattern_table leave_edge.done
.found:
    xchg ax, bx
    mov dx, cx
    mov bp, si
    jmp leave_rows

; Draws the difference of two edges, trace by trace from the top down.
; in:       the old one's first in registers, bp = the new one's, bx = their slot
; clobbers: all but ds
pair_split_edges:
    mov word [ss:bx], 0
.traces:
    cmp di, [bp + Trace.pattern]
    jne .unlike
    push dx
    push word [bp + Trace.lower]
    find_pattern_table .paired
    call pair_traces
.paired:
    pop bp
    pop bx
    test bp, bp
    jz .new_ended
.next_old:
    test bx, bx
    jz .old_ended
    load_trace
    jmp .traces
.old_ended:
    mov bx, bp
.new_ended:
    test bx, bx
    jump_if nz, leave_edge_at
    ret
.unlike:                        ; the one that ends first has no partner
    mov bx, dx
    test di, di
    jz .next_old
    cmp word [bp + Trace.pattern], 0
    je .next_new
    cmp ah, [bp + Edge.bottom]
    ja .new_ends_first
    push dx
    push bp
    call leave_trace
    pop bp
    pop bx
    jmp .next_old
.new_ends_first:
    push ax
    push cx
    push dx
    push si
    push di
    push bp
    mov bx, bp
    load_trace
    call leave_trace
    pop bp
    pop di
    pop si
    pop dx
    pop cx
    pop ax
.next_new:
    mov bp, [bp + Trace.lower]
    test bp, bp
    jump_if nz, .traces
    jmp leave_edge

; The parts of pair_traces for tops that are several rows apart.
rows_above:
.new:
    dec bx
    cmp al, bh
    jae .apart
    push ax
    push cx
    push si
    push bx
    mov bh, al
    call leave_rows
    pop bx
    pop si
    pop cx
    pop ax
    mov bl, al
    jmp pair_traces.loaded
.old:
    dec ax
    cmp bl, ah
    jae .apart
    push ax
    push bx
    push dx
    push bp
    mov ah, bl
    call leave_trace.found
    mov cx, dx
    mov si, bp
    pop bp
    pop dx
    pop bx
    pop ax
    mov al, bl
    jmp pair_traces.loaded
.apart:
    push ax
    push cx
    push si
    call leave_rows
    pop si
    pop cx
    pop ax
    jmp leave_trace.found

; The parts of pair_traces for ends that are on different rows. Most are one row
; apart.
uneven_bottoms:
    ja .old_is_lower
.new_is_lower:
    mov al, ah
    xchg ah, bh
    push ax
    call move_rows
    pop ax
    mov bl, dh
.below:
    dec ah
    cmp al, ah
    jne .rows_below
    jmp loosen_row
.rows_below:
    inc ah
    xchg ax, bx
    jmp leave_rows
.old_is_lower:
    mov al, bh
    push ax
    call move_rows
    pop ax
    mov bl, ch
    dec ah
    cmp al, ah
    jne .old_rows_below
    jmp loosen_row
.old_rows_below:
    inc ah
    jmp leave_trace.found
new_is_higher:
    inc bx
    cmp al, bl
    jne rows_above.new
    dec ax
    xchg al, dl
    push dx
    mov dl, al
    add dx, bp
    move_below_loose_row
old_rows_above:
    jmp rows_above.old
same_top:
    cmp ah, bh
    jmp uneven_bottoms
uneven:
    cmp al, bl
    je same_top
    ja new_is_higher
    inc ax
    cmp al, bl
    jne old_rows_above
    dec ax
    xchg al, cl
    push cx
    mov cl, al
    add cx, si
    move_below_loose_row
few_rows:
    jmp hop

    pair_by_slot pair_next_edge, 0
    ; falls through

; Draws the difference of two traces as if both had one pattern.
; in:       ax, cx, si = the old one's rows, x and slope, bp = the new one,
;           ds:di = the pattern's table
; clobbers: ax, bx, cx, dx, si, bp, es
pair_traces:
    mov bx, [bp + Edge.top]
    mov dx, [bp + Edge.x]
    mov bp, [bp + Edge.slope]
.loaded:
    cmp ax, bx
    jne short uneven
    ; falls through

; As move_run, with bl = the first row.
move_rows:
    sub bl, bh
    not bl
    ; falls through

    move_run_start
