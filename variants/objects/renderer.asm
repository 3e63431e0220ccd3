; Draws a scene's objects. The twin of renderer.cc; renderer.h has the contract.

%include "variants/objects/slots.asm"
%include "variants/objects/matrix.asm"
%include "variants/objects/centre.asm"
%include "variants/objects/vertex.asm"
%include "variants/objects/winding.asm"
%include "variants/objects/edge.asm"
%include "variants/objects/setup.asm"
%include "variants/objects/crossing.asm"
%include "variants/objects/clip.asm"
%if KEEPS_FACES
    %include "variants/objects/kept.asm"
%endif
%if SORTS_OBJECTS || SORTS_POLYGONS
    %include "variants/objects/keys.asm"
%endif
%if SHADED
    %include "variants/objects/shading.asm"
%endif
%ifdef SET_precision_adaptive
    %include "variants/objects/speed.asm"
%endif

zone objects

; Turns the packed scene's numbers into addresses, and into the forms that the
; chosen variants use.
objects_init:
    transform_init
    mov es, [model_segment]
    xor si, si
    mov di, vertices + Vertex.model
    jmp .test_vertex
.vertex:
%ifdef SET_light_vertex
    es lodsw
    mov [di - Vertex.model + Vertex.normal], ax
    es lodsw
    mov [di - Vertex.model + Vertex.normal + 2], ax
%endif
    es lodsw
    xchg ax, cx
    es lodsw
    xchg ax, bx
    es lodsw
    xchg ax, cx
    transform_prepare
    add di, Vertex_size
.test_vertex:
    cmp di, vertices + VERTEX_COUNT * Vertex_size + Vertex.model
    jne .vertex

    point_es_at_faces
%if HAS_PLANES
    mov si, face_records
    jmp .test_face
.face:
    plane_prepare
    add si, Face_size
.test_face:
    cmp si, face_rings
    jne .face
%endif
    mov di, face_rings
    jmp short .test_corner
.corner:
    mov ax, Vertex_size
    mul word [es:di]
    add ax, vertices
    stosw
    mov ax, [es:di]
    edge_word_from_number
    stosw
.test_corner:
    cmp di, face_neighbours
    jne .corner

    mov bx, members
    jmp short .test_member
.member:
    mov ax, Vertex_size
    mul word [bx + Member.vertices]
    add ax, vertices
    mov [bx + Member.vertices], ax
    add word [bx + Member.faces], face_records
    add word [bx + Member.faces_end], face_records
    add word [bx + Member.scale], scales
%ifdef WALKS_MODELS
    mov si, [bx + Member.walk]
    add si, model_entries
    lodsw
    mov [bx + Member.walk], ax
    lodsw
    mov [bx + Member.fronts], ax
%endif
    add word [bx + Member.margins], margins
%if STABLE_SLOTS
    mov ax, EDGE_BYTES
    mul word [bx + Member.first_edge]
    add ax, mesh_edges
    mov [bx + Member.first_edge], ax
%endif
    add bx, Member_size
.test_member:
    cmp bx, members + OBJECT_COUNT * Member_size
    jne .member
%if KEEPS_FACES
    call init_kept
%endif
%if SORTS_OBJECTS || SORTS_POLYGONS
    call sort_init
%endif
    jmp make_camera_matrix

object_unseen:
    ret

; Adds an object's polygons to the render list.
; in:       si = its Member
; clobbers: all
draw_object:
%ifdef SET_precision_adaptive
    call judge_object_speed
%endif
%if ON_AXIS
    ; A turntable only turns, so its centre is found once.
    cmp byte [centre_known], 0
    jne .sighted
%endif
%if HIDES_OBJECTS
    cmp word [si + Member.hidden], 0
    jne object_unseen
%endif
    mov [member], si
    find_centre object_unseen
    choose_planes
%if ON_AXIS
    inc byte [centre_known]
%endif
    mov bx, [member]
%if !FRONT_LISTS
    mov ax, [bx + Member.faces_end]
    mov [faces_end], ax
%endif
%ifdef POLYGON_SHEETS
    %if !KEEPS_FACES
        mov ax, [bx + Member.sheet]
        mov [object_sheet], ax
    %endif
%endif
%if SORTS_OBJECTS
    key_object
%endif
%if SORTS_POLYGONS
    mov ax, [bx + Member.first_face]
    mov [face_base], ax
    mov ax, [object_origin + 4]
    call key_of_depth
    mov [centre_key], ax
    mov bx, [member]
%endif
%if ON_AXIS
.sighted:
    mov bx, members
%endif
    push_object_matrix
.load:
    transform_load
.loaded:
%if SHADED
    call start_shading
%endif
    start_object_slots
%if !FRONT_LISTS
    point_es_at_faces
%endif
%ifdef KEEPS_OBJECT_ORDER
    jmp draw_visible_faces
%elif SORTS_OBJECTS
    call draw_visible_faces
    jmp label_object
%else
    jmp draw_visible_faces
%endif

; Calls draw_object for each object in turn, and sorts whole objects.
; out:      si = the polygons, cx = their bytes
; clobbers: all
%macro draw_and_sort 0
    %if SORTS_OBJECTS
        mov word [listed_end], polygon_list
        mov word [object_list_end], object_list
    %endif
    mov si, members
    %if OBJECT_COUNT == 1
        call draw_object
    %elif OBJECT_COUNT > 1
%%object:
        push si
        call draw_object
        pop si
        add si, Member_size
        cmp si, members + OBJECT_COUNT * Member_size
        jne %%object
    %endif
    %if SORTS_OBJECTS
        call sort_objects
    %else
        mov si, polygon_list
        mov cx, [list_end]
        sub cx, si
    %endif
%endmacro

objects_emit:
    start_list
%if !ON_AXIS
    call follow_camera
%endif
%ifmacro follow_travel
    follow_travel
%endif
%ifdef SET_precision_adaptive
    call judge_camera_speed
%endif
%ifdef KEEPS_OBJECT_ORDER
    draw_in_order
%else
    draw_and_sort
%endif
    shr cx, 1
%if SORTS_POLYGONS
    push cx
    call sort_by_key
    pop cx
    mov si, polygon_list
%endif
    xor dx, dx
    ret

reserve_pools
