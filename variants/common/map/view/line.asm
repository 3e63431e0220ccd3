; Lines on the screen: the twin of line.cc.
;
; prefix: map_

; The routine of a sloped MapLine is this many bytes before a level one's.
MAP_SLOPED_ENTRY equ 6

MAP_ABOVE equ 1
MAP_BELOW equ 2

zone project

; Ends a level line at the row al.
%macro map_end_level_line 0
    mov ah, al
    stosw
    add di, MapLine_size - MapLine.top
%endmacro

; Finishes a MapLine whose ends are on the screen and on different rows.
; in:       al, ah = its top and bottom, COUNT = the rows between them;
;           bx = the columns, di = the line's `ends`
; out:      di = past the line
; clobbers: ax, dx, COUNT
%macro map_finish_line 3+       ; falling or rising, COUNT, how to leave
%ifidn %1, rising
    mov dl, ah
    mov dh, al
    xchg ax, dx
    stosw
    xchg ax, dx
%else
    stosw
%endif
    stosw
    xor ax, ax
    cwd
    mov ah, bh
    stc
    sbb ah, bl
    div %2
    mov %2, ax
    shr ax, 1
    cmp dx, ax
    jae %%mend
%%mended:
%ifidn %1, rising
    not ax
    add ah, bh
    stosw
    mov ax, %2
    neg ax
    stosw
    xchg ax, %2
    stosw
%else
    stc
    adc ah, bl
    stosw
    xchg ax, %2
    stosw
    stosw
%endif
    xor ax, ax
    stosw
    %3
%%mend:
    push %2
    call map_mend_line
    jmp %%mended
%endmacro

; Corrects the two rare cases of map_finish_line. A line of one column becomes
; level. A slope that was rounded down makes a steep line longer, by whole rows.
; in:       dx = the division's remainder, ax = half the slope, which is on the
;           stack and is popped; di = the line's `x`
; clobbers: dx
map_mend_line:
    push bp
    mov bp, sp
    push ax
    push di
    sub di, MapLine.x
    cmp word [bp + 4], 0
    je .one_column
    stc
    sbb dx, ax
    jc .done
    xchg ax, dx
    xor dx, dx
    div word [bp + 4]
    mov dl, [es:di + MapLine.bottom]
    mov dh, 0
    stc
    adc ax, dx
    call map_hold_row
    mov [es:di + MapLine.bottom], al
    cmp dl, [es:di + MapLine.ends]
    je .end_known
    inc di
.end_known:
    mov [es:di + MapLine.ends], al
    jmp short .done
.one_column:
    mov ax, [es:di + MapLine.top]
    add al, ah
    rcr al, 1
    mov ah, al
    mov [es:di + MapLine.ends], ax
    add word [es:di + MapLine.routine], MAP_SLOPED_ENTRY
.done:
    pop di
    pop ax
    pop bp
    ret 2

; Clamps the row in ax to the screen: 0 to ROWS.
map_hold_row:
    cmp ax, ROWS
    jbe .done
    mov ax, ROWS
    jg .done
    xor ax, ax
.done:
    ret

; Line::Through, for any rows.
; in:       cx, ax = the left and right rows; ss:bp = the columns;
;           di = the line's `ends`, after a routine for a level line
; out:      di = past the line
; clobbers: ax, bx, cx, dx
map_add_line:
    mov dx, [bp]
    stc
    sbb dh, dl
    jz .one_column
    xor bx, bx
    cmp cx, ax
    jle .ordered
    xchg ax, cx
    dec bx
.ordered:                       ; cx = the higher end, ax = the lower
    mov [es:di + MapLine.seam - MapLine.ends], bx ; for a while, -1 if it rises
    mov bx, ax
    call map_hold_row
    mov dl, al
    mov ax, cx
    call map_hold_row
    cmp al, dl
    je .level
    push si
    push ax
    mov dl, 0
    mov si, dx                  ; the width
    xchg ax, dx
    xor dx, dx
    sub cx, bx
    neg cx
    div cx
    cmp ax, 1
    adc ax, 0
    cmp cx, bx                  ; is the higher end above the screen?
    mov cx, ax                  ; the slope
    pushf
    shr ax, 1
    dec si
    popf
    jbe .started
    xchg ax, bx
    dec ax
    mul cx
    add bx, ax
    mov ax, si
    sub ax, bx
.started:                       ; ax = the x of its first row, from that end
    mov bx, ax                  ; how far in its first row starts
    xchg ax, si
    sub ax, bx
    xor dx, dx
    div cx
    pop dx
    stc
    adc ax, dx
    jc .too_low
    cmp ax, ROWS
    jbe .store
.too_low:
    mov al, ROWS
.store:
    pop si
    mov dh, al
    mov ax, dx
    cmp word [es:di + MapLine.seam - MapLine.ends], 0
    jne .rising
    stosw
    stosw
    stc
    adc bh, [bp]
    xchg ax, bx
    stosw
    mov ax, cx
    jmp .slopes
.rising:
    xchg al, ah
    stosw
    xchg ax, dx
    stosw
    not bx
    add bh, [bp + 1]
    xchg ax, bx
    stosw
    mov ax, cx
    neg ax
.slopes:
    stosw
    xchg ax, cx
    stosw
    xor ax, ax
    stosw
    sub word [es:di - MapLine_size], MAP_SLOPED_ENTRY
    ret
.one_column:
    sub ax, cx
    sar ax, 1
    add ax, cx
    call map_hold_row
.level:
    map_end_level_line
    ret
