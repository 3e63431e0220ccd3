; Sets an edge up: the twin of EdgeBetween.
;
; prefix: setup_

zone setup

; dx = from the vertex in bp down to the middle of its row.
%macro setup_prestep 0
    mov dx, MESH_ROW_BIAS + 255
    add dh, [bp + Vertex.row]
    sub dx, [bp + Vertex.screen_y]
%endmacro

; Ends setup_edge. ax = the step from the upper vertex to the first row.
%macro setup_store_edge_x 0
    add ax, [bp + Vertex.screen_x]
    mov [bx + Edge.x], ax
    %if POOL_STABLE_SLOTS
        pool_load_stamp
        mov [bx + POOL_EDGE_STAMP], dl
    %endif
    ret
%endmacro

; The rest of setup_edge, for one direction. dx = the width, cx = the height.
%macro setup_finish_edge 1      ; the sign of the slope
    xor ax, ax
    xchg ah, dl
    xchg dl, dh
    div cx
    %if %1 < 0
        mov dx, ax
        neg dx
        mov [bx + Edge.slope], dx
    %else
        mov [bx + Edge.slope], ax
    %endif
    setup_prestep
    %ifndef SET_precision_subpixel
        jz .at_vertex
    %endif
    mul dx
    mov al, ah
    mov ah, dl
    %if %1 < 0
        neg ax
    %endif
    setup_store_edge_x
%endmacro

; in:       ax, bp = the upper and the lower Vertex, bx = the Edge
; out:      dl = the frame's stamp, if slots are stable
; clobbers: ax, cx, dx, bp
setup_edge:
    mov ch, [bp + Vertex.row]
    mov dx, [bp + Vertex.screen_x]
    xchg ax, bp
    mov cl, [bp + Vertex.row]
    mov [bx + Edge.top], cx
    inc cx
    cmp cl, ch
    xchg ax, bp
    mov cx, [bp + Vertex.screen_y]
    xchg ax, bp
    je .one_row
    sub cx, [bp + Vertex.screen_y]
    sub dx, [bp + Vertex.screen_x]
    jbe .not_rightwards
    setup_finish_edge 1
.not_rightwards:
    je .upright
    neg dx
    setup_finish_edge -1
.upright:
    mov [bx + Edge.slope], dx
.at_vertex:
    xchg ax, dx
.store_x:
    setup_store_edge_x
.one_row:
    mov word [bx + Edge.slope], 0
    sub cx, [bp + Vertex.screen_y]
    xchg ax, dx
    setup_prestep
    sub ax, [bp + Vertex.screen_x]
    jb .one_row_leftwards
    mul dx
    div cx
    jmp .store_x
.one_row_leftwards:
    neg ax
    mul dx
    div cx
    neg ax
    jmp .store_x
