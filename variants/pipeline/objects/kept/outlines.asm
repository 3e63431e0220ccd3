; Builds a kept face's polygon from its edges' ends, and closes its outline
; along the frustum's sides where it leaves the view. See kept.asm.
;
; prefix: kept_

section .bss
; An outline's edges that have rows, twice over. 1 is added to those that rise.
; There is one for each corner at most, and kept_follow_border adds each
; KeptBorder once. The outline is closed, so if one falls, another rises.
kept_sides:       resw 2 * (MESH_MOST_FACE_CORNERS + 2)
; Where the outline first comes into view, and where it last left. Each is a
; side of the frustum or KEPT_NO_SIDE, then the address of the cut end's row.
kept_first_entry: resw 2
kept_last_exit:   resw 2
KEPT_NO_SIDE equ -1

section .data
; kept_corner_rows[side]: the row of the frustum's corner at which an outline
; leaves that side for the next.
kept_corner_rows: dw ROWS, ROWS, 0, 0

zone setup

; Builds a face's polygon from its edges' ends, and chooses its action.
kept_build_polygon:
    push si
.pushed:
    push di
    kept_open_ring
    mov di, kept_sides          ; ch gathers KEPT_END_CUT and KEPT_END_HIDDEN
.side:
    lodsw
    xchg ax, dx
    lodsw
    mov bp, ax
    cmp dx, [bp + KeptEdge.first]
    mov dx, [bp + KeptEdge.ends]
    je .in_order
    xchg dl, dh
.in_order:
    test dx, ~(KEPT_END_UPPER * KEPT_BOTH_ENDS)
    jnz .odd
    add dh, dh
    adc al, 0
    or dl, dl
    js .has_rows
    test al, 1
    jz .next_side
.has_rows:
    stosw
.next_side:
    sub cl, MeshCorner_size
    jnz .side
    mov bp, kept_list_polygon
    mov dx, kept_skip_face
    test ch, ch
    jnz .close_border

.split:                         ; bp, dx = the action with rows, and without
    mov si, kept_sides
    mov cx, di
    sub cx, si
    jz .no_rows
    shr cx, 1
    mov dx, cx
    rep movsw
    mov si, kept_sides
.find_rising:
    lodsw
    test al, 1
    jz .find_rising
.find_top:
    lodsw
    test al, 1
    jnz .find_top
    mov cx, dx
    add dx, dx
    add dx, si
    lea di, [bx + Face.polygon + 2]
.left:
    stosw
    dec cx
    lodsw
    test al, 1
    jz .left
    xor ax, ax
    stosw
    mov si, dx
.right:
    dec si
    dec si
    mov ax, [si - 2]
    xor al, 1
    test al, 1
    jnz .afresh                 ; rounding has dented it
    stosw
    loop .right
    xchg ax, cx
    stosw
.choose:
    mov [bx + Face.action], bp
    pop di
    pop si
    jmp bp
.no_rows:
    mov [bx + Face.polygon + 2], cx
    mov bp, dx
    jmp .choose
.afresh:
    mov bp, kept_draw_face_afresh
    jmp .choose

.close_border:
    mov bp, kept_skip_face_if_shut_out
    test ch, KEPT_END_CUT
    jz .choose
    mov ax, [kept_first_entry]
    test ax, ax
    js .closed
    mov dx, [kept_first_entry + 2]
    call kept_follow_border
    jc .this_frame_afresh
.closed:
    mov bp, kept_list_bordered_polygon
    mov dx, bp
    jmp .split
.this_frame_afresh:
    mov word [bx + Face.action], kept_build_polygon
    pop di
    jmp kept_draw_face_afresh.pushed

.odd:                           ; bp = the edge, dl = where the outline enters
    test dl, KEPT_END_HARD
    jnz .afresh
    test dl, KEPT_END_HIDDEN
    jz .cut
    or ch, dl
    jmp .next_side
.cut:
    test ch, KEPT_END_CUT
    jnz .started
    or ch, KEPT_END_CUT
    mov ax, KEPT_NO_SIDE
    mov [kept_first_entry], ax
    mov [kept_last_exit], ax
    push bx
    mov bx, [bx + Face.borders]
    inc ax
    mov [bx + KeptBorder.upper], ax
    mov [bx + KeptBorder_size + KeptBorder.upper], ax
    pop bx
.started:
    test dl, KEPT_END_CUT
    jz .entered
    push dx
    call kept_open_cut_end
    cmp byte [kept_last_exit], KEPT_NO_SIDE
    jne .rejoins
    mov [kept_first_entry], ax
    mov [kept_first_entry + 2], dx
    pop dx
    jmp short .entered
.rejoins:
    call kept_follow_border
    pop dx
    jc .this_frame_afresh
.entered:
    test dx, KEPT_END_UPPER * KEPT_BOTH_ENDS
    jz .added
    mov ax, bp
    cmp dh, KEPT_END_UPPER
    sbb ax, -1
    stosw
.added:
    mov dl, dh
    test dl, KEPT_END_CUT
    jz .left_in_view
    call kept_open_cut_end
    mov [kept_last_exit], ax
    mov [kept_last_exit + 2], dx
.left_in_view:
    jmp .next_side

; in:       dl = a cut end of the edge at bp
; out:      ax = its side of the frustum, dx = where its row is
kept_open_cut_end:
    mov ax, dx
    and ax, KEPT_END_SIDE
    and dx, KEPT_END_SECOND
    add dx, bp
    add dx, KeptEdge.rows
    ret

; Adds the borders from kept_last_exit to where the outline comes back into
; view.
; in:       ax, dx = that end, as from kept_open_cut_end; bx = the face;
;           di = the end of kept_sides
; out:      di stepped; carry if rounding leaves the way in doubt
; clobbers: ax, dx
kept_follow_border:
    push cx
    push si
    push bp
    mov ch, al
    mov cl, [kept_last_exit]
    sub al, cl
    and al, KEPT_END_SIDE
    cmp al, KEPT_END_SIDE       ; past three corners, or one backwards?
    je .doubtful
    mov ax, [kept_last_exit + 2]
.side:                          ; cl = the side, ax = where it is joined
    mov si, dx
    cmp cl, ch
    je .have_end
    mov si, cx
    and si, KEPT_END_SIDE
    add si, kept_corner_rows
.have_end:
    push si
    mov bp, [bx + Face.borders]
    cmp cl, KEPT_LEFT_SIDE
    je .upright
    cmp cl, KEPT_RIGHT_SIDE
    jne .level
    add bp, KeptBorder_size
    xchg ax, si
.upright:                       ; from the row at ax down to that at si
    cmp word [bp + KeptBorder.upper], 0
    jne .doubtful_side
    mov [bp + KeptBorder.upper], ax
    mov [bp + KeptBorder.lower], si
    push word [si]
    xchg ax, si
    pop ax
    cmp [si], al
    ja .doubtful_side
    sbb ax, ax
    mov [bp + KeptBorder.has_rows], al
    jz .passed
    xchg ax, bp
    cmp cl, KEPT_RIGHT_SIDE
    sbb ax, -1
    stosw
.passed:
    pop ax
    cmp cl, ch
    je .done
    inc cx
    inc cx
    and cl, KEPT_END_SIDE
    jmp .side
.level:
    xchg ax, bp
    lodsb
    cmp al, [bp]                ; a cut at the eye itself can be on any row
    je .passed
.doubtful_side:
    pop ax
.doubtful:
    stc
.done:
    pop bp
    pop si
    pop cx
    ret
