; Changes the picture from the traces that it shows to the frame's. Any way of
; pairing them gives the same picture, and a good one gives it sooner.
;
; The old traces are needed only once, so they are popped, and the stack grows
; over them. Meanwhile ds is the span tables' segment. A trace that is "in
; registers" has ax = its rows, cx = x, si = the slope, di = the pattern and
; dx = the lower EdgesTrace.
;
; prefix: edges_

; If an edge's pattern has changed, its top must have moved no further than this
; for it to be taken for the same edge.
EDGES_ALIKE_ROWS    equ 8
EDGES_ALIKE_COLUMNS equ 16

section .bss
edges_paired_end: resw 1        ; where the frame's traces end if all pair up
edges_update_sp:  resw 1
edges_last_slot:  resw 1        ; always 0; the slot of the old pool's end mark

; Brings the trace at bx into registers.
%macro edges_load_trace 0
    mov ax, [ss:bx + Edge.top]
    mov cx, [ss:bx + Edge.x]
    mov si, [ss:bx + Edge.slope]
    mov di, [ss:bx + EdgesTrace.pattern]
    mov dx, [ss:bx + EdgesTrace.lower]
%endmacro

; The loop over the old edges, which starts at LABEL. It pops one, and finds the
; new edge in its slot. If each is one trace, with the same pattern, it ends
; ready for edges_pair_traces. Every case returns to LABEL.
%macro edges_pair_by_slot 2         ; LABEL, whether blits may be stored
%%gone:
    %if %2
        mov word [ss:edges_run_trace], 0
    %endif
    jmp edges_pair_none
%%split:
    %if %2
        mov word [ss:edges_run_trace], 0
    %endif
    jmp edges_pair_split
%%recoloured:
    %if %2
        mov word [ss:edges_run_trace], 0
    %endif
    jmp edges_pair_recoloured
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
    cmp dx, [bp + EdgesTrace.lower] ; they are in two pools, so equal only if 0
    jne %%split
    mov [ss:bx], dx
    cmp di, [bp + EdgesTrace.pattern]
    jne %%recoloured
    edges_find_pattern_table %%blank
    %if %2
        mov [ss:edges_run_trace], bp
    %endif
%endmacro

; For two lines of which one starts a row higher. Moves their common rows, and
; then adds that row as an unpaired step.
; in:       what edges_pair_traces has loaded, from the common top; the step's
;           column and row are pushed
%macro edges_move_below_unpaired_row 0
    cmp ah, bh
    jne %%uneven
    call edges_move_rows
    jmp edges_unpair_pushed_row
%%uneven:
    call edges_uneven_bottoms
    jmp edges_unpair_pushed_row
%endmacro

zone screen

; Draws the difference of the old traces and the new. It empties the slots, and
; destroys the old pool.
; out:      es = the picture
; clobbers: ax, bx, cx, dx, si, di, bp
edges_update_picture:
    mov bx, [edges_picture + EdgesPicture.traces_end]
    mov word [bx + EdgesTrace.slot], edges_last_slot
    mov ax, [edges_picture + EdgesPicture.traces]
    sub bx, ax
    add bx, [edges_traces]
    mov [edges_paired_end], bx
    mov [edges_update_sp], sp
    xchg ax, sp
%if EDGES_STORES_BLITS
    cmp byte [edges_blits_allowed], 0
    mov ds, [edges_span_segment]
    jne edges_pair_for_blits
    jmp edges_pair_next
    edges_pair_by_slot edges_pair_for_blits, 1
    jmp edges_pair_traces
%else
    mov ds, [edges_span_segment]
    jmp edges_pair_next
%endif

; For an old edge that is gone. At the end mark, it goes on to the new edges
; that no old one has claimed, and then to the unpaired runs.
; in:       an old trace in registers, bx = its slot, which is empty
edges_pair_none:
    cmp bx, edges_last_slot
    je .paired
    sub word [ss:edges_paired_end], EdgesTrace_size
    jmp edges_leave
.paired:
    mov sp, [ss:edges_update_sp]
    mov bp, [ss:edges_traces_end]
.count:
    mov ax, [ss:edges_traces_end]
    cmp ax, [ss:edges_paired_end]
    screen_jump_if e, edges_pair_unpaired_runs
    mov ax, ss
    mov es, ax
.new:
    sub bp, EdgesTrace_size
    mov bx, [bp + EdgesTrace.slot]
    mov cx, [es:bx]
    jcxz .new
    mov word [es:bx], 0
    add word [ss:edges_paired_end], EdgesTrace_size
    push bp
    mov bx, bp
    call edges_leave_at
    pop bp
    jmp .count

; For an edge whose pattern has changed, as when a face turns into view. It is
; moved with its old pattern, and the XOR of the two patterns is left unpaired.
; in:       its old trace in registers, bp = its new one
; clobbers: all but ds
edges_pair_recoloured:
    push bp
    test di, di
    jz .unlike
    cmp word [bp + EdgesTrace.pattern], 0
    je .unlike
    mov bl, al
    sub bl, [bp + Edge.top]
    add bl, EDGES_ALIKE_ROWS
    cmp bl, 2 * EDGES_ALIKE_ROWS
    ja .unlike
    mov bl, ch
    sub bl, [bp + Edge.x + 1]
    jae .positive
    neg bl
