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

; Goes on from the Edge that ends at di to the next of its list. Sets the zero
; flag if there is none.
%macro next_edge 0
    mov di, [di + KeptEdge.next - Edge_size]
    test di, di
%endmacro

; Stores an edge's x and slope, and ends as next_edge does.
; in: dx = the width, cx = the height, bx = the way to the first row,
;     si = the upper x, di = Edge.x
%macro divide_edge 1            ; the sign of the slope
    xor ax, ax
    xchg ah, dl
    xchg dl, dh
    div cx
    xchg ax, bx
    mul bx
    mov al, ah
    mov ah, dl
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
    next_edge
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

; The start of EdgeBetween, for the edge at di. It ends as measure_edge does, or
; jumps with di at Edge.x if the edge has under two rows.
; in: si, bx = the upper and the lower vertex's row
%macro start_edge 2             ; as measure_edge, where to jump
    lodsb
    mov ah, [bx]
    stosw
    inc ax
    cmp al, ah
    jae %2
    measure_edge %1
%endmacro

; For an edge that start_edge has found to have one row.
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

; A loop over plain edges. It is entered at NAME.edge, and takes one jump
; whichever way an edge leans.
%macro plain_edge_loop 2        ; its name, whether the object is regular
%1:
%%short:
    ja %%turned
    finish_one_row
    next_edge
    jmp short %%tested
%%turned:
    dec di
    dec di
%%not_plain:
    call make_edge_odd
    test di, di
    jmp short %%tested
%%leftwards:
    neg dx
    divide_edge -1
%%tested:
    jz %%done
%1.edge:
    mov si, [di + KeptEdge.upper]
    mov bx, [di + KeptEdge.lower]
    %if !%2
        mov al, [si + Vertex.outcode - Vertex.row]
        or al, [bx + Vertex.outcode - Vertex.row]
        jnz %%not_plain
    %endif
    start_edge %2, %%short
    jc %%leftwards
    divide_edge 1
    jnz %1.edge
%%done:
%endmacro

; Sets up all the live edges of the KeptObject in bx, which it keeps.
; clobbers: all but es
%macro set_up_live_edges 0
    mov di, [bx + KeptObject.plain_edges]
    xor ax, ax
    xchg al, [irregular]
    test di, di
    jz no_plain_edges
    mov bp, 0x80
    test al, al
    jz regular_edges.edge
    jmp wary_edges.edge
no_plain_edges:
    jmp plain_edges_done
    plain_edge_loop regular_edges, 1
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

    plain_edge_loop wary_edges, 0
    jmp plain_edges_done

; Moves the edge at di to the list of odd ones, and gives the next that is
; plain in di. Clobbers ax, bx, si.
make_edge_odd:
    unlink_edge si
    xchg ax, si
    link_edge odd_edges, si
    xchg ax, di
    ret

; Has the faces of the edge at di built again, for the ends in dx. Clobbers ax.
change_ends:
    mov [di + KeptEdge.ends], dx
    weigh_edge ax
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
    mov al, [bp + Vertex.outcode]
    mov cl, [bx + Vertex.outcode]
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
.tested:
    jnz odd_edge
    jmp odd_edges_done
.changed:
    call change_ends
    jmp .next
.not_hidden:
    xor dx, dx
    or cl, al
    jnz .cut
    mov al, [bp + Vertex.row]
    cmp al, [bx + Vertex.row]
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
    start_edge 0, .one_row
    jc .leftwards
    divide_edge 1
    jmp .tested
.leftwards:
    neg dx
    divide_edge -1
    jmp .tested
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
    next_edge
    jmp .tested
%endmacro
