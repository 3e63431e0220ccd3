; Puts polygons into span-list's rows, each over what is there.
;
; prefix: spans_

section .bss
spans_flip:   resb 1            ; turns one row's pattern into the next's
spans_bottom: resb 1            ; the row after the trapezoid's last

zone screen

; Leaves if a row's last span would be at %1, which is past its room.
%macro spans_check_row_room 1
    %if SPANS_ROWS_CAN_OVERFLOW
        cmp %1, SPANS_ROW_FULL
        ja .overflow
    %endif
%endmacro

; Goes on to the next row, or the next trapezoid. Each common case ends with a
; copy of this, which saves a jump.
%macro spans_step_row 1         ; the left slope
    add dx, %1
    add bp, [trapezoid_right_slope]
    xor cl, [spans_flip]
    add bx, 4
    dec ch
    %ifidn %1, si
        jnz .row
    %else
        jz %%done
        mov si, %1
        jmp .row
    %%done:
    %endif
    jmp .trapezoid
%endmacro

; in:       si = a polygon
; clobbers: all but ds
spans_insert_polygon:
    trapezoid_open_polygon
    xor ah, al
    mov [spans_flip], ah
    xchg ax, di
    mov cl, bl
    mov al, bl
    extent_extend_up al
    mov bh, 0
    add bx, bx
    add bx, bx
    add bx, spans_rows
    jmp .open
.closed:
    extent_extend_down cl
    ret
.trapezoid:
    mov di, cx
    mov cl, [spans_bottom]
.open:
    mov ch, cl
    trapezoid_next .closed
    mov [spans_bottom], cl
    sub cl, ch
    xchg ax, di
    mov ch, cl
    mov cl, al
    mov si, [trapezoid_left_slope]

; dx, bp = the left and right x, si = the left slope, cl = the pattern, ch = the
; rows left, bx = the row in spans_rows
.row:
    mov ax, bp
    mov al, dh
%if COLUMNS != 256
    and ax, COLUMN_MASK * 0x101
%endif
    cmp al, ah
    jae .next_row
    les di, [bx]
    scasb
    jb .among
    ja .apart
    ; It starts where the last span ends.
    mov al, cl
    scasb
    je .lengthens
.append:
    spans_check_row_room di
    mov [bx], di
    xchg al, ah
    stosw
.next_row:
    spans_step_row si

.lengthens:
    mov [es:di - 2], ah
    jmp .next_row

; A span of background comes between it and the last.
.apart:
    inc di
    stosb
    mov al, 0
    stosb
    spans_check_row_room di
    mov [bx], di
    mov al, ah
    mov ah, cl
    stosw
    spans_step_row si

%if SPANS_ROWS_CAN_OVERFLOW
.overflow:
    jmp out_of_room
%endif

; It starts left of the last span's end. The spans that its ends fall in are
; cut, those between are dropped, and those beyond are shuffled by the
; difference: two places right at the most.
.among:
    mov di, SPANS_ROW_GUARD
.find_cut:
%rep 4
    scasb
    jbe .cut
    inc di
%endrep
    jmp .find_cut

.joins_left:
    cmp ah, [es:di - 1]
    jbe .next_row               ; it changes nothing
    mov al, [es:di - 3]         ; the span before keeps its end
    mov si, [bx]
    cmp ah, [es:si]
    lea si, [di + 1]
    jb .left_known
    jmp .covers_last

.cut:
    cmp cl, [es:di]
    je .joins_left
    mov si, [bx]
    cmp ah, [es:si]
    lea si, [di + 3]            ; where the spans beyond go
    jae .covers_last
.left_known:
    xchg al, ah
    dec di
    scasb
    jb .beyond
.find_beyond:
    inc di
    scasb
    jnb .find_beyond
.beyond:
    cmp cl, [es:di]
    je .joins_right
    dec di
.right_known:
    sub si, di
    jbe .no_longer

    push cx
    mov cx, [bx]
    add [bx], si
    xchg cx, di
    sub cx, di
    neg cx
    shr cx, 1
    inc cx
    xchg si, di
    add di, si
    spans_check_row_room di
    push es
    pop ds
    std
    rep movsw
    cld
    pop cx
    mov [di - 2], ah
    mov ah, cl
    stosw
    push ss
    pop ds
    spans_step_row [trapezoid_left_slope]

.joins_right:
    mov al, [es:di - 1]
    inc di
    jmp .right_known

.covers_last:
    xchg al, ah
    lea di, [si - 2]
    spans_check_row_room di
    mov [bx], di
    jmp .store

.no_longer:
    jb .shorter
    dec di
    dec di
.store:
    mov [es:di - 2], ah
    mov ah, cl
    stosw
    spans_step_row [trapezoid_left_slope]

.shorter:
    push cx
    mov cx, [bx]
    add [bx], si
    sub cx, di
    sar cx, 1
    inc cx
    xchg si, di
    add di, si
    push di
    push es
    pop ds
    rep movsw
    push ss
    pop ds
    pop di
    pop cx
    dec di
    dec di
    jmp .store