.positive:
    cmp bl, EDGES_ALIKE_COLUMNS
    ja .unlike
    push di
    edges_find_pattern_table .paired
    call edges_pair_traces
.paired:
    pop bp
    pop bx
    edges_load_trace
    xor di, bp
    jmp short edges_leave_trace
.unlike:
    call edges_leave_trace
    pop bx
    ; falls through

; Leaves all of an edge's traces unpaired.
; in:       bx = its first EdgesTrace
; clobbers: all but ds
edges_leave_at:
    edges_load_trace
    ; falls through

; The same, with the trace in registers.
edges_leave:
    push dx
    call edges_leave_trace
    pop bx
    test bx, bx
    jnz edges_leave_at
.done:
    ret

; Leaves one trace, which is in registers, unpaired.
; clobbers: all but ds
edges_leave_trace:
    edges_find_pattern_table edges_leave.done
.found:
    xchg ax, bx
    mov dx, cx
    mov bp, si
    jmp edges_leave_rows

; Draws the difference of an old and a new edge, of which one or both have been
; split, trace by trace from the top down.
; in:       the old one's first in registers, bp = the new one's, bx = their slot
; clobbers: all but ds
edges_pair_split:
    mov word [ss:bx], 0
.traces:
    cmp di, [bp + EdgesTrace.pattern]
    jne .unlike
    push dx
    push word [bp + EdgesTrace.lower]
    edges_find_pattern_table .paired
    call edges_pair_traces
.paired:
    pop bp
    pop bx
    test bp, bp
    jz .new_ended
.next_old:
    test bx, bx
    jz .old_ended
    edges_load_trace
    jmp .traces
.old_ended:
    mov bx, bp
.new_ended:
    test bx, bx
    screen_jump_if nz, edges_leave_at
    ret
.unlike:                        ; the one that ends first has no partner
    mov bx, dx
    test di, di
    jz .next_old
    cmp word [bp + EdgesTrace.pattern], 0
    je .next_new
    cmp ah, [bp + Edge.bottom]
    ja .new_ends_first
    push dx
    push bp
    call edges_leave_trace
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
    edges_load_trace
    call edges_leave_trace
    pop bp
    pop di
    pop si
    pop dx
    pop cx
    pop ax
.next_new:
    mov bp, [bp + EdgesTrace.lower]
    test bp, bp
    screen_jump_if nz, .traces
    jmp edges_leave

; The parts of edges_pair_traces for tops that are several rows apart.
edges_rows_above:
.new:
    dec bx
    cmp al, bh
    jae .apart
    push ax
    push cx
    push si
    push bx
    mov bh, al
    call edges_leave_rows
    pop bx
    pop si
    pop cx
    pop ax
    mov bl, al
    jmp edges_pair_traces.loaded
.old:
    dec ax
    cmp bl, ah
    jae .apart
    push ax
    push bx
    push dx
    push bp
    mov ah, bl
    call edges_leave_trace.found
    mov cx, dx
    mov si, bp
    pop bp
    pop dx
    pop bx
    pop ax
    mov al, bl
    jmp edges_pair_traces.loaded
.apart:
    push ax
    push cx
    push si
    call edges_leave_rows
    pop si
    pop cx
    pop ax
    jmp edges_leave_trace.found

; The parts of edges_pair_traces for ends that are on different rows. Most are
; one row apart.
edges_uneven_bottoms:
    ja .old_is_lower
.new_is_lower:
    mov al, ah
    xchg ah, bh
    push ax
    call edges_move_rows
    pop ax
    mov bl, dh
.below:
    dec ah
    cmp al, ah
    jne .rows_below
    jmp edges_unpair_row
.rows_below:
    inc ah
    xchg ax, bx
    jmp edges_leave_rows
.old_is_lower:
    mov al, bh
    push ax
    call edges_move_rows
    pop ax
    mov bl, ch
    dec ah
    cmp al, ah
    jne .old_rows_below
    jmp edges_unpair_row
.old_rows_below:
    inc ah
    jmp edges_leave_trace.found
edges_new_is_higher:
    inc bx
    cmp al, bl
    jne edges_rows_above.new
    dec ax
    xchg al, dl
    push dx
    mov dl, al
    add dx, bp
    edges_move_below_unpaired_row
edges_old_rows_above:
    jmp edges_rows_above.old
edges_same_top:
    cmp ah, bh
    jmp edges_uneven_bottoms
edges_pair_uneven:
    cmp al, bl
    je edges_same_top
    ja edges_new_is_higher
    inc ax
    cmp al, bl
    jne edges_old_rows_above
    dec ax
    xchg al, cl
    push cx
    mov cl, al
    add cx, si
    edges_move_below_unpaired_row
edges_pair_few_rows:
    jmp edges_short_loop

    edges_pair_by_slot edges_pair_next, 0
    ; falls through

; Draws the difference of two traces as if both had one pattern.
; in:       ax, cx, si = the old one's rows, x and slope, bp = the new one,
;           ds:di = the pattern's table
; clobbers: ax, bx, cx, dx, si, bp, es
edges_pair_traces:
    mov bx, [bp + Edge.top]
    mov dx, [bp + Edge.x]
    mov bp, [bp + Edge.slope]
.loaded:
    cmp ax, bx
    jne short edges_pair_uneven
    ; falls through

; As edges_move_run, with bl = the first row.
edges_move_rows:
    sub bl, bh
    not bl
    ; falls through

    edges_move_run_start
