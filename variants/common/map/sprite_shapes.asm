; Projects things: the twin of Canvas::SeeSprite in sprites.cc.
;
; prefix: sprite_

%if SpriteSeen_size + 2 * (SpritePart_size + 2 * MapLine_size + 2) + \
    4 > MAP_SEEN_SPARE_BYTES
    %error a sprite may not fit beyond map_seen_walls_end
%endif

section .data
; Ends every room's list of SpriteSeens. It has all columns, so that any search
; of the list stops here.
sprite_last: dw 0, 255 << 8

section .bss
sprite_room_list: resw 1
; The shape that is being built, in columns and rows.
sprite_middle:    resw 1
sprite_half:      resw 1        ; of its width
sprite_top:       resw 1
sprite_bottom:    resw 1
sprite_fall:      resw 1        ; how much lower its top is at the sides

zone things

; View::RowOf.
; in:       ax = a height, bp = the sprite's scale, di = its SpriteSeen
; out:      ax
; clobbers: bx, dx
sprite_row_of:
    map_with_constant sub ax, EYE
    cwd
    xor ax, dx
    sub ax, dx
    mov bx, dx
    mul bp
    map_whole_rows [es:di + SpriteSeen.depth + 1]
    xor ax, bx
    sub bx, ax
    map_with_constant add bx, HORIZON
    xchg ax, bx
    ret

; Jumps to sprite_next unless a coordinate is within cx of the camera's.
%macro sprite_offset_in_range 3 ; where the offset goes, the field, AT_X or AT_Y
    mov ax, [%2]
    map_with_constant sub ax, %3
    mov %1, ax
    add ax, cx
    shr ax, 1
    cmp ax, cx
    jae sprite_next
%endmacro

; The end of sprite_see_room, which stands here to be within a short jump.
sprite_room_seen:
    pop ds
    mov [Room.seen], di
    push ss
    pop ds
    mov bx, di
    mov ax, [sprite_room_list]
    stosw
    ret

; Canvas::SeeSprite, for each sprite of a room that is new in this frame.
; in:       ds = the room, di = the next free byte of map_seen_walls
; out:      bx = the head of its SpriteSeens; di; ds = ss
; clobbers: ax, cx, dx, si, bp
sprite_see_room:
    push ds
    map_with_constant mov word [Room.frame], FRAME
    mov word [ss:sprite_room_list], sprite_last
    mov ax, [Room.sprites]
    dec ax
    mov ds, ax
sprite_next:
    mov ax, ds
    inc ax
    mov ds, ax
    mov cx, [Sprite.range]
    jcxz sprite_room_seen
    sprite_offset_in_range si, Sprite.x, AT_X
    sprite_offset_in_range bp, Sprite.y, AT_Y
    ; Rotate the offset into the view with three multiplies, not four: ahead and
    ; aside both start from sine * (x + y).
    lea dx, [bp + si]
    map_with_constant mov ax, SINE
    imul dx
    xchg ax, cx
    mov bx, dx
    map_with_constant mov ax, SINE_LESS_COSINE
    imul si
    mov si, cx
    sub si, ax
    mov ax, bx
    sbb ax, dx
    js sprite_next              ; behind the camera
    xchg ax, bp
    map_with_constant mov dx, LESS_BOTH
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
    cmp cx, MAP_NEAREST_SPRITE
    jb .unseen
    sub bl, [Sprite.radius]
    sbb bh, 0
    cmp bx, cx
    jl .in_view                 ; some of it is within 45 degrees of ahead
.unseen:
    jmp sprite_next
.no_room:
    jmp out_of_room
.near:                          ; lengths are in 128ths of a unit
    add bp, bp
    rcr si, 1
    mov bp, bx
    mov bx, 255
    mov ah, [Sprite.radius]
    mov al, bh
    shr ax, 1
    mul bx
    div cx
    xchg ax, si
    imul bx
    jmp short .divide
