; The records and variables that the object pipeline's files share. pack.cc
; defines Pose, Member, Scale, Face and the scene's sizes.

; Small scenes keep their faces near, which saves a prefix on each access. ES
; points at the faces either way.
%if NEAR_FACES
    %define FACES
    %define face_lodsw lodsw
%else
    %define FACES es:
    %define face_lodsw es lodsw
%endif

%macro point_es_at_data 0
    push ds
    pop es
%endmacro

%macro point_es_at_faces 0
    %if NEAR_FACES
        point_es_at_data
    %else
        mov es, [face_segment]
    %endif
%endmacro

; A face's ring is its corners twice over, so that a walk can start at any.
struc Corner
    .vertex: resw 1
    .edge:   resw 1             ; to the next corner; see slots.asm
endstruc

; The instances of a shape share its vertices, and take turns.
struc Vertex
    .outcode:  resb 1
    .row:      resb 1           ; RowAt; this and the next two need outcode 0
    .screen_x: resw 1
    .screen_y: resw 1
    .x:        resw 1           ; these three are sure only if the object may
    .y:        resw 1           ; need clipping, and z if KEEPS_DEPTHS
    .z:        resw 1
CLIPPED_VERTEX_BYTES equ $ - Vertex
%ifdef SET_light_vertex
    .normal:     resb 3
    .brightness: resb 1         ; 0 until it is needed
%endif
    .model:    resb MODEL_BYTES
endstruc

%define KEEPS_DEPTHS (SORTS_POLYGONS || FOGGED)

UNPLACED equ 0x80               ; an outcode

%ifdef SET_near_clip
    USED_PLANES equ ALL_PLANES
%else
    USED_PLANES equ ALL_PLANES - NEAR_PLANE
%endif

; The words before a polygon's colour.
%ifdef POLYGON_SHEETS
    POLYGON_SHEET equ -2
%else
    POLYGON_SHEET equ 0
%endif
POLYGON_HEADER_BYTES equ 4 * SORTS_POLYGONS - POLYGON_SHEET

; Where each object's faces share a key, the sort's items are the Members.
%if SORTS_OBJECTS
    ITEM_KEY  equ Member.sort_key
    ITEM_FACE equ Member.sort_face
%else
    ITEM_KEY  equ POLYGON_SHEET - 2
    ITEM_FACE equ POLYGON_SHEET - 4
%endif

section .bss
vertices: resb VERTEX_COUNT * Vertex_size

; The object that is being drawn.
member:        resw 1
scale:         resw 1
object_yaw:    resw 1           ; these two are offsets in the sine table
object_pitch:  resw 1
object_origin: resw 3
near_depth:    resw 1
far_depth:     resw 1
faces_end:     resw 1
current_face:  resw 1
object_planes: resb 1           ; those that it may cross
irregular:     resb 1           ; not 0 if a vertex is beyond the viewport
whole_pixels:  resb 1           ; under precision:adaptive
object_shift_down: resb 1       ; of its matrix

; What a turntable need find only once, and a flood once for each object.
centre_known:    resb 1
eye_range_known: resb 1
eye_known:       resb 1

section .text

; Stores ax at di, and steps di. es points at the faces.
%macro put_word 0
    %if NEAR_FACES
        stosw
    %else
        mov [di], ax
        inc di
        inc di
    %endif
%endmacro

; A matrix is handed over on the stack. It is popped from its last row to its
; first, and within a row in the order x, z, y. Unless MAY_TILT, the first row
; has no y. This runs a macro with the number of each of a row's elements.
%macro for_row_elements 2       ; row, macro
    %assign %%x 3 * %1
    %assign %%y 3 * %1 + 1
    %assign %%z 3 * %1 + 2
    %2 %%x
    %2 %%z
    %if %1 > 0 || MAY_TILT
        %2 %%y
    %endif
%endmacro

; Sets cl and bp for next_element.
%macro start_elements 0
    %if MAY_SHIFT_DOWN
        mov cl, [object_shift_down]
        mov bp, 1
        shl bp, cl
        shr bp, 1
    %endif
%endmacro

; ax = the matrix's next element, shifted down.
%macro next_element 0
    pop ax
    %if MAY_SHIFT_DOWN
        add ax, bp
        sar ax, cl
    %endif
%endmacro

%define COSINE_OFFSET 1024
%define SINE_MASK 0xffe

; bx, bp = the sine and cosine of an offset in the sine table.
%macro load_sines 1-2           ; the offset, a segment prefix
    mov bp, [%2 sine_table + COSINE_OFFSET + %1]
    mov bx, [%2 sine_table + %1]
%endmacro

; From the camera to an object, along one of the world's axes.
%macro object_offset 3          ; the result, the Member, x, y or z
    mov %1, [%2 + Pose.%3]
    sub %1, [camera_pose + Pose.%3]
