; Draws the walls that a variant finds: the twin of canvas.cc.

; What is worked out once a frame for a wall. Its Lines follow.
struc SeenWall
    .columns: resw 1
    .left:    resw 1            ; the depth at each end
    .right:   resw 1
    .wall:    resw 1
endstruc

section .bss
next_seen: resw 1
seen:      resb WORLD_SEEN_BYTES        ; walls, figures and their lines
; Each wall and figure is checked before it is written. Its room's head may
; follow it unchecked.
SEEN_SPARE_BYTES equ 128
seen_end:  resb SEEN_SPARE_BYTES

%if SeenWall_size + 5 * Line_size + 2 > SEEN_SPARE_BYTES
    %error a wall may not fit beyond seen_end
%endif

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

; Draws a wall, and the figures before it, and returns.
; in:       ds = es = ss, ax = ss, bp = the SeenWall, cx = its room or 0, si as
;           for draw_lines, [line_columns]; the columns to draw are on the stack
%macro draw_seen_wall 0
    inline_zone clip
    jcxz %%no_figures
    mov es, cx
    with cmp word [es:Room.frame], FRAME
    jne %%new_room
    mov bx, [es:Room.seen]
    mov es, ax
%%listed:
    pop cx
    mov di, [next_pane]
%%figure:
    mov dx, bx
    mov bx, [bx]
    mov ax, [bx + SeenFigure.pending]
    cmp al, ch
    jae %%figure
    cmp ah, cl
    jbe %%figure
    cmp bx, last_figure
    jne %%overlaps
    add bp, SeenWall_size
    call draw_lines
    mov [next_pane], di
    ret
%%overlaps:
    call draw_figure
    jmp %%figure
%%no_figures:
    pop cx
    mov di, [next_pane]
    add bp, SeenWall_size
    call draw_lines
    mov [next_pane], di
    ret
%%new_room:
    mov es, ax
    push si
    push bp
    mov di, [next_seen]
    mov ds, cx
    call see_room
    mov [next_seen], di
    pop bp
    pop si
    jmp %%listed
    end_inline_zone
%endmacro

; As draw_wall, with Canvas::DrawBars.
draw_barred_wall:
    push ds
    push cx
    call draw_wall
    pop dx
    pop ds
    cmp word [Wall.frame], 0    ; it was edge-on
    je .done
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
.done:
    ret

; intersect_columns, as a routine; with flags for jae if there are none.
share_columns:
    intersect_columns
    cmp cl, ch
    ret