.in_view:
    cmp di, map_seen_walls_end
    jae .no_room
    map_depth_of
    mov [es:di + SpriteSeen.depth], cx
    xchg ax, bx
    test cx, cx
    jns .near
    and ch, ~(MAP_DEPTH_FAR >> 8)
    mov al, 127
    mul byte [Sprite.radius]
    cwd
    div cx
    xchg ax, si
    mov ax, 127
    imul bp
    mov bp, bx
.divide:
    idiv cx
    xchg ax, cx                 ; si = half its width, cx = its middle less 128
    mov ax, [Sprite.top]
    call sprite_row_of
    push ax
    mov ax, [Sprite.bottom]
    call sprite_row_of
    xchg ax, dx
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
    xchg ax, [ss:sprite_room_list]
    stosw
    mov ax, cx
    stosw
    stosw
    mov ax, ds
    stosw
    mov ax, [Sprite.colour]
    stosw
    xor ax, ax
    stosw
    cmp si, MAP_LEAST_SHAPED_HALF_WIDTH
    jae .wide
.box:                           ; a box, or too narrow for its shape to show
    mov ax, ROWS
    cmp bx, ax
    ja .past_rows
    cmp dx, ax
    ja .past_rows
.held:
    mov al, bl
    mov ah, dl
    stosw
    add di, SpriteSeen_size - SpriteSeen.depth
.nothing:
    jmp sprite_next
.past_left:
    xor cx, cx
    jmp .first_known
.past_right:
    mov ax, 255
    jmp .end_known
.past_rows:                     ; it reaches above or below the screen
    xchg ax, bx
    call map_hold_row
    xchg ax, bx
    xchg ax, dx
    call map_hold_row
    xchg ax, dx
    cmp bx, dx
    jne .held
    sub di, SpriteSeen.rows     ; wholly off the screen: take the record back
    mov ax, [es:di + SpriteSeen.next]
    mov [ss:sprite_room_list], ax
    jmp sprite_next
.wide:                          ; a gable or a diamond: a left and a right half
    cmp byte [Sprite.shape], MAP_SHAPE_BOX
    je .box
    stosw
    add di, SpriteSeen_size - SpriteSeen.depth
    xchg bx, dx
    mov [ss:sprite_middle], bp
    mov [ss:sprite_half], si
    mov [ss:sprite_top], dx
    mov [ss:sprite_bottom], bx
    sub bx, dx
    shr bx, 1
    cmp byte [Sprite.shape], MAP_SHAPE_DIAMOND
    je .falls
    shr bx, 1
.falls:
    mov [ss:sprite_fall], bx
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
    call sprite_add_half
    pop ax
    pop cx
    mov ah, 255
    call sprite_add_half
    xor ax, ax
    stosw
    jmp sprite_next

; Adds a SpritePart for the columns that are in both cx and ax, if any.
; in:       ds = the sprite, di = where
; out:      di
; clobbers: ax, bx, cx, dx, si, bp
sprite_add_half:
    call map_share_columns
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
    mov word [es:di], sprite_clip_top
    add di, MapLine.ends
    mov cx, [ss:sprite_top]
    add ax, cx
    add cx, si
    call map_add_line
    mov word [es:di], sprite_clip_bottom
    add di, MapLine.ends
    pop dx
    mov ax, [ss:sprite_bottom]
    mov cx, ax
    cmp byte [Sprite.shape], MAP_SHAPE_DIAMOND
    jne .bottom
    sub cx, si
    sub ax, dx
.bottom:
    call map_add_line
    mov ax, sprite_fill
    stosw
    mov [bp + SpritePart.next], di
.done:
    ret
.fall_at:                       ; the fall at the column before al, into ax
    mov ah, 0
    sub ax, [ss:sprite_middle]
    jns .distance
    neg ax
.distance:
    jz .known
    cmp ax, [ss:sprite_half]
    je .side
    mul word [ss:sprite_fall]
    div word [ss:sprite_half]
.known:
    ret
.side:
    mov ax, [ss:sprite_fall]
    ret
