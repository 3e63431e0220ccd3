; A line's row in a column, and where two lines cross: the twin of the rest of
; line.cc. A falling line goes down to the right, and a rising one up.
;
; prefix: map_

zone clip

; The first step of Line::RowAt: how far a column is from the line's upper end,
; in 256ths of a column. Jumps to BEFORE if it is at or beyond that end, where
; the row is the line's top.
; out:      ax
%macro map_run_to 5             ; falling or rising, the line, a register,
                                ; `in` or `before` that column, BEFORE
    mov ax, [%2 + MapLine.x]
%ifidn %4, in
    stc
    sbb ah, %3
%else
    sub ah, %3
%endif
%ifidn %1, falling
    jnc %5
    not ax
%else
    jc %5
%endif
%endmacro

; Line::RowAt. A column within one slope of the upper end needs no division.
; in:       ROW = the line's top
; out:      ROW
; clobbers: ax, dx
%macro map_row_at 5             ; as map_run_to, but ROW for BEFORE
    map_run_to %1, %2, %3, %4, %%done
    inc %5
    cmp ax, [%2 + MapLine.slope]
    jb %%done
    xor dx, dx
    div word [%2 + MapLine.slope]
    add al, %5
    adc ah, 0
    mov %5, [%2 + MapLine.bottom]
    jnz %%done
    cmp al, %5
    jae %%done
    mov %5, al
%%done:
%endmacro

; A sloped line's rows in some of its columns.
; in:       bp = the line, bx = its `ends`, cx = the columns, [map_line_columns]
; out:      ax = its rows in the first and last
; clobbers: bx, dx
%macro map_rows_over 1          ; falling or rising
%ifidn %1, falling
    cmp ch, [map_line_columns + 1]
    je %%bottom_known
    mov bh, bl
    map_row_at falling, bp, ch, before, bh
%%bottom_known:
    map_row_at falling, bp, cl, in, bl
%else
    cmp cl, [map_line_columns]
    je %%bottom_known
    mov bl, bh
    map_row_at rising, bp, cl, in, bl
%%bottom_known:
    map_row_at rising, bp, ch, before, bh
%endif
    xchg ax, bx
%endmacro

; Stores a sloped border's rows on each side of a split. Unless the line is
; steep, they differ by at most one, so one division gives both.
; in:       bx = its line, cl = the first column of its second part
; clobbers: ax, dx
%macro map_part_border 4+      ; falling or rising, where the rows before and in
                                ; that column go, how to leave
%ifidn %1, falling
    %define %%higher %2
    %define %%lower %3
    %define %%lower_column in
%else
    %define %%higher %3
    %define %%lower %2
    %define %%lower_column before
%endif
    map_run_to %1, bx, cl, %%lower_column, %%at_top
    mov dx, [bx + MapLine.slope]
    test dh, dh
    jz %%steep
    cmp ax, dx
    jb %%first_step
    xor dx, dx
    div word [bx + MapLine.slope]
    stc
    adc al, [bx + MapLine.top]
    adc ah, 0
    jnz %%at_bottom
    cmp al, [bx + MapLine.bottom]
    ja %%at_bottom
    mov %%lower, al
    cmp dh, 1                   ; the other column's run is 256 less
    sbb al, ah
    mov %%higher, al
    %4
%%first_step:
    mov al, [bx + MapLine.top]
    inc ax
    mov %%lower, al
    cmp ax, 0x100
    sbb al, 0
    mov %%higher, al
    %4
%%at_bottom:
    inc bx
%%at_top:
    mov al, [bx + MapLine.top]
    mov %%lower, al
    mov %%higher, al
    %4
%%steep:
    call map_steep_%1_rows
    mov %2, al
    mov %3, ah
    %4
%endmacro

; in:       as map_part_border
; out:      al, ah = the rows before and in the column
; clobbers: dx
%macro map_steep_rows 1
map_steep_%1_rows:
    push cx
    mov ch, [bx + MapLine.top]
    map_row_at %1, bx, cl, before, ch
    push cx
    mov ch, [bx + MapLine.top]
    map_row_at %1, bx, cl, in, ch
    pop ax
    mov al, ah
    mov ah, ch
    pop cx
    ret
%endmacro

    map_steep_rows falling
    map_steep_rows rising

; Line::XAt.
; in:       bx = a line that is not level, al = one of its rows
; out:      ax = its x there
; clobbers: dx
map_border_x_at:
    sub al, [bx + MapLine.top]
    mov ah, 0
    mul word [bx + MapLine.step]
    add ax, [bx + MapLine.x]
    ret

; Compare, in line.cc.
; in:       bp = a line, ax = its rows; bx = the address of a MapBorder
; out:      dl = MAP_ABOVE if the line is above the border in some column, plus
;           MAP_BELOW if it is below it in some
; clobbers: cx, dh
map_compare_borders:
    mov cx, [bx + MapBorder.rows]
    xor dx, dx
    cmp al, cl
    je .left_known
    sbb dx, -MAP_BELOW
.left_known:
    cmp ah, ch
    je .tied
    sbb dh, -MAP_BELOW
    or dl, dh
    cmp al, cl
    je .tied
.done:
    ret
.tied:
    ; They have the same row at an end. If both rise or both fall, they may
    ; still cross within that row, so their x there decides.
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
    cmp ah, [bx + MapBorder.right]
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
    cmp ah, [bx + MapBorder.right]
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
    mov bx, [bx + MapBorder.line]
    call map_border_x_at
    xchg ax, cx
    mov bx, bp
    call map_border_x_at
    mov dx, [bx + MapLine.ends]
    cmp dh, dl
    sbb dx, dx                  ; -1 if it rises
    xor ax, dx
    xor cx, dx
    pop dx
    pop bx
    cmp cx, ax
    je .done
    sbb al, al
    add al, MAP_BELOW
    or dl, al
    ret

; CrossingOf.
; in:       as map_compare_borders, and cx = the columns
; out:      cl = the column
; clobbers: ax, bx, ch, dx
map_crossing_of:
    mov dx, [bx + MapBorder.rows]
    cmp dl, dh
    je .level_border
    cmp al, ah
    je .level_line
    sub al, dl                  ; both slope: interpolate between the ends' gaps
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
    mov bx, [bx + MapBorder.line]
.meet:                          ; where the sloped one reaches the level one
    call map_border_x_at
    mov cl, ah
    ret
