; Clips a face to the frustum. The twin of clip.cc.
;
; prefix: clip_

; A ring is a face's corners in order. One of more than MESH_MOST_CORNERS is not
; drawn, so a plane makes at most that many vertices, and leaves at most 1.5
; times that many corners. Set-up wants the finished ring twice in a row.
CLIP_RING_BYTES equ 2 * MESH_MOST_CORNERS * MeshCorner_size

section .bss
clip_vertices:    resb 6 * MESH_MOST_CORNERS * MESH_CLIPPED_VERTEX_BYTES
clip_rings:       resb 2 * CLIP_RING_BYTES
clip_free_vertex: resw 1
clip_source_end:  resw 1
clip_crossing:    resw 1        ; the plane's routine

zone clip

; Adds the corner where an edge crosses the plane.
; in:       bp, bx = the vertices inside and outside, es:di = where its
;           MeshCorner.vertex goes, ch = the ring's outcodes so far
; out:      di stepped, ch with this one's
; clobbers: ax, bx, dx
%macro clip_add_crossing 0
    push si
    push cx
    mov ax, [clip_free_vertex]
    stosw
    push di
    mov di, ax
    add ax, MESH_CLIPPED_VERTEX_BYTES
    mov [clip_free_vertex], ax
    %ifndef SET_clip_screen     ; whose routines do not read ah
        mov ah, [bp + Vertex.outcode]
        or ah, [bx + Vertex.outcode]
    %endif
    call [clip_crossing]
    pop di
    pop cx
    or ch, al
    pop si
%endmacro

; ClipToPlane.
; in:       si = a ring with its first vertex again at [clip_source_end],
;           es:di = where the new one goes, cl = the plane
; out:      di = its end, ch = the planes that its corners are outside
; clobbers: ax, bx, dx, si, bp
clip_to_plane:
    mov ch, 0
    mov bx, [si]
    test [bx + Vertex.outcode], cl
    jnz .outside
.inside:                        ; at si, whose vertex is in bx
    or ch, [bx + Vertex.outcode]
    movsw
    movsw
    mov bp, bx
    mov bx, [si]
    test [bx + Vertex.outcode], cl
    jnz .leave
.inside_unless_done:
    cmp si, [clip_source_end]
    jne .inside
    ret
.leave:
    clip_add_crossing
    mov ax, POOL_NEW_EDGE
    stosw
    mov bx, [si]
.outside_unless_done:
    cmp si, [clip_source_end]
    je .done
.outside:
    add si, MeshCorner_size
    mov bp, [si]
    test [bp + Vertex.outcode], cl
    xchg bx, bp
    jnz .outside_unless_done
    xchg bx, bp
    clip_add_crossing
    mov ax, [si - MeshCorner_size + MeshCorner.edge]
    stosw
    mov bx, bp
    jmp .inside_unless_done
.done:
    ret

; The end of draw_face for a face with a corner out of view.
clip_face:
    mov si, [mesh_current_face]
    call mesh_place_corners
    test ah, ah
    jz .not_shut_out
    ret
.not_shut_out:
    mov dh, al
    mov cx, [MESH_FACES si + Face.ring_bytes]
    add si, [MESH_FACES si + Face.ring]
    mov di, clip_rings
    shr cx, 1
    mesh_point_es_at_data
%if MESH_NEAR_FACES
    rep movsw
%else
    mov ds, [face_segment]
    rep movsw
    push ss
    pop ds
%endif
    mov word [clip_free_vertex], clip_vertices
    mov si, clip_rings
    mov ch, dh
.next_plane:                    ; the ring is from si to di
    mov ax, [si]
    mov [di], ax
    mov [clip_source_end], di
%if CLIP_EARLY_PLANES
    test ch, CLIP_EARLY_PLANES
    jz .have_planes
    and ch, CLIP_EARLY_PLANES
.have_planes:
%endif
    mov cl, ch
    neg cl
    and cl, ch                  ; the first plane
    mov bl, cl
    mov bh, 0
    add bx, bx
    mov ax, [clip_plane_crossings + bx - 2]
    mov [clip_crossing], ax
    mov di, clip_rings
    cmp si, di
    jne .have_spare
    mov di, clip_rings + CLIP_RING_BYTES
.have_spare:
    push di
    call clip_to_plane
    pop si
    mov dx, di
    sub dx, si
    jz .nothing_left
    cmp dx, MESH_MOST_CORNERS * MeshCorner_size
    ja .nothing_left
    test ch, ch
    jnz .next_plane

    push si
    push di
.finish_corner:
    add si, MeshCorner_size
    cmp word [si - MeshCorner_size + MeshCorner.edge], POOL_NEW_EDGE
    jne .has_edge
    call pool_new_edge_word
    mov [si - 2], ax
.has_edge:
    cmp si, di
    jne .finish_corner
    pop dx
    pop si
    sub dx, si
    mov cx, dx
    shr cx, 1
    rep movsw                   ; the second turn
    sub si, dx
    call setup_add_any_outline
.nothing_left:
    mesh_point_es_at_faces
    mov si, [mesh_current_face]
    ret