%endmacro

; Saves si around place_vertex, unless the multiply variant leaves it alone.
%macro keeping_si 1+
    %ifdef TRANSFORM_KEEPS_SI
        %1
    %else
        push si
        %1
        pop si
    %endif
%endmacro

; Places the vertex in bp, unless that is done. Clobbers ax, bx, cx, dx, di.
%macro need_vertex 0
    %ifdef LAZY_VERTICES
        cmp byte [bp + Vertex.outcode], UNPLACED
        jne %%placed
        keeping_si call place_vertex
%%placed:
    %endif
%endmacro

; Places a face's first three corners, and gives them in bp, bx and di.
; in: es:si = the face. Clobbers ax, cx, dx, si.
%macro winding_corners 0
    add si, [FACES si + Face.ring]
    %ifdef LAZY_VERTICES
        mov bp, [FACES si + 2 * Corner_size]
        need_vertex
        mov bp, [FACES si + Corner_size]
        need_vertex
    %endif
    mov bp, [FACES si]
    need_vertex
    mov bx, [FACES si + Corner_size]
    mov di, [FACES si + 2 * Corner_size]
%endmacro

; Clears the zero flag if any of those three is out of view. Clobbers al.
%macro test_outcodes 0
    mov al, [bp + Vertex.outcode]
    or al, [bx + Vertex.outcode]
    or al, [di + Vertex.outcode]
%endmacro

; One coordinate of a ScreenStep from the vertex in bp.
%macro screen_step 3            ; result, vertex, coordinate
    mov %1, [%2 + Vertex.%3]
    sub %1, [bp + Vertex.%3]
    rcr %1, 1
%endmacro

; Forgets where the shape's vertices were.
; clobbers: ax, bx, cx
%macro unplace_vertices 0
    mov al, UNPLACED
    %if OBJECT_COUNT == 1 && VERTEX_COUNT <= 32
        %assign %%i 0
        %rep VERTEX_COUNT
            mov [vertices + %%i * Vertex_size + Vertex.outcode], al
            %assign %%i %%i + 1
        %endrep
    %else
        mov bx, [member]
        mov cx, [bx + Member.vertex_count]
        mov bx, [bx + Member.vertices]
%%next:
        mov [bx + Vertex.outcode], al
        add bx, Vertex_size
        loop %%next
    %endif
%endmacro

; Runs an instruction for each face that is drawn, with es:si = the face. A
; facing variant may have a faster loop, named facing_loop.
%macro for_front_faces 1+
    mov bx, [member]
    mov si, [bx + Member.faces]
    %ifmacro facing_loop
        facing_loop %1
    %else
        sub si, Face_size
%%next:
        add si, Face_size
        cmp si, [faces_end]
        je %%done
        facing_test %%next
        %1
        jmp %%next
%%done:
    %endif
%endmacro

; Without FRONT_LISTS, a visibility variant hands each front face, at es:si, to
; take_front_face, between start_front_faces and finish_front_faces.
%if KEEPS_FACES

; Compares the front faces with last frame's, and follows any change.
; in:       si = their addresses, rising, then LAST_FACE; es = ds
; out:      si = the end of that, bx = the KeptObject
; clobbers: all but es
%macro compare_front_faces 0
    inline_zone setup
    mov bx, [member]
    mov bx, [bx + Member.kept]
    mov [kept_object], bx
    lea di, [bx + KeptObject.faces]
    mov cx, [bx + KeptObject.count]
    inc cx
    repe cmpsw
    je %%same
    call change_front_faces
%%same:
    end_inline_zone
%endmacro

    %if !FRONT_LISTS
section .bss
front_faces:     resw KEPT_FACES + 1
front_faces_end: resw 1
section .text
    %endif
%endif

%macro start_front_faces 0
    %if KEEPS_FACES
        mov word [front_faces_end], front_faces
    %endif
%endmacro

; Clobbers ax, bx, cx, dx, di, bp.
%macro take_front_face 0
    %if KEEPS_FACES
        mov bx, [front_faces_end]
        mov [bx], si
        inc bx
        inc bx
        mov [front_faces_end], bx
        %ifdef LAZY_VERTICES
            call place_corners
        %endif
    %else
        call draw_face
    %endif
%endmacro

; Returns. Clobbers all but es.
%macro finish_front_faces 0
    %if KEEPS_FACES
        mov bx, [front_faces_end]
        mov word [bx], LAST_FACE
        mov si, front_faces
        compare_front_faces
        jmp draw_kept_faces
    %else
        ret
    %endif
%endmacro

%macro draw_every_front_face 0
    start_front_faces
    for_front_faces take_front_face
    finish_front_faces
%endmacro
