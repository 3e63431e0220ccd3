; Clips things to the windows: the twin of the rest of sprites.cc.
;
; prefix: sprite_

section .data
; The MapLines that clip a box to a window whose rim slopes across it.
sprite_box_lines:
    dw sprite_clip_top
    times MapLine_size - 2 db 0
    dw sprite_clip_bottom
    times MapLine_size - 2 db 0
    dw sprite_fill

section .bss
sprite_drawn_list: resw 1       ; those that have patches, farthest first
sprite_current:    resw 1       ; the one being drawn
sprite_window:     resw 1       ; a list head for a window's copy

zone things

; Goes on to the next window after si that has some of the columns cx.
; out:      ax = its columns
%macro sprite_next_window_in 1  ; where to go if there is none
%%next:
    mov si, [si]
    mov ax, [si + MapPane.columns]
    cmp ah, cl
    jbe %%next
    cmp al, ch
    jae %1
%endmacro

; Canvas::DrawSprites, for a sprite that shares columns with the wall. It is
; drawn in those if it is nearer than the wall, and they leave its `pending`.
; in:       bx = the SpriteSeen, dx = what links to it, bp = the MapSeenWall,
;           cx and si as for map_draw_lines, di = the next free pane
; out:      bx = what links to the next; di
; clobbers: ax, dx
sprite_draw:
    mov ax, [bx + SpriteSeen.depth]
    cmp ax, [bp + MapSeenWall.left]
    jae .not_nearer_than_left
    cmp ax, [bp + MapSeenWall.right]
    jae .beside
.in_front:                      ; it is nearer than the wall
    push cx
    push si
    push bp
    mov bp, bx
    mov ax, [bx + SpriteSeen.pending]
    cmp cl, al
    ja .starts_within
    cmp ch, ah
    jb .left_part
    xchg ax, cx
    mov ax, [bx]                ; nothing is left of it to draw
    mov bx, dx
    mov [bx], ax
.draw:
    push bx
    jmp short sprite_draw_shape
.not_nearer_than_left:
    cmp ax, [bp + MapSeenWall.right]
    jae .behind
.beside:                        ; its depth is between those of the wall's ends
    push bx
    push cx
    push dx
    mov ds, [bx + SpriteSeen.sprite]
    mov ax, [Sprite.x]
    mov cx, [Sprite.y]
    mov ds, [bp + MapSeenWall.wall]
    call map_side_of
    mov ax, ss
    mov ds, ax
    pop dx
    pop cx
    pop bx
    jg .in_front
.behind:
    ret
.left_part:                     ; the wall has its first columns only
    mov cl, al
    mov [bx + SpriteSeen.pending], ch
    jmp .draw
.starts_within:                 ; the wall has its middle or its last columns
    cmp ch, ah
    jb .draw
    mov ch, ah
    mov [bx + SpriteSeen.pending + 1], cl
    jmp .draw

; The rest of sprite_draw starts at sprite_draw_shape, with bp = the SpriteSeen
; and cx = its columns to draw. A box is cut by a level rim, or left whole,
; without any MapLine; dl and dh are its top and bottom.
sprite_drawn:
    pop bx
    pop bp
    pop si
    pop cx
    ret
sprite_has_parts:
    jmp sprite_draw_parts
sprite_draw_shape:
    mov dx, [bp + SpriteSeen.rows]
    test dx, dx
    jz sprite_has_parts
    sprite_next_window_in sprite_drawn
    mov bx, [si + MapPane.bottom + MapBorder.rows]
    cmp dh, bl
    ja .low
    cmp dh, bh
    ja .low
.bottom_known:
    mov bx, [si + MapPane.top + MapBorder.rows]
    cmp dl, bl
    jb .high
    cmp dl, bh
    jb .high
.top_known:
    push cx
    map_intersect_columns
    call sprite_add_box
    pop cx
.next:
    cmp ch, [si + MapPane.end]
    jbe sprite_drawn
    jmp sprite_draw_shape
.low:                           ; it reaches below the window's bottom
    cmp dl, bl
    jb .bottom_cuts
    cmp dl, bh
    jae .next                   ; wholly below
.bottom_cuts:
    mov dh, bl
    cmp bl, bh
    je .bottom_known
    jmp short .clip
.high:                          ; it reaches above the window's top
    cmp dh, bl
    ja .top_cuts
    cmp dh, bh
    jbe .next                   ; wholly above
.top_cuts:
    mov dl, bl
    cmp bl, bh
    je .top_known
.clip:                          ; a sloped rim cuts it
    mov ax, [bp + SpriteSeen.rows]
    mov dl, ah
    mov dh, ah
    mov ah, al
    mov [sprite_box_lines + MapLine.ends], ax
    mov [sprite_box_lines + MapLine_size + MapLine.ends], dx
    mov [sprite_current], bp
    mov bp, sprite_box_lines
    call sprite_clip_to_window
    mov bp, [sprite_current]
    jmp .next

; The same for a shape that is SpriteParts.
sprite_draw_parts:
    push word [map_line_columns]
    mov [sprite_current], bp
    add bp, SpriteSeen_size
    mov ax, [bp + SpritePart.columns]
