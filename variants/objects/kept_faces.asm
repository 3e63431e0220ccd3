; Lists an object's kept polygons, and builds those that are out of date. See
; kept.asm.
;
; Face.action is one of the routines here. Each is jumped to with bx = the face,
; si = the next in the object's list and di = the end of the render list.

section .bss
; An outline's edges that have rows, twice over. 1 is added to those that rise.
sides:       resw 2 * (MOST_FACE_CORNERS + 2)
; Each is a side of the frustum, or NO_SIDE; then where a cut end's row is.
first_entry: resw 2
last_exit:   resw 2
NO_SIDE equ -1
unsettled:   resb 1             ; for KeptObject.unsettled

section .data
; By a side: the row of the corner that it ends in.
corner_rows: dw ROWS, ROWS, 0, 0

zone setup

%macro next_face 0
    lodsw
    xchg ax, bx
    jmp [bx + Face.action]
%endmacro

%macro unsettle 0
    mov byte [unsettled], 1
%endmacro

; in:       bx = the object, si = its front faces, di = the list's end
; clobbers: all but es
act_on_faces:
    mov byte [unsettled], 0
%if HANDS_OVER_EDGES
    mov byte [bx + KeptObject.has_strangers], 0
%endif
    next_face

end_of_faces:
    mov [list_end], di
    mov bx, [kept_object]
    mov al, [unsettled]
    mov [bx + KeptObject.unsettled], al
    ret

; For a face that is wholly in view, but crosses no row.
skip_face:
    unsettle
    next_face

; Sets the carry unless the eye is as high above the face in bx as ClearHeights
; asks. Clobbers ax, cx, dx, bp.
%ifnmacro test_clear_of_eye
%macro test_clear_of_eye 0
    %ifndef USE_facing_normal
        stc
    %elif !HAS_PLANES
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
        mov cl, [eye_step]
        mov ax, [bx + Face.offset]
        sar ax, cl
        sub dx, ax
        mov ch, 0
        mov bp, [bx + Face.clear_heights]
        add bp, cx
        add bp, cx
        mov ax, [clear_heights + bp]
        add dh, 0x80            ; for a signed comparison
        add ah, 0x80
        cmp dx, ax
    %endif
%endmacro
%endif

; Gives the Border at bp its rows. Jumps if it has gained or lost them all.
; Clobbers ax, si.
%macro follow_cut_ends 2        ; its offset from bp, where to jump
    mov si, [bp + %1 + Border.upper]
    test si, si
    jz %%unused
    lodsb
    mov si, [bp + %1 + Border.lower]
    mov ah, [si]
    mov [bp + %1 + Edge.top], ax
    cmp al, ah
    ja %2
    sbb al, al
    cmp al, [bp + %1 + Border.has_rows]
    jne %2
%%unused:
%endmacro

; For a face that has an edge cut. Clipping is sure to leave just what is in
; view of its edges, joined anticlockwise along the frustum's sides, if the eye
; is well above it or only one side cuts it.
near_bordered_polygon:
    call test_cut_once
    jz list_bordered_polygon.simple
    jmp draw_face_afresh.pushed
rebuild_bordered_polygon:
    jmp build_polygon.pushed
list_bordered_polygon:
    push si
    test_clear_of_eye
    jc near_bordered_polygon
.simple:
    unsettle
    mov bp, [bx + Face.borders]
    follow_cut_ends 0, rebuild_bordered_polygon
    follow_cut_ends Border_size, rebuild_bordered_polygon
    pop si
    cmp word [bx + Face.polygon + 2], 0
    je list_polygon.next
    ; falls through

; For a face that is wholly in view.
list_polygon:
%if SORTS_POLYGONS
    push si
    mov [list_end], di
    call copy_polygon
    mov di, [list_end]
    pop si
%else
    lea ax, [bx + Face.polygon]
    stosw
    %if SHADED
        push si
        mov si, bx
        call shade_face
        mov [si + Face.polygon], ax
        pop si
    %endif
%endif
.next:
    next_face

