; Sides of lines, depths and rows: the twin of the rest of view.cc.

zone project

%if SlantedFork.x != Wall.x || SlantedFork.along_y != Wall.along_y
    %error side_of takes a fork or a wall
%endif

; in:       ds = a wall or a slanted fork; for side_of, ax and cx = x and y
; out:      dx:ax = Axis::Side; flags for jg, jl and je as compared with 0
; clobbers: bx, cx
side_of_camera:
    with mov ax, AT_X
    with mov cx, AT_Y
side_of:
    sub ax, [Wall.x]
    sub cx, [Wall.y]
; The same for the direction ax, cx.
side_of_direction:
    mov bx, [Wall.along_x]
    test bx, bx
    jz side_north_south
    mov dx, [Wall.along_y]
    test dx, dx
    jz side_east_west
slanted_side:                   ; bx, dx = its `along`
    imul dx
    xchg ax, cx
    xchg bx, dx
    imul dx
    xchg ax, cx
    sub ax, cx
    sbb bx, dx
    mov dx, bx
    jnz .signed
    test ax, ax
    jz .signed
    inc bx
.signed:
    ret
side_north_south:
    sub bx, [Wall.along_y]
    xchg ax, cx
side_east_west:
    xchg ax, cx
    test bx, bx
    js .as_it_is
    neg ax
.as_it_is:
    cwd
    test ax, ax
    ret

; View::DepthOf.
; in:       dx:ax = a distance ahead (24.8)
; out:      cx, ax = Depth::code and Depth::scale
; clobbers: dx
%macro depth_of 0
    mov cl, ah
    mov ch, dl
    cmp al, 0x80
    sbb cx, FIRST_TABLED_DEPTH - 1
    cmp cx, TABLED_DEPTHS
    jb %%tabled
    call divided_depth
    jmp short %%done
%%tabled:
    mov dx, bx
    mov bx, cx
    add bx, bx
    mov ax, [cs:bx + scales]
    mov bx, dx
    add cx, DEPTH_FAR + FIRST_TABLED_DEPTH
%%done:
%endmacro

; The same, for any distance.
divided_depth:
    test dx, dx
    jg .far
    js .least
    test ax, ax
    js .far
    xchg ax, cx
    cmp cx, DEPTH_LEAST
    jae .scale
.least:
    mov cx, DEPTH_LEAST
.scale:
    mov dx, SCALE_DIVIDEND >> 16
    mov ax, SCALE_DIVIDEND & 0xffff
    div cx
    ret
.far:
    mov cl, ah
    mov ch, dl
    add al, al
    adc cx, 0
    jns .held
    mov cx, 0x7fff
.held:
    call .scale
    or ch, DEPTH_FAR >> 8
    ret

; Finds where a wall leaves the view, on the left or on the right.
; in:       ds = the wall
; out:      cx, ax = Depth::code and Depth::scale
; clobbers: bx, dx
depth_at_left:
    ; The edge's direction, reversed: its side is then the rate of closing.
    with mov ax, SINE_LESS_COSINE
    with mov cx, LESS_BOTH
    jmp short depth_at_edge
depth_at_right:
    with mov ax, LESS_BOTH
    with mov cx, SINE_LESS_COSINE
    neg cx
depth_at_edge:
    mov dx, [Wall.along_y]
    mov bx, [Wall.along_x]
    test bx, bx
    jz .north_south
    test dx, dx
    jnz .slanted
    with mov ax, AT_Y
    sub ax, [Wall.y]
    neg bx
    jmp short .along_axis
.north_south:
    xchg ax, cx
    mov bx, dx
    with mov ax, AT_X
    sub ax, [Wall.x]
    test bx, bx
.along_axis:
    jns .signed
    neg ax
    neg cx
.signed:
    xor dx, dx
    cmp cx, dx
    jle .farthest
.divide:                        ; dx:ax = the distance, cx = the rate
    xor bx, bx
    cmp ax, cx
    jae .long
    test dx, dx
    jnz .long
    xchg ax, dx
.low_word:
    div cx
    mov dx, bx
.known:
    depth_of
    ret
.long:
    cmp dx, cx
    jae .farthest
    div cx
    xchg ax, bx
    cmp bx, 0x80
    jb .low_word
.farthest:
    mov dx, 0x7f
    mov ax, 0xffff
    jmp .known
.slanted:
    call slanted_side
    jle .farthest
    push ax
    push dx
    call side_of_camera
    pop bx
    pop cx
.halve:
    test bx, bx
    jz .divide
    shr dx, 1
    rcr ax, 1
    shr bx, 1
    rcr cx, 1
    jmp .halve

; Rounds a height times a scale to rows.
; in:       dx:ax = the product
; out:      ax
; clobbers: dx
%macro whole_rows 1             ; the high byte of the Depth::code
    test byte %1, DEPTH_FAR >> 8
    jz %%near
    add ax, ax
    adc dx, 0
    xchg ax, dx
    jmp short %%done
%%farthest:
    mov ax, FARTHEST_ROW
    jmp short %%done
%%near:
    add al, al
    mov al, ah
    mov ah, dl
    adc ax, 0
    adc dh, 0
    jnz %%farthest
    cmp ax, FARTHEST_ROW
    ja %%farthest
%%done:
%endmacro
