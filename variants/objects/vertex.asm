; Places vertices: the twin of ObjectView, with winding.asm.

; screen_y less this has the vertex's row in its high byte.
ROW_BIAS equ (128 - ROWS / 2) * 256 - 127

zone project

; ax = a coordinate on the screen.
; in: dx = the view coordinate plus z, cx = twice z. Clobbers dx.
%macro project_coordinate 0
    %ifdef SET_precision_pixel
        ; The quotient is of whole pixels, which one divide always gives.
        xor ax, ax
        div cx
        mov al, 0x80
    %else
        divide_fraction
        snap_if_fast
    %endif
%endmacro

%macro snap_if_fast 0
    %ifdef SET_precision_adaptive
        cmp byte [whole_pixels], 0
        je %%slow
        mov al, 0x80
%%slow:
    %endif
%endmacro

; Stores ax as the vertex's screen_y, with its row and an outcode of 0.
; Jumps to %1 if the row is beyond the viewport; that comes back to %2.
%macro store_y_and_row 2
    mov [bp + Vertex.screen_y], ax
    sub ax, ROW_BIAS
    cmp ah, ROWS
    jae %1
%2:
    mov al, 0
    mov [bp + Vertex.outcode], ax
%endmacro

%macro clamp_row 1
    mov byte [irregular], 1
    mov ax, [bp + Vertex.screen_y]
    cwd
    mov ah, ROWS
    and ah, dl
    jmp %1
%endmacro

; Stores what clipping will need, unless a walk or place_vertex already has.
%macro keep_y_and_z 0
    %if MODEL_BYTES > 0
        mov [bp + Vertex.y], dx
        %if !KEEPS_DEPTHS
            mov [bp + Vertex.z], cx
        %endif
    %elifdef SET_scale_separate
        mov [bp + Vertex.y], dx
    %endif
%endmacro

; Projects the vertex, and goes on to the next.
; in:       bx, dx = its x and y plus z, cx = twice z
%macro project_vertex 0
    project_coordinate
    store_y_and_row %%beyond_rows, %%have_row
    mov dx, bx
    project_coordinate
    mov [bp + Vertex.screen_x], ax
    vertex_placed
%%beyond_rows:
    clamp_row %%have_row
%endmacro

; Adds a plane to al if one number is at most another.
%macro add_plane_if 3           ; the plane, the numbers
    cmp %2, %3
    jg %%inside
    or al, %1
%%inside:
%endmacro

; OutcodeOf, in two parts: al = its near and far planes, for z in cx.
%macro depth_outcode 0
    mov al, 0
    add_plane_if FAR_PLANE, [far_depth], cx
    %ifdef SET_near_clip
        add_plane_if NEAR_PLANE, cx, [near_depth]
    %endif
%endmacro

; Adds the sides to that, for x and y in bx and dx. Clobbers cx.
%macro add_side_outcodes 0
    add_plane_if RIGHT_PLANE, cx, bx
    add_plane_if BOTTOM_PLANE, cx, dx
    neg cx
    add_plane_if LEFT_PLANE, bx, cx
    add_plane_if TOP_PLANE, dx, cx
%endmacro

; To place a vertex is to transform it, find its outcode, and project it if that
; is 0. A program does so in one of three ways.
%ifdef LAZY_VERTICES
    ; place_vertex places the one in bp.
    ; clobbers: ax, bx, cx, dx, di, and si unless TRANSFORM_KEEPS_SI
    %define vertex_placed ret
%elifdef MARKED_VERTICES
    %macro vertex_placed 0
%%next:
        add bp, Vertex_size
        shr si, 1
        jc place_vertex
        jnz %%next
        ret
    %endmacro

; Places some of 16 vertices.
; in:       bp = the Vertex before them, si = a bit for each, from the lowest
; out:      si = 0
; clobbers: ax, bx, cx, dx, di, bp
place_marked_vertices:
    vertex_placed
