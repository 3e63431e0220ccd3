; Rows along lines, and how lines lie to one another: the twin of the rest of
; line.cc.

zone clip

; Line::RowAt.
; in:       bp = a line that is not level, ah = the column
; out:      al = the row
; clobbers: ah, dx
row_at:
    mov al, 255
    sub ax, [bp + Line.x]
    sbb dx, dx
    xor ax, dx
    xor dx, [bp + Line.rising]
    jnz .top
    div word [bp + Line.slope]
    mov dx, [bp + Line.top]
    add al, dl
    jc .bottom
    test ah, ah
    jnz .bottom
    cmp al, dh
    jae .bottom
    inc ax
    ret
.bottom:
    mov al, dh
    ret
.top:
    mov al, [bp + Line.top]
    ret

; The rows on both sides of a split, mostly from one division.
; in:       bp = a line that is not level, cl = the column after the split
; out:      al, ah = the rows in columns cl - 1 and cl
; clobbers: bx, dx
rows_beside:
    mov ah, cl
    mov al, 255
    mov bx, [bp + Line.rising]
    not bx
    add ah, bl                  ; the column that is nearer the line's top
    sub ax, [bp + Line.x]
    sbb dx, dx
    xor ax, dx
    cmp dx, bx
    je .twice
    mov bx, [bp + Line.slope]
    test bh, bh
    jz .twice
    push dx
    xor dx, dx
    div bx
    add al, [bp + Line.top]
    jc .past
    cmp al, [bp + Line.bottom]
    jae .past
    inc ax
    mov ah, al
    dec bh                      ; the other column is 256 further on
    cmp dx, bx
    pop dx
    jb .done
    cmp al, [bp + Line.bottom]
    je .done
    inc ah
    test dx, dx
    jz .done
    xchg al, ah
.done:
    ret
.past:
    pop dx
    mov al, [bp + Line.bottom]
    mov ah, al
    ret
.twice:
    mov ah, cl
    call row_at
    xchg ax, bx
    mov ah, cl
    dec ah
    call row_at
    mov ah, bl
    ret

; Line::XAt.
; in:       bx = a line that is not level, al = one of its rows
; out:      ax = its x there
; clobbers: dx
x_at:
    sub al, [bx + Line.top]
    mov ah, 0
    mul word [bx + Line.step]
    add ax, [bx + Line.x]
    ret

; Compare.
; in:       bp = a line, ax = its rows; bx = the address of a Border
; out:      dl = ABOVE if the line is above the border anywhere, and BELOW
; clobbers: cx, dh
compare_borders:
    mov cx, [bx + Border.rows]
    xor dx, dx
    cmp al, cl
    je .left_known
    sbb dx, -BELOW
.left_known:
    cmp ah, ch
    je .tied
    sbb dh, -BELOW
    or dl, dh
    cmp al, cl
    je .tied
.done:
    ret
.tied:
    ; Lines that run the same way can cross within the row that they share.
    cmp al, ah
    je .done
    ja .rising
    cmp cl, ch
    jae .done
    cmp al, cl
    jne .right_end
    push ax
    call .compare_row
    pop ax
.right_end:
    cmp ah, [bx + Border.right]
    jne .done
    push ax
    mov al, ah
    dec ax
    call .compare_row
    pop ax
    ret
.rising:
    cmp cl, ch
    jbe .done
    cmp al, cl
    jne .rising_right_end
    push ax
    dec ax
    call .compare_row
    pop ax
.rising_right_end:
    cmp ah, [bx + Border.right]
    jne .done
    push ax
    mov al, ah
    call .compare_row
    pop ax
    ret
.compare_row:                   ; al = the row
    push bx
    push dx
    mov cx, ax
    mov bx, [bx + Border.line]
    call x_at
    xchg ax, cx
    mov bx, bp
    call x_at
    mov dx, [bx + Line.rising]
    xor ax, dx
    xor cx, dx
    pop dx
    pop bx
    cmp cx, ax
    je .done
    sbb al, al
    add al, BELOW
    or dl, al
    ret

; CrossingOf.
; in:       as compare_borders, and cx = the columns
; out:      cl = the column
; clobbers: ax, bx, ch, dx
crossing_of:
    mov dx, [bx + Border.rows]
    cmp dl, dh
    je .level_border
    cmp al, ah
    je .level_line
    sub al, dl
    jnc .left_gap
    neg al
.left_gap:
    sub ah, dh
    jnc .right_gap
    neg ah
.right_gap:
    mov bl, ah
    mov bh, 0
    mov ah, bh
    stc
    adc bx, ax
    add bx, bx
    stc
    adc ax, ax
    inc cx
    mov dl, ch
    sub dl, cl
    mov dh, 0
    mul dx
    div bx
    add cl, al
    ret
.level_border:
    mov bx, bp
    xchg ax, dx
    jmp .meet
.level_line:
    mov bx, [bx + Border.line]
.meet:
    call x_at
    mov cl, ah
    ret
