; Draws the walls that a variant finds: the twin of canvas.cc.
;
; prefix: map_
; public: draw_barred_wall

MAP_SEEN_SPARE_BYTES equ 128

section .bss
map_next_seen:      resw 1
; A MapSeenWall or a SpriteSeen, with its MapLines, for each that this frame has
; projected (frame_records.h). Room is checked once, before each is started, so
; one whole record and a room's list head may spill past the end.
map_seen_walls:     resb WORLD_SEEN_BYTES
map_seen_walls_end: resb MAP_SEEN_SPARE_BYTES

%if MapSeenWall_size + 5 * MapLine_size + 2 > MAP_SEEN_SPARE_BYTES
    %error a wall may not fit beyond map_seen_walls_end
%endif

section .data
; The screen's top and bottom are level lines, with the background beyond them.
; Of these four MapLines, only the routine and the colour are ever read.
map_screen_top:    dw 0, 0
map_screen_bottom: dw 0, 0
map_background:    dw map_fill_window, 0
map_bar_line:      dw map_fill_window, 0

zone clip

; Starts a frame with one window, which is the whole viewport.
; in:       ds = ss
; clobbers: ax, cx, di
map_canvas_begin:
    mov word [map_next_seen], map_seen_walls
    mov word [sprite_drawn_list], 0
    mov di, map_panes
    mov [map_windows], di
%if MapPane.top != 4 || MapPane.bottom != 8
    %error a MapPane is written in order
%endif
    mov ax, map_last_window
    stosw
    mov ax, 255 << 8
    stosw
    mov ax, map_screen_top
    stosw
    xor ax, ax
    stosw
    mov ax, map_screen_bottom
    stosw
    mov ax, ROWS * 0x101
    stosw
    stosw
    mov [map_next_pane], di
    ret

; Gives the background to any window that a broken map has left open, so that
; the patches still tile the screen.
; in:       ds = ss
; clobbers: every register but ds and es
map_fill_open_windows:
    mov si, map_windows
    mov cx, 255 << 8
    mov bp, map_background
    mov di, [map_next_pane]
    cmp word [si], map_last_window
    je .done
    call map_draw_lines
    mov [map_next_pane], di
.done:
    ret

; Draws the sprites that stand in front of a wall, then the wall, and returns.
; in:       ds = es = ss, ax = ss, bp = the MapSeenWall, cx = the Room that the
;           wall faces, or 0 if that has no sprites; si as for map_draw_lines,
;           [map_line_columns]; the columns to draw are on the stack
%macro map_draw_seen_wall 0
    inline_zone clip
    jcxz %%no_sprites
    mov es, cx
    map_with_constant cmp word [es:Room.frame], FRAME
    jne %%new_room
    mov bx, [es:Room.seen]
    mov es, ax
%%listed:
    pop cx
    mov di, [map_next_pane]
%%sprite:                       ; find one still to draw in these columns
    mov dx, bx
    mov bx, [bx]
    mov ax, [bx + SpriteSeen.pending]
    cmp al, ch
    jae %%sprite
    cmp ah, cl
    jbe %%sprite
    cmp bx, sprite_last
    jne %%overlaps
    add bp, MapSeenWall_size
    call map_draw_lines
    mov [map_next_pane], di
    ret
%%overlaps:
    call sprite_draw
    jmp %%sprite
%%no_sprites:
    pop cx
    mov di, [map_next_pane]
    add bp, MapSeenWall_size
    call map_draw_lines
    mov [map_next_pane], di
    ret
%%new_room:                     ; its sprites are not projected yet
    mov es, ax
    push si
    push bp
    mov di, [map_next_seen]
    mov ds, cx
    call sprite_see_room
    mov [map_next_seen], di
    pop bp
    pop si
    jmp %%listed
    end_inline_zone
%endmacro

; As draw_wall, and then fills the columns of each bar: Canvas::DrawBars.
draw_barred_wall:
    push ds
    push cx
    call draw_wall
    pop dx
    pop ds
    cmp word [Wall.frame], 0    ; it was edge-on
    je .done
    mov ax, [Wall.fill]
    mov [ss:map_bar_line + MapLine.colour], ax
    mov si, [Wall.first_bar]
    mov al, [Wall.bars]
.bar:
    push ax
    push dx
    push si
    push dx
    mov ds, si
    call map_columns_of_bar
    pop ax
    jae .next
    call map_share_columns
    jae .next
    map_find_window .next
    push ss
    pop ds
    mov si, di
    mov di, [map_next_pane]
    mov bp, map_bar_line
    call map_draw_lines
    mov [map_next_pane], di
.next:
    pop si
    pop dx
    pop ax
    inc si
    inc si
    dec al
    jnz .bar
.done:
    ret

; map_intersect_columns, as a routine; with flags for jae if there are none.
map_share_columns:
    map_intersect_columns
    cmp cl, ch
    ret
