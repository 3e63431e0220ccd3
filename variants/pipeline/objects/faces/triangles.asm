; setup_add_outline, unrolled for triangles.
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

; Reads the outcode and the row of a corner of the ring at si. Jumps unless the
; outcode is 0.
%macro setup_read_corner 3      ; the corner, a register, its low byte
    mov bp, [MESH_FACES si + %1 * MeshCorner_size]
..@setup_read_%1:
    mov %2, [bp + Vertex.outcode]
    test %3, %3
    jnz ..@setup_unusual_%1
%endmacro

; Where that jump goes: it places the vertex if that is still to do, and
; otherwise goes on to clip the face.
%macro setup_place_corner 1-3   ; the corner, then the registers read so far
..@setup_unusual_%1:
    %ifdef LAZY_VERTICES
        jns ..@setup_outside
        %assign %%words %0 - 1
        %rotate 1
        %rep %%words
            push %1
            %rotate 1
        %endrep
        mesh_keeping_si call mesh_place_vertex
        %rep %%words
            %rotate -1
            pop %1
        %endrep
        %rotate -1
        jmp short ..@setup_read_%1
    %endif
%endmacro

setup_unusual_triangle:
setup_place_corner 0
setup_place_corner 1, ax
setup_place_corner 2, ax, bx
..@setup_outside:
    jmp clip_face

%if MESH_MOST_FACE_CORNERS > 3
setup_add_larger_outline:
    jmp setup_add_outline
%endif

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
    setup_read_corner 0, ax, al
    setup_read_corner 1, bx, bl
    setup_read_corner 2, cx, cl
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
