; setup_add_outline, unrolled for triangles and quadrilaterals.
;
; prefix: setup_

; A triangle's ring, from its top corner.
SETUP_TOP_VERTEX   equ 0 * MeshCorner_size
SETUP_LEFT_VERTEX  equ 1 * MeshCorner_size
SETUP_RIGHT_VERTEX equ 2 * MeshCorner_size

; Adds one of a face's sides.
%macro setup_chain_side 3       ; the corner that has the edge, upper, lower
    mov ax, [MESH_FACES si + %1 + MeshCorner.edge]
    pool_chain_edge si + %2, si + %3
%endmacro

; These four end setup_add_triangle. si is at the top corner.
setup_triangle_bent_left:
    setup_start_polygon
    setup_chain_side SETUP_TOP_VERTEX, SETUP_TOP_VERTEX, SETUP_LEFT_VERTEX
.lower_left:
    setup_chain_side SETUP_LEFT_VERTEX, SETUP_LEFT_VERTEX, SETUP_RIGHT_VERTEX
.right:
    setup_end_chain
    setup_chain_side SETUP_RIGHT_VERTEX, SETUP_TOP_VERTEX, SETUP_RIGHT_VERTEX
    setup_end_polygon
setup_triangle_flat_top:
    setup_start_polygon
    jmp setup_triangle_bent_left.lower_left
setup_triangle_flat_bottom:
    setup_start_polygon
    setup_chain_side SETUP_TOP_VERTEX, SETUP_TOP_VERTEX, SETUP_LEFT_VERTEX
    jmp setup_triangle_bent_left.right
setup_triangle_bent_right:
    setup_start_polygon
    setup_chain_side SETUP_TOP_VERTEX, SETUP_TOP_VERTEX, SETUP_LEFT_VERTEX
    setup_end_chain
    setup_chain_side SETUP_RIGHT_VERTEX, SETUP_TOP_VERTEX, SETUP_RIGHT_VERTEX
    setup_chain_side SETUP_LEFT_VERTEX, SETUP_RIGHT_VERTEX, SETUP_LEFT_VERTEX
    setup_end_polygon

; Reads the outcode, which is 0, and the row of a corner of the ring at si.
%macro setup_read_corner 4      ; triangle or quadrilateral, corner, word, low
    mov bp, [MESH_FACES si + %2 * MeshCorner_size]
..@%1_read_%2:
    mov %3, [bp + Vertex.outcode]
    test %4, %4
    jnz ..@%1_unusual_%2
%endmacro

; Where setup_read_corner goes for any other outcode: it places the vertex, or
; clips the face.
%macro setup_mend_corner 2-5    ; as above, then the words read so far
..@%1_unusual_%2:
    %ifdef LAZY_VERTICES
        jns ..@%1_outside
        %assign %%words %0 - 2
        %rotate 2
        %rep %%words
            push %1
            %rotate 1
        %endrep
        mesh_keeping_si call mesh_place_vertex
        %rep %%words
            %rotate -1
            pop %1
        %endrep
        %rotate -2
        jmp short ..@%1_read_%2
    %endif
%endmacro

setup_mend_triangle:
setup_mend_corner triangle, 0
setup_mend_corner triangle, 1, ax
setup_mend_corner triangle, 2, ax, bx
..@triangle_outside:
    jmp clip_face

; Adds a face to the render list, if any of it is in view.
; in:       es:si = the face
; clobbers: ax, bx, cx, dx, di, bp
draw_face:
    mov [mesh_current_face], si
%if MESH_MOST_FACE_CORNERS > 3
    mov dx, [MESH_FACES si + Face.ring_bytes]
%endif
    add si, [MESH_FACES si + Face.ring]
%if MESH_MOST_FACE_CORNERS > 3
; The same as setup_add_outline, by the fastest way.
setup_add_any_outline:
    cmp dl, 4 * MeshCorner_size
    jae setup_add_larger_outline
%else
    setup_add_any_outline equ setup_add_outline
%endif
; in:       es:si = a ring of three corners
setup_add_triangle:
    setup_read_corner triangle, 0, ax, al
    setup_read_corner triangle, 1, bx, bl
    setup_read_corner triangle, 2, cx, cl
    cmp ax, bx
    jae .first_not_above_second
    cmp bx, cx
    ja .second_lowest
    je .flat_bottom
    jmp setup_triangle_bent_left
.second_lowest:
    cmp ax, cx
    jb .bent_right
    lea si, [si + 2 * MeshCorner_size]
    je .flat_top
    jmp setup_triangle_bent_left
