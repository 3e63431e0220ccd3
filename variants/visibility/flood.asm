; visibility:flood. The contract is in visibility.h.
;
; An object that floods has a list at Member.seeds: the bytes in use, then the
; addresses of the faces that it drew last frame, in rising order. A flood
; marks a face when it queues it, so no list holds one twice.
;
; prefix: flood_

section .bss
flood_seeds:     resw MESH_FLOOD_SEED_WORDS
flood_queue:     resw MESH_MOST_FLOOD_FACES + 1
flood_tail:      resw 1
; after a word of 0, in rising order
flood_found:     resw MESH_MOST_FLOOD_FACES + 1
flood_found_end: resw 1
flood_mark:      resw 1         ; a face that has been reached holds this
flood_seeds_end: resw 1
flood_anchored:  resb 1

zone visibility

; Draws the face at es:si, and keeps it for next frame unless it is known to
; have given no polygon.
; clobbers: ax, bx, cx, dx, di, bp
flood_draw_and_seed:
%if MESH_KEEPS_FACES
    mesh_take_front_face
    test ah, ah                 ; from mesh_place_corners
    jnz .done
%else
    push word [pool_list_end]
    mesh_take_front_face
    pop ax
    cmp ax, [pool_list_end]
    je .done
%endif
    mov bx, [flood_seeds_end]
    mov [bx], si
    inc bx
    inc bx
    mov [flood_seeds_end], bx
.done:
    ret

; Takes a new mark, so that no face counts as reached.
; clobbers: bx
flood_next_mark:
    inc word [flood_mark]
    jnz .done
    mov bx, mesh_face_records
.clear:
    mov word [MESH_FACES bx + Face.mark], 0
    add bx, Face_size
    cmp bx, mesh_face_rings
    jb .clear
    inc word [flood_mark]
.done:
    ret

; Tries a face that is surely turned to the eye against the frustum, and sets
; [flood_anchored] if it has a corner in view.
; in:       es:si = the face
; out:      the zero flag is clear if a side of the frustum shuts it out
; clobbers: ax, bx, cx, dx, di, bp
flood_try_frustum:
    call mesh_place_corners
    test ah, SIDE_PLANES
    jnz .done
    cmp byte [flood_anchored], 0
    jne .inside
    mov bx, si
    add bx, [MESH_FACES si + Face.ring]
    mov cx, [MESH_FACES si + Face.ring_bytes]
.corner:
    mov di, [MESH_FACES bx]
    cmp byte [di + Vertex.outcode], 1
    adc byte [flood_anchored], 0
    add bx, MeshCorner_size
    sub cx, MeshCorner_size
    jnz .corner
.inside:
    xor ax, ax
.done:
    ret

; Floods from an object's seeds into flood_found.
; in:       si = the seeds, cx = their bytes, which are not 0
; out:      [flood_anchored]
; clobbers: all but es
flood_from_seeds:
    call flood_next_mark
    mov dx, [flood_mark]
    mov di, flood_queue
    shr cx, 1
.seed:
    lodsw
    mov bx, ax
    mov [MESH_FACES bx + Face.mark], dx
    mesh_put_word
    loop .seed
    mov [flood_tail], di
    mov word [flood_found_end], flood_found + 2
    call mesh_find_eye
    mov bp, flood_queue
    jmp short .resume
.done:
    ret
.reachable:
    sub si, PLANE_BYTES
    push bp
    cmp dx, [mesh_surely_front]
    jle .doubtful
    cmp byte [mesh_object_planes], 0
    jne .may_be_outside
    mov byte [flood_anchored], 1
.found:
    mov bx, [flood_found_end]
    lea ax, [bx + 2]
    mov [flood_found_end], ax
    cmp si, [bx - 2]
    jb .move_up
.insert:
    mov [bx], si
.spread:
    mov cx, [MESH_FACES si + Face.ring_bytes]
    shr cx, 1
    shr cx, 1
    mov bp, si
    add si, [MESH_FACES si + Face.neighbours]
    mov dx, [flood_mark]
    mov di, [flood_tail]
.neighbour:
    mesh_face_lodsw
    add ax, bp
    mov bx, ax
    cmp dx, [MESH_FACES bx + Face.mark]
    je .reached
    mov [MESH_FACES bx + Face.mark], dx
    mesh_put_word
.reached:
    loop .neighbour
    mov [flood_tail], di
.visited:
    pop bp
.resume:
    mov cl, [mesh_eye_step]
    mov di, [mesh_beyond_flood]
.visit:                         ; bp = the queue's head
    cmp bp, [flood_tail]
    je .done
    mov si, [bp]
    inc bp
    inc bp
    mesh_eye_height
    cmp dx, di
    jl .visit
    jmp .reachable
.move_up:
    mov ax, [bx - 2]
    mov [bx], ax
    dec bx
    dec bx
    cmp si, [bx - 2]
    jb .move_up
    jmp .insert
.may_be_outside:
    call flood_try_frustum
    jnz .visited
    jmp .found
.doubtful:
    cmp dx, [mesh_surely_back]
    jl .spread
    facing_test .spread
    jmp .found

draw_visible_faces:
    mov byte [mesh_eye_known], 0
    mesh_unplace_vertices
    facing_start
    mesh_start_front_faces
    mov bx, [member]
    mov si, [bx + Member.seeds]
    inc si
    jz .never_floods
    add si, flood_seeds - 1
    lodsw
    push si
    mov [flood_seeds_end], si
    mov byte [flood_anchored], 0
    xchg ax, cx
    jcxz .try_every_face
    call flood_from_seeds
    cmp byte [flood_anchored], 0
    je .try_every_face
    mov si, flood_found + 2
.draw:
    lodsw
    push si
    xchg ax, si
    call flood_draw_and_seed
    pop si
    cmp si, [flood_found_end]
    jne .draw
    jmp short .count_seeds
.try_every_face:
    for_front_faces call flood_draw_and_seed
.count_seeds:
    pop bx
    mov ax, [flood_seeds_end]
    sub ax, bx
    mov [bx - 2], ax
    jmp short .finish
.never_floods:
    for_front_faces mesh_take_front_face
.finish:
    mesh_finish_front_faces
