; Sides of lines, depths and rows: the twin of the rest of view.cc.
;
; prefix: map_

zone project

%if SlantedFork.x != Wall.x || SlantedFork.along_y != Wall.along_y
    %error map_side_of takes a fork or a wall
%endif

; Which side of a line a point is on: above 0 in front. Along an axis, `along`
; is 1 or -1 and needs no multiply.
; in:       ds = a wall or a slanted fork; for map_side_of, ax and cx = x and y
; out:      dx:ax = Axis::Side; flags for jg, jl and je as compared with 0
; clobbers: bx, cx
map_side_of_camera:
    map_with_constant mov ax, AT_X
    map_with_constant mov cx, AT_Y
map_side_of:
    sub ax, [Wall.x]
    sub cx, [Wall.y]
; The same for the direction ax, cx.
map_side_of_direction:
    mov bx, [Wall.along_x]
    test bx, bx
    jz map_side_north_south
    mov dx, [Wall.along_y]
    test dx, dx
    jz map_side_east_west
map_slanted_side:               ; bx, dx = its `along`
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
map_side_north_south:
    sub bx, [Wall.along_y]
    xchg ax, cx
map_side_east_west:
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
%macro map_depth_of 0
    mov cl, ah
    mov ch, dl
    cmp al, 0x80
    sbb cx, MAP_FIRST_TABLED_DEPTH - 1
    cmp cx, MAP_TABLED_DEPTHS
    jb %%tabled
    call map_divided_depth
    jmp short %%done
%%tabled:
    mov dx, bx
    mov bx, cx
    add bx, bx
    mov ax, [cs:bx + map_scales]
    mov bx, dx
    add cx, MAP_DEPTH_FAR + MAP_FIRST_TABLED_DEPTH
%%done:
%endmacro

; The same by division, for a distance that map_scales does not hold.
map_divided_depth:
    test dx, dx
    jg .far
    js .least
    test ax, ax
    js .far
    xchg ax, cx
    cmp cx, MAP_DEPTH_LEAST
    jae .scale
.least:
    mov cx, MAP_DEPTH_LEAST
.scale:
    mov dx, MAP_SCALE_DIVIDEND >> 16
    mov ax, MAP_SCALE_DIVIDEND & 0xffff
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
    or ch, MAP_DEPTH_FAR >> 8
    ret

; The depth at which a wall crosses the view's left or right side: the camera's
; distance from the wall, over the rate at which that side's ray nears it.
; in:       ds = the wall
; out:      cx, ax = Depth::code and Depth::scale
; clobbers: bx, dx
map_depth_at_left:
    ; The ray's direction, reversed. Its Axis::Side is then that rate.
    map_with_constant mov ax, SINE_LESS_COSINE
    map_with_constant mov cx, LESS_BOTH
    jmp short map_depth_at_edge
map_depth_at_right:
    map_with_constant mov ax, LESS_BOTH
    map_with_constant mov cx, SINE_LESS_COSINE
    neg cx
map_depth_at_edge:
    mov dx, [Wall.along_y]
    mov bx, [Wall.along_x]
    test bx, bx
    jz .north_south
    test dx, dx
    jnz .slanted
    map_with_constant mov ax, AT_Y
    sub ax, [Wall.y]
    neg bx
    jmp short .along_axis
.north_south:
    xchg ax, cx
    mov bx, dx
    map_with_constant mov ax, AT_X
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
    map_depth_of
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
    call map_slanted_side
    jle .farthest
    push ax
    push dx
    call map_side_of_camera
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
%macro map_whole_rows 1         ; the high byte of the Depth::code
    test byte %1, MAP_DEPTH_FAR >> 8
    jz %%near
    add ax, ax
    adc dx, 0
    xchg ax, dx
    jmp short %%done
%%farthest:
    mov ax, MAP_FARTHEST_ROW
    jmp short %%done
%%near:
    add al, al
    mov al, ah
    mov ah, dl
    adc ax, 0
    adc dh, 0
    jnz %%farthest
    cmp ax, MAP_FARTHEST_ROW
    ja %%farthest
%%done:
%endmacro
