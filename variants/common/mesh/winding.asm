; The one rule for whether a face is drawn: ObjectView::WindsForwards.
;
; prefix: mesh_

section .bss
mesh_determinant_low:  resd 1
mesh_determinant_high: resd 1

zone facing

; in:       es:si = the face
; out:      the sign flag is set if it is drawn
; clobbers: ax, bx, cx, dx, di, bp
mesh_winds_forwards:
    push si
    mesh_winding_corners
    mesh_test_outcodes
    jnz mesh_determinant_sign
; The same for the projected vertices in bp, bx and di, with si pushed.
.on_screen:
    mesh_screen_step ax, bx, screen_x
    mesh_screen_step dx, di, screen_y
    mesh_screen_step cx, bx, screen_y
    mesh_screen_step si, di, screen_x
    ; Products of opposite signs need not be worked out.
    mov bx, ax
    xor bx, dx
    mov di, cx
    xor di, si
    xor di, bx
    jns .multiply
    test cx, cx
    jz .multiply
    test si, si
    jz .multiply
    test bx, bx
    pop si
    ret
.multiply:
    imul dx
    xchg ax, cx
    xchg dx, si
    imul dx
    sub cx, ax
    sbb si, dx
    pop si
    ret

; RunAnticlockwise.
; in:       bp, bx, di = projected vertices
; out:      the sign flag is set if they do
; clobbers: ax, bx, cx, dx, di
mesh_run_anticlockwise:
    push si
    jmp mesh_winds_forwards.on_screen

; Adds one of Determinant's terms, as two sums a word apart.
%macro mesh_determinant_term 4  ; the three axes in turn, mov or add
    mov ax, [bx + Vertex.%2]
    imul word [di + Vertex.%3]
    xchg ax, cx
    mov si, dx
    mov ax, [bx + Vertex.%3]
    imul word [di + Vertex.%2]
    sub cx, ax
    sbb si, dx
    xchg ax, cx
    cwd
    sub si, dx                  ; the low word is to be read as signed
    imul word [bp + Vertex.%1]
    mesh_accumulate %4, mesh_determinant_low
    xchg ax, si
    imul word [bp + Vertex.%1]
    mesh_accumulate %4, mesh_determinant_high
%endmacro

%macro mesh_accumulate 2        ; mov or add, where
    %1 [%2], ax
    %ifidn %1, mov
        mov [%2 + 2], dx
    %else
        adc [%2 + 2], dx
    %endif
%endmacro

; The end of mesh_winds_forwards for vertices that are not all projected.
mesh_determinant_sign:
    mesh_determinant_term x, y, z, mov
    mesh_determinant_term y, z, x, add
    mesh_determinant_term z, x, y, add
    mov ax, [mesh_determinant_low + 2]
    cwd
    add ax, [mesh_determinant_high]
    adc dx, [mesh_determinant_high + 2]
    pop si
    ret