.first_not_above_second:
    je .first_two_level
    cmp bx, cx
    lea si, [si + MeshCorner_size]
    ja .third_highest
    je .flat_top
    cmp cx, ax
    ja .bent_right
    je .flat_bottom
    jmp setup_triangle_bent_left
.third_highest:
    add si, MeshCorner_size
.bent_right:
    jmp setup_triangle_bent_right
.first_two_level:
    cmp bx, cx
    je setup_no_rows
    jb .flat_top
    add si, 2 * MeshCorner_size
.flat_bottom:
    jmp setup_triangle_flat_bottom
.flat_top:
    jmp setup_triangle_flat_top

%if MESH_MOST_FACE_CORNERS > 3

; A quadrilateral's ring, from its top corner.
SETUP_FAR_VERTEX  equ 2 * MeshCorner_size
SETUP_LAST_VERTEX equ 3 * MeshCorner_size

setup_mend_quadrilateral:
setup_mend_corner quadrilateral, 0
setup_mend_corner quadrilateral, 1, ax
setup_mend_corner quadrilateral, 2, ax, bx
setup_mend_corner quadrilateral, 3, ax, bx, cx
..@quadrilateral_outside:
    jmp clip_face

setup_add_larger_outline:
    jne setup_add_outline
; It takes those whose rows all differ from their neighbours', and that have
; one top, and leaves the rest to setup_add_outline.
; in:       es:si = a ring of four corners
setup_add_quadrilateral:
    setup_read_corner quadrilateral, 0, ax, al
    setup_read_corner quadrilateral, 1, bx, bl
    setup_read_corner quadrilateral, 2, cx, cl
    setup_read_corner quadrilateral, 3, dx, dl
    mov di, si
    cmp ax, bx
    jb .first_above_second
    je .any_outline
.turn:                          ; the first is lower than the second
    add si, MeshCorner_size
    xchg ax, dx
    xchg ax, cx
    xchg ax, bx
    cmp ax, bx
    ja .turn
    jb .have_top
.any_outline:
    mov si, di
    mov dx, 4 * MeshCorner_size
    jmp setup_add_outline
.first_above_second:
    cmp dx, ax
    ja .have_top
    je .any_outline
    add si, 4 * MeshCorner_size
.turn_back:                     ; the last is higher than the first
    sub si, MeshCorner_size
    xchg ax, bx
    xchg ax, cx
    xchg ax, dx
    cmp dx, ax
    jb .turn_back
    je .any_outline
.have_top:                      ; ax is above both its neighbours, bx and dx
    cmp bx, cx
    je .any_outline
    ja .second_lowest
    cmp cx, dx
    je .any_outline
    jb setup_quadrilateral_three_left
    jmp setup_quadrilateral_two_left
.second_lowest:
    cmp cx, dx
    jbe .any_outline
    setup_start_polygon
    setup_chain_side SETUP_TOP_VERTEX, SETUP_TOP_VERTEX, SETUP_LEFT_VERTEX
    setup_end_chain
    setup_chain_side SETUP_LAST_VERTEX, SETUP_TOP_VERTEX, SETUP_LAST_VERTEX
    setup_chain_side SETUP_FAR_VERTEX, SETUP_LAST_VERTEX, SETUP_FAR_VERTEX
    setup_chain_side SETUP_LEFT_VERTEX, SETUP_FAR_VERTEX, SETUP_LEFT_VERTEX
    setup_end_polygon
setup_quadrilateral_three_left:
    setup_start_polygon
    setup_chain_side SETUP_TOP_VERTEX, SETUP_TOP_VERTEX, SETUP_LEFT_VERTEX
    setup_chain_side SETUP_LEFT_VERTEX, SETUP_LEFT_VERTEX, SETUP_FAR_VERTEX
    setup_chain_side SETUP_FAR_VERTEX, SETUP_FAR_VERTEX, SETUP_LAST_VERTEX
    setup_end_chain
    setup_chain_side SETUP_LAST_VERTEX, SETUP_TOP_VERTEX, SETUP_LAST_VERTEX
    setup_end_polygon
setup_quadrilateral_two_left:
    setup_start_polygon
    setup_chain_side SETUP_TOP_VERTEX, SETUP_TOP_VERTEX, SETUP_LEFT_VERTEX
    setup_chain_side SETUP_LEFT_VERTEX, SETUP_LEFT_VERTEX, SETUP_FAR_VERTEX
    setup_end_chain
    setup_chain_side SETUP_LAST_VERTEX, SETUP_TOP_VERTEX, SETUP_LAST_VERTEX
    setup_chain_side SETUP_FAR_VERTEX, SETUP_LAST_VERTEX, SETUP_FAR_VERTEX
    setup_end_polygon

%endif