%if SORTS_POLYGONS
; Adds the polygon of the face in bx to the pool, as the sorts break ties by
; address.
; clobbers: all but es
copy_polygon:
    mov [current_face], bx
    lea si, [bx + Face.polygon + 2]
    mov di, [free_polygon]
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
    end_polygon
%endif

; al = the outcodes of the face in bx, joined by an instruction.
; clobbers: cx, si, bp
%macro join_outcodes 2          ; and or or, what to start from
    open_ring
    mov al, %2
%%four:                         ; the ring goes on, so a few more do no harm
    %assign %%corner 0
    %rep 3 + (MOST_FACE_CORNERS > 3)
        mov bp, [si + %%corner * Corner_size]
        %1 al, [bp + Vertex.outcode]
        %assign %%corner %%corner + 1
    %endrep
    %if MOST_FACE_CORNERS > 4
        add si, 4 * Corner_size
        sub cl, 4 * Corner_size
        ja %%four
    %endif
%endmacro

; For a face with no edge in view. It may still cover the screen.
skip_face_if_shut_out:
    push si
    join_outcodes and, ALL_PLANES
    test al, al
    jz draw_face_afresh.pushed
    pop si
    unsettle
    next_face

; For a face that its edges' ends do not settle.
draw_face_afresh:
    push si
.pushed:
    unsettle
%if HANDS_OVER_EDGES
    mov bp, [kept_object]
    mov byte [bp + KeptObject.has_strangers], 1
%endif
    mov [list_end], di
    mov si, bx
    call draw_face
    mov di, [list_end]
    pop si
    next_face

; in:       bx = a face with a corner out of view
; out:      the zero flag is set if just one plane cuts it, and that is a side
; clobbers: ax, cx, si, bp
test_cut_once:
    join_outcodes or, 0
    mov ah, al
    dec ah
    or ah, NEAR_PLANE
    test al, ah
    ret

%macro add_side_if_above 3      ; a row, another, the corner that has the edge
    cmp %1, %2
    jae %%not_above
    mov ax, [si + %3 * Corner_size + Corner.edge]
    stosw
%%not_above:
%endmacro

; The end of build_polygon for a triangle whose corners are all in view.
; in: si = its ring; ah, dh, ch = its corners' rows
build_triangle:
    cmp ah, dh
    ja .second_higher
    cmp ah, ch
    jbe .from_top
.from_third:
    add si, 2 * Corner_size
    xchg ah, ch
    xchg dh, ch
    jmp short .from_top
.second_higher:
    cmp dh, ch
    ja .from_third
    add si, Corner_size
    xchg ah, dh
    xchg dh, ch
.from_top:
    mov cl, ah
    lea di, [bx + Face.polygon + 2]
    add_side_if_above cl, dh, 0
    add_side_if_above dh, ch, 1
    xor ax, ax
    stosw
    add_side_if_above cl, ch, 2
    add_side_if_above ch, dh, 1
    xor ax, ax
    stosw
    mov bp, list_polygon
    cmp ax, [bx + Face.polygon + 2]
    jne build_polygon.choose
    mov bp, skip_face
    jmp build_polygon.choose

; Builds a face's polygon from its edges' ends, and chooses its action.
build_polygon:
    push si
.pushed:
%if HANDS_OVER_EDGES
    mov word [bx + Face.check], choose_check
%endif
    push di
    open_ring
%if FEWEST_FACE_CORNERS == 3
    cmp cl, 3 * Corner_size
    jne .any
    mov di, [si]
    mov ax, [di + Vertex.outcode]
    mov di, [si + Corner_size]
    mov dx, [di + Vertex.outcode]
    mov di, [si + 2 * Corner_size]
    or al, dl
    or al, [di + Vertex.outcode]
    jnz .any
    mov ch, [di + Vertex.row]
    jmp build_triangle
.any:
%endif
    mov di, sides               ; ch gathers the odd ends' bits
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
    test dx, ~(END_UPPER * BOTH_ENDS)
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
    sub cl, Corner_size
    jnz .side
    mov bp, list_polygon
    mov dx, skip_face
    test ch, ch
    jnz .close_border

