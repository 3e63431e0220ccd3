; Clips and sets up an object's live edges. See kept.asm.

section .bss
cut_points: resb 2 * CLIPPED_VERTEX_BYTES   ; for the first end, and the second
cut_ends:   resb 2

section .data
; By a set of side planes, from 1: the first of them, and an end that it cuts.
first_sides:
%assign planes 1
%rep SIDE_PLANES
    %if planes & LEFT_PLANE
        db LEFT_PLANE, END_CUT | LEFT_SIDE
    %elif planes & RIGHT_PLANE
        db RIGHT_PLANE, END_CUT | RIGHT_SIDE
    %elif planes & TOP_PLANE
        db TOP_PLANE, END_CUT | TOP_SIDE
    %else
        db BOTTOM_PLANE, END_CUT | BOTTOM_SIDE
    %endif
    %assign planes planes + 1
%endrep
%undef planes

; Goes on from the Edge that ends at di to the next of its list, if any.
%macro next_edge 1              ; the head of the loop
    mov di, [di + KeptEdge.next - Edge_size]
    test di, di
    jnz %1
%endmacro

; Stores an edge's x and slope, and goes on.
; in: ax, bx = the magnitudes of the step to the first row and of the slope
%macro store_line 2             ; the sign of the slope, the head of the loop
    %if %1 < 0
        xchg ax, si
        sub ax, si
        stosw
        xchg ax, bx
        neg ax
    %else
        add ax, si
        stosw
        xchg ax, bx
    %endif
    stosw
    next_edge %2
%endmacro

; in: dx = the width, cx = the height, bx = the way to the first row,
;     si = the upper x, di = Edge.x
%macro divide_edge 4            ; the sign, whether bx is a byte, head, exit
    xor ax, ax
    xchg ah, dl
    xchg dl, dh
    div cx
    xchg ax, bx
    %if %2
        test bh, bh
        jnz %%shallow
        mul bl
        mov al, ah
        mov ah, bh
        store_line %1, %3
        jmp %4
%%shallow:
    %endif
    mul bx
    mov al, ah
    mov ah, dl
    store_line %1, %3
%endmacro

; Loads what divide_edge needs, but for the sign of dx, which is in the carry.
; in: si = the upper vertex's screen_x, bx = the lower's row; bp = 0x80 if the
;     upper is within the viewport's rows
%macro measure_edge 1           ; whether it is
    lodsw
    mov dx, [bx + Vertex.screen_x - Vertex.row]
    mov cx, [bx + Vertex.screen_y - Vertex.row]
    sub cx, [si]
    %if %1
        mov bx, bp
        sub bl, [si]
    %else
        mov bx, ROW_BIAS + 255
        add bh, [si + Vertex.row - Vertex.screen_y]
        sub bx, [si]
    %endif
    sub dx, ax
    xchg ax, si
%endmacro

; EdgeBetween, for the edge at di. Goes on to `head` with the next of its list,
; or after the last to `exit`.
; in: si, bx = the upper and the lower vertex's row
%macro set_up_and_go_on 4       ; as measure_edge, head, exit, where to go
    lodsb                       ; with di at Edge.x, if it has under two rows
    mov ah, [bx]
    stosw
    inc ax
    cmp al, ah
    jae %4
    measure_edge %1
    jc %%leftwards
    divide_edge 1, %1, %2, %3
    jmp %3
%%leftwards:
    neg dx
    divide_edge -1, %1, %2, %3
%endmacro

; For an edge that set_up_and_go_on has found to have one row.
%macro finish_one_row 0
    measure_edge 0
    xchg ax, dx
    jnc %%rightwards
    neg ax
    mul bx
    div cx
    neg ax
    jmp short %%store
%%rightwards:
    mul bx
    div cx
%%store:
    add ax, si
    stosw
    xor ax, ax
    stosw
%endmacro

; Where a loop over plain edges goes for one that has under two rows.
%macro short_plain_edge 3       ; the loop's head and exit, a label for an edge
    ja %%turned                 ; at di that is not plain
    finish_one_row
%%next:
    next_edge %1
    jmp %2
%%turned:
    dec di
    dec di
%3:
    push word [di + KeptEdge.next]
    call make_edge_odd
    pop di
    test di, di
    jnz %1
    jmp %2
%endmacro

; Sets up all the live edges of [kept_object], and leaves that in bx.
; clobbers: all but es
%macro set_up_live_edges 0
    mov di, [bx + KeptObject.plain_edges]
    xor ax, ax
    xchg al, [irregular]
    test di, di
    jz plain_edges_done
    mov bp, 0x80
    test al, al
    jz regular_edge
    jmp wary_edge
short_regular_edge:
    short_plain_edge regular_edge, plain_edges_done, turned_regular_edge
regular_edge:
    mov si, [di + KeptEdge.upper]
    mov bx, [di + KeptEdge.lower]
    set_up_and_go_on 1, regular_edge, plain_edges_done, short_regular_edge
plain_edges_done:
    mov bx, [kept_object]
    mov di, [bx + KeptObject.odd_edges]
    test di, di
    jz live_edges_done
    jmp odd_edge
