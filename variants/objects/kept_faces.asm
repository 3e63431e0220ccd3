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
    mov bp, [kept_object]
    mov byte [bp + KeptObject.unsettled], 1
%endmacro

; in:       bx = the object, si = its front faces, di = the list's end
; clobbers: all but es
act_on_faces:
    mov byte [bx + KeptObject.unsettled], 0
    next_face

end_of_faces:
    mov [list_end], di
    ret

; For a face that is wholly in view, but crosses no row.
skip_face:
    unsettle
    next_face

; For a face that has an edge cut. Only its borders' rows are out of date.
list_bordered_polygon:
    push si
    call is_face_simple
    jc draw_face_afresh.pushed
    unsettle
    mov bp, [bx + Face.borders]
%rep 2
    %push
    mov si, [bp + Border.upper]
    test si, si
    jz %$unused
    lodsb
    mov si, [bp + Border.lower]
    mov ah, [si]
    mov [bp + Edge.top], ax
    cmp al, ah
    ja build_polygon.pushed
    sbb al, al
    cmp al, [bp + Border.has_rows]
    jne build_polygon.pushed
%$unused:
    add bp, Border_size
    %pop
%endrep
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
    jmp skip_face

; For a face that its edges' ends do not settle.
draw_face_afresh:
    push si
.pushed:
    unsettle
    mov [list_end], di
    mov si, bx
    call draw_face
    mov di, [list_end]
    pop si
    next_face

zone clip

; Sets the carry unless the eye is as high above the face in bx as ClearHeights
; asks. May return. Clobbers ax, cx, dx, si, bp; finds ch = 0.
%ifnmacro test_clear_of_eye
%macro test_clear_of_eye 0
    %if HAS_PLANES
        mov al, [eye_position]
        imul byte [bx + Face.byte_normal]
        xchg ax, dx
        %assign axis 1
        %rep 2
            mov al, [eye_position + 2 * axis]
            imul byte [bx + Face.byte_normal + axis]
            add dx, ax
            %assign axis axis + 1
        %endrep
        %undef axis
        mov cl, [eye_step]
        mov ax, [bx + Face.offset]
        sar ax, cl
        sub dx, ax
        js %%low
        mov si, [bx + Face.clear_heights]
        add si, cx
        add si, cx
        cmp dx, [clear_heights + si]
        ret
%%low:
    %endif
    stc
%endmacro
%endif

; Finds whether clipping is sure to leave just what is in view of a face's
; edges, joined anticlockwise along the frustum's sides. It is if only one side
; cuts the face, or if the eye is well above it.
; in:       bx = the face
; out:      carry if not
; clobbers: ax, cx, dx, si, bp
is_face_simple:
    join_outcodes or, 0
    mov ah, al
    dec ah
    and ah, SIDE_PLANES
    or ah, NEAR_PLANE
    test al, ah
    jnz .several
    ret
.several:
    test_clear_of_eye
    ret

zone setup

; Builds a face's polygon from its edges' ends, and chooses its action.
build_polygon:
    push si
.pushed:
    push di
    open_ring                   ; ch gathers the odd ends' bits
    mov di, sides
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
