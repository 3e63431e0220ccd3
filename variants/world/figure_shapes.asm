; Projects things: the twin of Canvas::SeeFigure in figures.cc.

; What is worked out once a frame for a figure. Its parts follow, then a 0.
struc SeenFigure
    .pending: resw 1
    .depth:   resw 2            ; and the scale
    .figure:  resw 1            ; its record, which also gives its order
    .columns: resw 1
    .colour:  resw 1
    .patches: resw 1
    .drawn:   resw 1            ; the next nearer one that has patches
endstruc

; Its two Lines follow, then the address of fill_figure.
struc Part
    .columns: resw 1
    .next:    resw 1
endstruc

; A room's figures that are in view and not yet wholly drawn.
struc Listing
    .next:   resw 1
    .figure: resw 1
endstruc

section .bss
figure_middle: resw 1
figure_half:   resw 1
figure_top:    resw 1
figure_bottom: resw 1
figure_fall:   resw 1

zone things

; in:       ax = a room that is new in this frame,
;           di = the next free byte of `seen`
; out:      ax = the head of its Listings, or 0 if it has none; di
; clobbers: bx, cx, dx, si, bp
see_room:
    push ds
    push ax
    mov ds, ax
    with mov ax, FRAME
    mov [Room.frame], ax
    mov ds, [Room.figures]
    xor si, si
    xor bx, bx
    jmp short .figure
.list:
    push ds
    push si
    push bx
    mov ds, ax
    with mov ax, FRAME
    cmp ax, [Figure.frame]
    je .known
    call see_figure
.known:
    mov cx, [Figure.seen]
    pop bx
    pop si
    pop ds
    jcxz .figure
    need_room di, seen_end
    xchg ax, bx
    mov bx, di
    stosw
    xchg ax, cx
    stosw
.figure:
    lodsw
    test ax, ax
    jnz .list
    xchg ax, bx
    test ax, ax
    jz .listed
    stosw
    lea ax, [di - 2]
.listed:
    pop ds
    mov [Room.seen], ax
    pop ds
    ret

; in:       ax = a height, bp = a SeenFigure
; out:      ax = its row
; clobbers: bx, dx
figure_row:
    lea bx, [bp + SeenFigure.depth]
    with sub ax, EYE
    jg .above
    neg ax
    call rows_for
    with add ax, HORIZON
    ret
.above:
    call rows_for
    neg ax
    with add ax, HORIZON
    ret

; Canvas::SeeFigure.
; in:       ds = the figure, ax = the frame, di = the next free byte of `seen`
; out:      [Figure.seen], di
; clobbers: ax, bx, cx, dx, si, bp
see_figure:
    mov [Figure.frame], ax
    mov word [Figure.seen], 0
    mov al, FIGURE_RANGE_IN_RADII
    mul byte [Figure.radius]
    xchg ax, bx
    mov si, [Figure.x]
    mov bp, [Figure.y]
    with sub si, AT_X
    with sub bp, AT_Y
    lea ax, [bx + si]
    mov dx, bp
    add dx, bx
    add bx, bx
    cmp ax, bx
    jae .unseen
    cmp dx, bx
    jae .unseen
    mov ax, si
    mov dx, bp
    ahead_of
    mov bl, ah
    mov bh, dl
    test dh, dh
    jnz .unseen
    cmp bx, NEAREST_FIGURE
    jae .ahead
.unseen:
    ret
.ahead:
    push dx
    push ax
    with mov ax, SINE
    imul si
    xchg ax, si
    mov cx, dx
    with mov ax, COSINE
    imul bp
    sub si, ax
    sbb cx, dx                  ; cx:si = aside
    mov ax, si
    mov dh, cl
    mov dl, ah                  ; in whole units
    mov bp, dx
    jns .right
    not dx
