; Lists an object's kept polygons, and finds those that are out of date. See
; kept.asm.
;
; Face.action is build_polygon or one of the routines here. Each is jumped to
; with bx = the face, si = the next in the object's list and di = the end of the
; render list.

section .bss
unsettled: resb 1               ; for KeptObject.unsettled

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