%else
    %macro vertex_placed 0
        add bp, Vertex_size
        %ifdef TRANSFORM_KEEPS_SI
            dec si
        %else
            dec word [vertices_left]
        %endif
        jnz place_vertex
        ret
    %endmacro

section .bss
vertices_left: resw 1
section .text

; Places all the vertices of [member].
; clobbers: all but es
place_all_vertices:
    mov bx, [member]
    mov bp, [bx + Member.vertices]
    mov si, [bx + Member.vertex_count]
    %ifndef TRANSFORM_KEEPS_SI
        mov [vertices_left], si
    %endif
%endif
place_vertex:
    transform_point
%ifdef SET_scale_separate
    mov bx, dx
    mov ax, [bp + Vertex.x]
    focus FOCAL_X
    mov [bp + Vertex.x], ax
    xchg ax, bx
    focus FOCAL_Y
    xchg ax, dx
%endif
    mov bx, [bp + Vertex.x]
%if KEEPS_DEPTHS && MODEL_BYTES > 0
    mov [bp + Vertex.z], cx
%endif
.switch:
    mov ax, ax                  ; choose_planes puts a jump here
    add bx, cx
    add dx, cx
    add cx, cx
    project_vertex

zone clip
.test_depth:
    cmp cx, [near_depth]
    jle .outside
    cmp cx, [far_depth]
    jge .outside
.test_sides:
    keep_y_and_z
    add bx, cx
    jz .outside_a_side
    add dx, cx
    jz .outside_a_side
    add cx, cx
    cmp bx, cx
    jae .outside_a_side
    cmp dx, cx
    jae .outside_a_side
    inline_zone project
    project_vertex
    end_inline_zone
.outside:
    keep_y_and_z
    depth_outcode
    jmp short .store_outcode
.outside_a_side:
    mov bx, [bp + Vertex.x]
    mov dx, [bp + Vertex.y]
    mov cx, [bp + Vertex.z]
    mov al, 0
.store_outcode:
    add_side_outcodes
    mov [bp + Vertex.outcode], al
    mov [irregular], al
    vertex_placed
.end:

%define SHORT_JUMP(to) (0xeb | (to - (place_vertex.switch + 2)) << 8)

; Has place_vertex test no more than the planes that the object may cross.
; in:       dl = those planes, si = the Scale
; clobbers: ax
%macro choose_planes 0
    mov [object_planes], dl
    mov ax, 0xc089              ; mov ax, ax
    test dl, dl
    jz %%chosen
    %ifdef SET_near_clip
        mov ax, [si + Scale.near]
        mov [near_depth], ax
    %endif
    mov ax, [si + Scale.far]
    mov [far_depth], ax
    mov ax, SHORT_JUMP(place_vertex.test_depth)
    %ifdef SET_near_clip
        test dl, NEAR_PLANE | FAR_PLANE
        jnz %%chosen
        mov ax, SHORT_JUMP(place_vertex.test_sides)
    %endif
%%chosen:
    mov [cs:place_vertex.switch], ax
%endmacro

zone visibility

; Places a face's corners.
; in:       es:si = the face
; out:      al = the planes that any corner is outside, ah = that all are
; clobbers: bx, cx, dx, di, bp
place_corners:
    push si
    mov cx, [FACES si + Face.ring_bytes]
    add si, [FACES si + Face.ring]
    add cx, si
    mov dx, 0xff00
.next:
    mov bp, [FACES si]
.again:
    mov al, [bp + Vertex.outcode]
%ifdef LAZY_VERTICES
    test al, al
    js .unplaced
%endif
    or dl, al
    and dh, al
    add si, Corner_size
    cmp si, cx
    jne .next
    xchg ax, dx
    pop si
    ret
%ifdef LAZY_VERTICES
.unplaced:
    push cx
    push dx
    keeping_si call place_vertex
    pop dx
    pop cx
    jmp .again
%endif