.split:                         ; bp, dx = the action with rows, and without
    mov si, sides
    mov cx, di
    sub cx, si
    jz .no_rows
    shr cx, 1
    mov dx, cx
    rep movsw
    mov si, sides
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
    mov bp, draw_face_afresh
    jmp .choose

.close_border:
    mov bp, skip_face_if_shut_out
    test ch, END_CUT
    jz .choose
    mov ax, [first_entry]
    test ax, ax
    js .closed
    mov dx, [first_entry + 2]
    call follow_border
    jc .this_frame_afresh
.closed:
    mov bp, list_bordered_polygon
    mov dx, bp
    jmp .split
.this_frame_afresh:
    mov word [bx + Face.action], build_polygon
    pop di
    jmp draw_face_afresh.pushed

.odd:                           ; bp = the edge, dl = where the outline enters
    test dl, END_HARD
    jnz .afresh
    test dl, END_HIDDEN
    jz .cut
    or ch, dl
    jmp .next_side
.cut:
    test ch, END_CUT
    jnz .started
    or ch, END_CUT
    mov ax, NO_SIDE
    mov [first_entry], ax
    mov [last_exit], ax
    push bx
    mov bx, [bx + Face.borders]
    inc ax
    mov [bx + Border.upper], ax
    mov [bx + Border_size + Border.upper], ax
    pop bx
.started:
    test dl, END_CUT
    jz .entered
    push dx
    call open_cut_end
    cmp byte [last_exit], NO_SIDE
    jne .rejoins
    mov [first_entry], ax
    mov [first_entry + 2], dx
    pop dx
    jmp short .entered
.rejoins:
    call follow_border
    pop dx
    jc .this_frame_afresh
.entered:
    test dx, END_UPPER * BOTH_ENDS
    jz .added
    mov ax, bp
    cmp dh, END_UPPER
    sbb ax, -1
    stosw
.added:
    mov dl, dh
    test dl, END_CUT
    jz .left_in_view
    call open_cut_end
    mov [last_exit], ax
    mov [last_exit + 2], dx
.left_in_view:
    jmp .next_side

; in:       dl = a cut end of the edge at bp
; out:      ax = its side of the frustum, dx = where its row is
open_cut_end:
    mov ax, dx
    and ax, END_SIDE
    and dx, END_SECOND
    add dx, bp
    add dx, KeptEdge.rows
    ret

; Adds the borders from last_exit to where the outline comes back into view.
; in:       ax, dx = that end, as from open_cut_end; bx = the face; di = the end
;           of `sides`
; out:      di stepped; carry if rounding leaves the way in doubt
; clobbers: ax, dx
follow_border:
    push cx
    push si
    push bp
    mov ch, al
    mov cl, [last_exit]
    sub al, cl
    and al, END_SIDE
    cmp al, END_SIDE            ; three corners one way are one the other way
    je .doubtful
    mov ax, [last_exit + 2]
.side:                          ; cl = the side, ax = where it is joined
    mov si, dx
    cmp cl, ch
    je .have_end
    mov si, cx
    and si, END_SIDE
    add si, corner_rows
.have_end:
    push si
    mov bp, [bx + Face.borders]
    cmp cl, LEFT_SIDE
    je .upright
    cmp cl, RIGHT_SIDE
    jne .level
    add bp, Border_size
    xchg ax, si
.upright:                       ; from the row at ax down to that at si
    cmp word [bp + Border.upper], 0
    jne .doubtful_side
    mov [bp + Border.upper], ax
    mov [bp + Border.lower], si
    push word [si]
    xchg ax, si
    pop ax
    cmp [si], al
    ja .doubtful_side
    sbb ax, ax
    mov [bp + Border.has_rows], al
    jz .passed
    xchg ax, bp
    cmp cl, RIGHT_SIDE
    sbb ax, -1
    stosw
.passed:
    pop ax
    cmp cl, ch
    je .done
    inc cx
    inc cx
    and cl, END_SIDE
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
