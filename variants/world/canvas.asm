; Draws the walls that a variant finds: the twin of canvas.cc.

; What is worked out once a frame for a wall. Its Lines follow.
struc SeenWall
    .columns: resw 1
    .figures: resw 1            ; its room's list, or 0
    .left:    resw 1            ; the depth at each end
    .right:   resw 1
    .wall:    resw 1
endstruc

section .bss
next_seen: resw 1
seen:      resb WORLD_SEEN_BYTES        ; walls, figures and their lines
seen_end:  resb 128                     ; room for any one of them

section .data
; The screen's own rims are level lines, with the background beyond them.
screen_top:    dw 0, 0
screen_bottom: dw 0, 0
background:    dw fill_window, 0
bar_line:      dw fill_window, 0

zone clip

; Opens the whole screen.
; in:       ds = ss
; clobbers: ax, cx, di
canvas_begin:
    mov word [next_seen], seen
    mov word [drawn_figures], 0
    mov di, panes
    mov [windows], di
%if Pane.top != 4 || Pane.bottom != 8
    %error a Pane is written in order
%endif
    mov ax, last_window
    stosw
    mov ax, 255 << 8
    stosw
    mov ax, screen_top
    stosw
    xor ax, ax
    stosw
    mov ax, screen_bottom
    stosw
    mov ax, ROWS * 0x101
    stosw
    stosw
    mov [next_pane], di
    ret

; Even where a broken map leaves a window open, the patches tile the screen.
; in:       ds = ss
; clobbers: every register but ds and es
fill_open_windows:
    mov si, windows
    mov cx, 255 << 8
    mov bp, background
    mov di, [next_pane]
    cmp word [si], last_window
    je .done
    call draw_lines
    mov [next_pane], di
.done:
    ret

; in:       ds = the wall, bp = its SeenWall, cx and si as for draw_lines
draw_seen_wall:
    mov dl, [Wall.bars]
    mov ax, ss
    mov ds, ax
    mov di, [next_pane]
    mov bx, [bp + SeenWall.figures]
    test bx, bx
    jz .figures_drawn
    cmp word [bx], 0
    je .figures_drawn
    push dx
    call draw_figures
    pop dx
.figures_drawn:
    mov ax, [bp + SeenWall.columns]
    mov [line_columns], ax
    add bp, SeenWall_size
    test dl, dl
    jnz draw_barred_wall
    call draw_lines
    mov [next_pane], di
    ret

; The rest of that, with Canvas::DrawBars.
draw_barred_wall:
    push word [bp - SeenWall_size + SeenWall.wall]
    push cx
    call draw_lines
    mov [next_pane], di
    pop dx
    pop ds
    mov ax, [Wall.fill]
    mov [ss:bar_line + Line.colour], ax
    mov si, [Wall.first_bar]
    mov al, [Wall.bars]
.bar:
    push ax
    push dx
    push si
    push dx
    mov ds, si
    call columns_of_bar
    pop ax
    jae .next
    call share_columns
    jae .next
    find_window .next
    push ss
    pop ds
    mov si, di
    mov di, [next_pane]
    mov bp, bar_line
    call draw_lines
    mov [next_pane], di
.next:
    pop si
    pop dx
    pop ax
    inc si
    inc si
    dec al
    jnz .bar
    ret

; intersect_columns, as a routine; with flags for jae if there are none.
share_columns:
    intersect_columns
    cmp cl, ch
    ret