odd_edges_done:
    mov bx, [kept_object]
live_edges_done:
%endmacro

; The parts of set_up_live_edges that lie out of its way.
%macro live_edge_routines 0

; The loop over plain edges for an object that is [irregular].
short_wary_edge:
    short_plain_edge wary_edge, plain_edges_done, leaving_edge
wary_edge:
    mov si, [di + KeptEdge.upper]
    mov bx, [di + KeptEdge.lower]
    mov al, [si + Vertex.outcode - Vertex.row]
    or al, [bx + Vertex.outcode - Vertex.row]
    jnz leaving_edge
    set_up_and_go_on 0, wary_edge, plain_edges_done, short_wary_edge
    jmp plain_edges_done

; Moves the edge at di to the list of odd ones. Clobbers bx, si.
make_edge_odd:
    unlink_edge si
    link_edge odd_edges, si
    ret

; Has the faces of the edge at di built again, for the ends in dx. Clobbers ax.
change_ends:
    mov [di + KeptEdge.ends], dx
    xchg ax, bx
    mov bx, [di + KeptEdge.faces]
    mov word [bx + Face.action], build_polygon
    mov bx, [di + KeptEdge.faces + 2]
    mov word [bx + Face.action], build_polygon
    mov bx, [kept_object]
    mov byte [bx + KeptObject.unsettled], 1
    xchg ax, bx
    ret

; For the odd edge at di, from bp to bx, whose ends are in view on the different
; rows that the flags compare.
make_edge_plain:
    mov dx, END_UPPER
    jb .in_order
    xchg dl, dh
    xchg bp, bx
.in_order:
    cmp dx, [di + KeptEdge.ends]
    je .as_before
    call change_ends
.as_before:
    lea ax, [bp + Vertex.row]
    mov [di + KeptEdge.upper], ax
    lea ax, [bx + Vertex.row]
    mov [di + KeptEdge.lower], ax
    xchg ax, bp
    mov bp, bx
    unlink_edge si
    push si
    link_edge plain_edges, si
    mov bx, di
    call set_up_edge
    pop di
    jmp odd_edge.test

; The loop over the odd edges.
odd_edge:
    mov bp, [di + KeptEdge.first]
    mov bx, [di + KeptEdge.second]
    mov ax, [bp + Vertex.outcode]
    mov cx, [bx + Vertex.outcode]
    test al, cl
    jz .not_hidden
    or al, cl
    test al, FAR_PLANE
    jnz .hard
.hidden:
    mov dx, END_HIDDEN * BOTH_ENDS
.no_rows:
    cmp dx, [di + KeptEdge.ends]
    jne .changed
.next:
    mov di, [di + KeptEdge.next]
.test:
    test di, di
    jnz odd_edge
    jmp odd_edges_done
.changed:
    call change_ends
    jmp .next
.not_hidden:
    xor dx, dx
    or cl, al
    jnz .cut
    cmp ah, ch
    je .no_rows
    jmp make_edge_plain
.hard_after_cuts:
    pop di
.hard:
    mov dx, END_HARD * BOTH_ENDS
    jmp .no_rows
.hidden_after_cuts:
    pop di
    jmp .hidden

zone clip
.cut:
    test cl, FAR_PLANE
    jnz .hard
    mov [cut_ends], dx
    push di
.next_plane:                    ; al = bp's outcode, cl = both ends'
    mov si, cx
    and si, SIDE_PLANES
    jz .hard_after_cuts
    add si, si
    mov ah, cl
    mov cx, [first_sides + si - 2]
    test al, cl
    jnz .cut_first
    inc ch                      ; END_SECOND
    mov [cut_ends + 1], ch
    mov di, cut_points + CLIPPED_VERTEX_BYTES
    call [plane_crossings + si - 2]
    mov bx, di
    mov cl, al
    mov al, [bp + Vertex.outcode]
    test al, cl
    jnz .hidden_after_cuts
    or cl, al
    jnz .next_plane
    jmp short .in_view
.cut_first:
    mov [cut_ends], ch
    mov di, cut_points
    xchg bp, bx
    call [plane_crossings + si - 2]
    mov bx, bp
    mov bp, di
    mov cl, [bx + Vertex.outcode]
    test al, cl
    jnz .hidden_after_cuts
    or cl, al
    jnz .next_plane

zone setup
.in_view:
    pop di
    mov dx, [cut_ends]
    lea si, [bp + Vertex.row]
    inc bx
    mov al, [si]
    mov ah, [bx]
    mov [di + KeptEdge.rows], ax
    cmp al, ah
    je .level
    ja .rises
    or dl, END_UPPER
.check_ends:
    cmp dx, [di + KeptEdge.ends]
    jne .cut_otherwise
.set_up:
    set_up_and_go_on 0, odd_edge, odd_edges_done, .one_row
    jmp odd_edges_done
.rises:
    or dh, END_UPPER
    xchg si, bx
    jmp .check_ends
.level:
    jmp .no_rows
.cut_otherwise:
    call change_ends
    jmp .set_up
.one_row:
    finish_one_row
    sub di, Edge_size
    jmp .next
%endmacro
