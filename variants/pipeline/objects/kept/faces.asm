; Lists an object's kept polygons, and finds those that are out of date. See
; kept.asm.
;
; Face.action is kept_build_polygon or one of the routines here. Each is jumped
; to with bx = the face, si = the next in the object's list and di = the end of
; the render list.
;
; prefix: kept_
; public: front_test_clear_of_eye

zone setup

%macro kept_next_face 0
    lodsw
    xchg ax, bx
    jmp [bx + Face.action]
%endmacro

; Adds an object's front faces to the render list.
; in:       bx = the KeptObject; es = ds; the faces' vertices are placed, and
;           [mesh_irregular] is not 0 if any is out of view or beyond the
;           viewport
; clobbers: all but es
kept_draw_faces:
    kept_set_up_live_edges
    lea si, [bx + KeptObject.faces]
    mov di, [pool_list_end]
; The action of a face that is wholly in view, but crosses no row.
kept_skip_face:
    kept_next_face

; The action of KEPT_LAST_FACE.
kept_end_of_faces:
    mov [pool_list_end], di
    ret

; Sets the carry unless the eye is as high above the face in bx as ClearHeights
; asks. Clobbers ax, cx, dx, bp.
%if !MESH_FRONT_LISTS
%macro front_test_clear_of_eye 0
    %if !(OFFERS_eye_heights && MESH_HAS_PLANES)
        stc
    %else
        mov al, [eye_position]
        imul byte [bx + Face.byte_normal]
        xchg ax, dx
        mov al, [eye_position + 2]
        imul byte [bx + Face.byte_normal + 1]
        add dx, ax
        mov al, [eye_position + 4]
        imul byte [bx + Face.byte_normal + 2]
        add dx, ax
        mov cl, [mesh_eye_step]
        mov ax, [bx + Face.offset]
        sar ax, cl
        sub dx, ax
        mov ch, 0
        mov bp, [bx + Face.clear_heights]
        add bp, cx
        add bp, cx
        mov ax, [mesh_clear_heights + bp]
        add dh, 0x80            ; for a signed comparison
        add ah, 0x80
        cmp dx, ax
    %endif
%endmacro
%endif

; Gives the KeptBorder at bp its rows. Jumps if it has gained or lost them all.
; Clobbers ax, si.
%macro kept_follow_cut_ends 2   ; its offset from bp, where to jump
    mov si, [bp + %1 + KeptBorder.upper]
    test si, si
    jz %%unused
    lodsb
    mov si, [bp + %1 + KeptBorder.lower]
    mov ah, [si]
    mov [bp + %1 + Edge.top], ax
    cmp al, ah
    ja %2
    sbb al, al
    cmp al, [bp + %1 + KeptBorder.has_rows]
    jne %2
%%unused:
%endmacro

; For a face that has an edge cut. Clipping is sure to leave just what is in
; view of its edges, joined anticlockwise along the frustum's sides, if the eye
; is well above it or only one side cuts it.
kept_near_bordered_polygon:
    call kept_test_cut_once
    jz kept_list_bordered_polygon.simple
    jmp kept_draw_face_afresh.pushed
kept_rebuild_bordered_polygon:
    jmp kept_build_polygon.pushed
kept_list_bordered_polygon:
    push si
    front_test_clear_of_eye
    jc kept_near_bordered_polygon
.simple:
    mov bp, [bx + Face.borders]
    kept_follow_cut_ends 0, kept_rebuild_bordered_polygon
    kept_follow_cut_ends KeptBorder_size, kept_rebuild_bordered_polygon
    pop si
    cmp word [bx + Face.polygon + 2], 0
    je kept_list_polygon.next
    ; falls through

; For a face that is wholly in view.
kept_list_polygon:
%if MESH_SORTS_POLYGONS
    push si
    mov [pool_list_end], di
    call kept_copy_polygon
    mov di, [pool_list_end]
    pop si
%else
    lea ax, [bx + Face.polygon]
    stosw
    %if MESH_SHADED
        push si
        mov si, bx
        call shade_face
        mov [si + Face.polygon], ax
        pop si
    %endif
%endif
.next:
    kept_next_face

%if MESH_SORTS_POLYGONS
; Adds the polygon of the face in bx to the pool, as the sorts break ties by
; address.
; clobbers: all but es
kept_copy_polygon:
    mov [mesh_current_face], bx
    lea si, [bx + Face.polygon + 2]
    mov di, [pool_free_polygon]
.left:
    lodsw
    stosw
    test ax, ax
    jnz .left
    lodsw
.right:
    stosw
    lodsw
    test ax, ax
    jnz .right
    setup_end_polygon
%endif

; al = the outcodes of the face in bx, joined by an instruction.
; clobbers: cx, si, bp
%macro kept_join_outcodes 2     ; and or or, what to start from
    kept_open_ring
    mov al, %2
%%four:                         ; a ring repeats, so extra corners do no harm
    %assign %%corner 0
    %rep 3 + (MESH_MOST_FACE_CORNERS > 3)
        mov bp, [si + %%corner * MeshCorner_size]
        %1 al, [bp + Vertex.outcode]
        %assign %%corner %%corner + 1
    %endrep
    %if MESH_MOST_FACE_CORNERS > 4
        add si, 4 * MeshCorner_size
        sub cl, 4 * MeshCorner_size
        ja %%four
    %endif
%endmacro

; For a face with no edge in view. It may still cover the screen.
kept_skip_face_if_shut_out:
    push si
    kept_join_outcodes and, ALL_PLANES
    test al, al
    jz kept_draw_face_afresh.pushed
    pop si
    kept_next_face

; For a face whose polygon cannot be told from its edges' ends. It is clipped
; and set up as if faces were not kept.
kept_draw_face_afresh:
    push si
.pushed:
    mov [pool_list_end], di
    mov si, bx
    call draw_face
    mov di, [pool_list_end]
    pop si
    kept_next_face

; in:       bx = a face with a corner out of view
; out:      the zero flag is set if just one plane cuts it, and that is a side
; clobbers: ax, cx, si, bp
kept_test_cut_once:
    kept_join_outcodes or, 0
    mov ah, al
    dec ah
    or ah, NEAR_PLANE
    test al, ah
    ret