.part:
    push cx
    push si
    push bp
    mov [map_line_columns], ax
    map_intersect_columns
    cmp cl, ch
    jae .part_drawn
    add bp, SpritePart_size
.window:
    sprite_next_window_in .part_drawn
    push bp
    call sprite_clip_to_window
    pop bp
    cmp ch, [si + MapPane.end]
    ja .window
.part_drawn:
    pop bp
    pop si
    pop cx
    mov bp, [bp + SpritePart.next]
    mov ax, [bp + SpritePart.columns]
    test ax, ax
    jnz .part
    pop word [map_line_columns]
    jmp sprite_drawn

; Clips a sprite to a window, by narrowing a copy of the window to the sprite's
; MapLines. What is left of the copy becomes the sprite's patch.
; in:       si = the window, cx = the columns, bp = the first line,
;           di = the next free pane
; out:      di
; clobbers: ax, bx, dx, bp
sprite_clip_to_window:
    push cx
    push si
    mov [sprite_window], di
    mov ax, map_last_window
    stosw
    lodsw
    times (MapPane.colour - MapPane.columns) / 2 movsw
    inc di
    inc di
    mov si, sprite_window
    call map_draw_lines
    pop si
    pop cx
    ret

    map_narrow_window top, 0, sprite_clip_top
    map_narrow_window bottom, 0, sprite_clip_bottom

; The routine of a sprite's last MapLine: makes the window the sprite's patch.
sprite_fill:
    push word [si]
    mov bp, [sprite_current]
    mov ax, [bp + SpriteSeen.colour]
    mov [si + MapPane.colour], ax
    mov bx, si
    call sprite_add_patch
    pop ax
    mov bx, [map_window_before]
    mov [bx], ax
    ret

; Gives a sprite a rectangular patch, or widens its last one. Such a patch has
; no MapLines, so it holds its own address in their place: the outliner then
; never takes its rims for a continuation of another patch's.
; in:       bp = the SpriteSeen, cx = the columns, dl and dh = the top and
;           bottom, di = the next free pane
; out:      di
; clobbers: ax, bx, dx
sprite_add_box:
    mov bx, [bp + SpriteSeen.patches]
    test bx, bx
    jnz .later
.new:
    cmp di, map_panes_end
    jae .no_room
    mov bx, di
    inc di
    inc di
    mov ax, cx
    stosw
    mov ax, bx
    stosw
    mov al, dl
    mov ah, dl
    stosw
    mov ax, bx
    stosw
    mov al, dh
    mov ah, dh
    stosw
    mov ax, [bp + SpriteSeen.colour]
    stosw
    jmp short sprite_add_patch
.no_room:
    jmp out_of_room
.later:
    cmp bx, [bx + MapPane.top + MapBorder.line]
    jne .new
    cmp dl, [bx + MapPane.top + MapBorder.left]
    jne .new
    cmp dh, [bx + MapPane.bottom + MapBorder.left]
    jne .new
    cmp cl, [bx + MapPane.end]
    je .on_right
    cmp ch, [bx + MapPane.first]
    jne .new
    mov [bx + MapPane.first], cl
    ret
.on_right:
    mov [bx + MapPane.end], ch
    ret

; Adds a patch to a sprite. With its first, the sprite is inserted in
; sprite_drawn_list, by depth and then by number.
; in:       bx = a pane, bp = the SpriteSeen
; clobbers: ax, bx, dx
sprite_add_patch:
    mov ax, bx
    xchg ax, [bp + SpriteSeen.patches]
    mov [bx], ax
    test ax, ax
    jnz .done
    mov ax, [bp + SpriteSeen.depth]
    mov bx, sprite_drawn_list - SpriteSeen.drawn
.farther:
    mov dx, bx
    mov bx, [bx + SpriteSeen.drawn]
    test bx, bx
    jz .insert
    cmp ax, [bx + SpriteSeen.depth]
    jb .farther
    je .tied
.insert:
    mov [bp + SpriteSeen.drawn], bx
    mov bx, dx
    mov [bx + SpriteSeen.drawn], bp
.done:
    ret
.tied:
    mov ds, [bp + SpriteSeen.sprite]
    mov ax, [Sprite.number]
    mov ds, [ss:bx + SpriteSeen.sprite]
    cmp ax, [Sprite.number]
    push ss
    pop ds
    mov ax, [bp + SpriteSeen.depth]
    jb .farther
    jmp .insert

; Canvas::OutlineSprites.
; clobbers: every register but ds and es
sprite_outline_all:
    mov bp, [sprite_drawn_list]
    jmp short .any_more
.sprite:
    push word [bp + SpriteSeen.drawn]
    mov si, [bp + SpriteSeen.patches]
    cmp word [si], 0
    jne .patch
    call map_outline_patch
    jmp short .outlined
.patch:
    mov cl, [si + MapPane.first]
    map_file_patch si
    xchg ax, [si]
    xchg ax, si
    test si, si
    jnz .patch
    mov cx, [bp + SpriteSeen.columns]
    call map_outline_columns
.outlined:
    pop bp
.any_more:
    test bp, bp
    jnz .sprite
    ret
