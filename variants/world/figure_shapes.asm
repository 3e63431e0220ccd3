; Projects things: the twin of Canvas::SeeFigure in figures.cc.

; What is worked out once a frame for a figure in view.
struc SeenFigure
    .next:    resw 1            ; in its room, until it is wholly drawn
    .pending: resw 1
    .columns: resw 1
    .figure:  resw 1            ; its record
    .colour:  resw 1
    .patches: resw 1
    .rows:    resw 1            ; of a box; or 0, and Parts follow, then a 0
    .depth:   resw 1
    .drawn:   resw 1            ; the next nearer one that has patches
endstruc

; Its two Lines follow, then the address of fill_figure.
struc Part
    .columns: resw 1
    .next:    resw 1
endstruc

%if SeenFigure_size + 2 * (Part_size + 2 * Line_size + 2) + 4 > SEEN_SPARE_BYTES
    %error a figure may not fit beyond seen_end
%endif

section .data
last_figure: dw 0, 255 << 8     ; it ends every room's list, and has all columns

section .bss
room_figures:  resw 1
figure_middle: resw 1
figure_half:   resw 1
figure_top:    resw 1
figure_bottom: resw 1
figure_fall:   resw 1

zone things

; View::RowOf, for a far figure.
; in:       bp = its scale
; out:      dx
; clobbers: ax, bx
%macro far_figure_row 1         ; the height
    with mov ax, EYE
    sub ax, %1
    cwd
    xor ax, dx
    sub ax, dx
    mov bx, dx
    mul bp
    add ax, ax
    adc dx, bx
    xor dx, bx
    with add dx, HORIZON
%endmacro

; The same for a near one.
; in:       ax = the height, bp = its scale, di = its SeenFigure
; out:      ax
; clobbers: bx, dx
near_figure_row:
    with sub ax, EYE
    cwd
    xor ax, dx
    sub ax, dx
    mov bx, dx
    mul bp
    whole_rows [es:di + SeenFigure.depth + 1]
    xor ax, bx
    sub bx, ax
    with add bx, HORIZON
    xchg ax, bx
    ret

; Jumps to next_figure unless a coordinate is within cx of the camera's.
%macro offset_in_range 3        ; where the offset goes, the field, AT_X or AT_Y
    mov ax, [%2]
    with sub ax, %3
    mov %1, ax
    add ax, cx
    shr ax, 1
    cmp ax, cx
    jae next_figure
%endmacro

room_seen:
    pop ds
    mov [Room.seen], di
    push ss
    pop ds
    mov bx, di
    mov ax, [room_figures]
    stosw
    ret

; Canvas::SeeFigure, for each figure of a room that is new in this frame.
; in:       ds = the room, di = the next free byte of `seen`
; out:      bx = the head of its SeenFigures; di; ds = ss
; clobbers: ax, cx, dx, si, bp
see_room:
    push ds
    with mov word [Room.frame], FRAME
    mov word [ss:room_figures], last_figure
    mov ax, [Room.figures]
    dec ax
    mov ds, ax
next_figure:
    mov ax, ds
    inc ax
    mov ds, ax
    mov cx, [Figure.range]
    jcxz room_seen
    offset_in_range si, Figure.x, AT_X
    offset_in_range bp, Figure.y, AT_Y
    ; Ahead and aside share a product.
    lea dx, [bp + si]
    with mov ax, SINE
    imul dx
    xchg ax, cx
    mov bx, dx
    with mov ax, SINE_LESS_COSINE
    imul si
    mov si, cx
    sub si, ax
    mov ax, bx
    sbb ax, dx
    js next_figure
    xchg ax, bp
    with mov dx, LESS_BOTH
    imul dx
    add cx, ax
    adc bx, dx
    xchg ax, si
    mov dx, bp                  ; dx:ax = ahead
    mov si, cx
    mov bh, bl
    mov bl, ch
    mov bp, bx                  ; aside, in whole units
    jns .right
    not bx
.right:
    mov cl, ah
    mov ch, dl
    cmp cx, NEAREST_FIGURE
    jb .unseen
    sub bl, [Figure.radius]
    sbb bh, 0
    cmp bx, cx
    jl .in_view
.unseen:
    jmp next_figure
.no_room:
    jmp out_of_room
.near:                          ; lengths are in 128ths of a unit
    add bp, bp
    rcr si, 1
    mov bp, bx
    mov bx, 255
    mov ah, [Figure.radius]
    mov al, bh
    shr ax, 1
    mul bx
    div cx
    xchg ax, si
    imul bx
    idiv cx
    xchg ax, cx
    mov ax, [Figure.top]
    call near_figure_row
    push ax
    mov ax, [Figure.bottom]
    call near_figure_row
    xchg ax, dx
    jmp .placed
.in_view:
    cmp di, seen_end
    jae .no_room
    depth_of
    mov [es:di + SeenFigure.depth], cx
    xchg ax, bx
    test cx, cx
    jns .near
    and ch, ~(DEPTH_FAR >> 8)
    mov al, 127
    mul byte [Figure.radius]
    cwd
    div cx
    xchg ax, si
    mov ax, 127
    imul bp
    idiv cx
    xchg ax, cx
    mov bp, bx
    far_figure_row [Figure.top]
    push dx
    far_figure_row [Figure.bottom]
.placed:                        ; si = half its width, cx = its middle less 128
    pop bx                      ; bx, dx = its top and bottom
    cmp bx, dx
    je .nothing
    sub cx, -128
    mov bp, cx
    lea ax, [bp + si]
    stc
    sbb cx, si
    js .past_left
.first_known:
    cmp ax, 255
    jg .past_right
.end_known:
    cmp cx, ax
    jge .nothing
    mov ch, al
    mov ax, di
    xchg ax, [ss:room_figures]
    stosw
    mov ax, cx
    stosw
    stosw
    mov ax, ds
    stosw
    mov ax, [Figure.colour]
    stosw
    xor ax, ax
    stosw
    cmp si, LEAST_SHAPED_HALF_WIDTH
    jae .wide
.box:
    mov ax, ROWS
    cmp bx, ax
    ja .past_rows
    cmp dx, ax
    ja .past_rows
.held:
    mov al, bl
    mov ah, dl
    stosw
    add di, SeenFigure_size - SeenFigure.depth
.nothing:
    jmp next_figure
.past_left:
    xor cx, cx
    jmp .first_known
.past_right:
    mov ax, 255
    jmp .end_known
.past_rows:
    xchg ax, bx
    call hold_row
    xchg ax, bx
    xchg ax, dx
    call hold_row
    xchg ax, dx
    cmp bx, dx
    jne .held
    sub di, SeenFigure.rows
    mov ax, [es:di + SeenFigure.next]
    mov [ss:room_figures], ax
    jmp next_figure
.wide:
    cmp byte [Figure.shape], SHAPE_BOX
    je .box
    stosw
    add di, SeenFigure_size - SeenFigure.depth
    xchg bx, dx
    mov [ss:figure_middle], bp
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
    xchg ax, bp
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
    xor ax, ax
    stosw
    jmp next_figure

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
    jz .known
    cmp ax, [ss:figure_half]
    je .side
    mul word [ss:figure_fall]
    div word [ss:figure_half]
.known:
    ret
.side:
    mov ax, [ss:figure_fall]
    ret