.right:
    sub dl, [Figure.radius]
    sbb dh, 0
    cmp dx, bx
    pop ax
    pop dx
    jge .unseen
    need_room di, seen_end
    push cx
    depth_of
    pop dx
    xchg bp, di                 ; di = aside in whole units
    mov [bp + SeenFigure.depth], cx
    mov [bp + SeenFigure.depth + 2], ax
    mov bx, 127
    mov al, [Figure.radius]
    test cx, cx
    js .far
    shr dx, 1                   ; near, it is in 128ths of a unit
    rcr si, 1
    mov di, si
    mov bl, 255
    mov ah, al
    mov al, 0
    shr ax, 1
    mul bx
    jmp short .divide
.far:
    and ch, 0x7f
    mul bl
    cwd
.divide:
    div cx
    xchg ax, si                 ; half its width
    xchg ax, di
    imul bx
    idiv cx
    add ax, 128
    mov di, bp
    mov [ss:figure_middle], ax
    mov cx, ax
    stc
    sbb cx, si
    jns .first_column
    xor cx, cx
.first_column:
    add ax, si
    cmp ax, 255
    jle .end_column
    mov ax, 255
.end_column:
    cmp cx, ax
    jge .nothing
    mov ch, al
    mov ax, [Figure.top]
    call figure_row
    push ax
    mov ax, [Figure.bottom]
    call figure_row
    pop dx
    cmp ax, dx
    jne .shows
.nothing:
    ret
.shows:
    mov [Figure.seen], di
    xchg ax, bx                 ; dx, bx = its top and bottom
    mov ax, cx
    stosw
    add di, SeenFigure.figure - SeenFigure.depth
    mov ax, ds
    stosw
    mov ax, cx
    stosw
    mov ax, [Figure.colour]
    stosw
    xor ax, ax
    stosw
    stosw
    cmp si, LEAST_SHAPED_HALF_WIDTH
    jb .box
    cmp byte [Figure.shape], SHAPE_BOX
    jne .shaped
.box:
    xchg ax, cx
    stosw
    lea ax, [di + 2 + 2 * Line_size + 2]
    stosw
    mov ax, clip_top
    stosw
    stosw
    xchg ax, dx
    call hold_row
    end_level_line
    mov ax, clip_bottom
    stosw
    stosw
    xchg ax, bx
    call hold_row
    end_level_line
    mov ax, fill_figure
    stosw
.last_part:
    xor ax, ax
    stosw
    ret
.shaped:
    mov [ss:figure_half], si
    mov [ss:figure_top], dx
    mov [ss:figure_bottom], bx
    sub bx, dx
    shr bx, 1
    cmp byte [Figure.shape], SHAPE_DIAMOND
    je .falls
    shr bx, 1
.falls:
    mov [ss:figure_fall], bx
    mov ax, [ss:figure_middle]
    test ah, ah
    jz .halves
    mov al, 255
    jns .halves
    inc ax
.halves:
    push cx
    push ax
    mov ah, al
    mov al, 0
    call add_half
    pop ax
    pop cx
    mov ah, 255
    call add_half
    jmp .last_part

; Adds a Part for the columns that are in both cx and ax, if any.
; in:       ds = the figure, di = where
; out:      di
; clobbers: ax, bx, cx, dx, si, bp
add_half:
    call share_columns
    jae .done
    mov bp, di
    mov ax, cx
    stosw
    stosw
    inc ax
    call .fall_at
    xchg ax, si
    mov al, ch
    call .fall_at
    push ax
    mov word [es:di], clip_top
    add di, Line.ends
    mov cx, [ss:figure_top]
    add ax, cx
    add cx, si
    call add_line
    mov word [es:di], clip_bottom
    add di, Line.ends
    pop dx
    mov ax, [ss:figure_bottom]
    mov cx, ax
    cmp byte [Figure.shape], SHAPE_DIAMOND
    jne .bottom
    sub cx, si
    sub ax, dx
.bottom:
    call add_line
    mov ax, fill_figure
    stosw
    mov [bp + Part.next], di
.done:
    ret
.fall_at:                       ; al = the column after
    mov ah, 0
    sub ax, [ss:figure_middle]
    jns .distance
    neg ax
.distance:
    mul word [ss:figure_fall]
    div word [ss:figure_half]
    ret
