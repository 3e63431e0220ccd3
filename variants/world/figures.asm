; Clips things to the windows: the twin of the rest of figures.cc.

section .data
; A box's two Lines, for when it must be clipped along a slope.
box_lines:
    dw clip_top
    times Line_size - 2 db 0
    dw clip_bottom
    times Line_size - 2 db 0
    dw fill_figure

section .bss
drawn_figures: resw 1           ; the farthest
seen_figure:   resw 1           ; the one being drawn
figure_window: resw 1           ; what stands for the pane before a copy

zone things

; Goes on to the next window after si that has some of the columns cx.
; out:      ax = its columns
%macro next_window_in 1         ; where to go if there is none
%%next:
    mov si, [si]
    mov ax, [si + Pane.columns]
    cmp ah, cl
    jbe %%next
    cmp al, ch
    jae %1
%endmacro

; Canvas::DrawFigures, for a figure that shares columns with the wall.
; in:       bx = the SeenFigure, dx = what links to it, bp = the SeenWall,
;           cx and si as for draw_lines, di = the next free pane
; out:      bx = what links to the next; di
; clobbers: ax, dx
draw_figure:
    mov ax, [bx + SeenFigure.depth]
    cmp ax, [bp + SeenWall.left]
    jae .not_nearer_than_left
    cmp ax, [bp + SeenWall.right]
    jae .beside
.in_front:
    push cx
    push si
    push bp
    mov bp, bx
    mov ax, [bx + SeenFigure.pending]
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
    jmp short draw_shape
.not_nearer_than_left:
    cmp ax, [bp + SeenWall.right]
    jae .behind
.beside:
    push bx
    push cx
    push dx
    mov ds, [bx + SeenFigure.figure]
    mov ax, [Figure.x]
    mov cx, [Figure.y]
    mov ds, [bp + SeenWall.wall]
    call side_of
    mov ax, ss
    mov ds, ax
    pop dx
    pop cx
    pop bx
    jg .in_front
.behind:
    ret
.left_part:
    mov cl, al
    mov [bx + SeenFigure.pending], ch
    jmp .draw
.starts_within:
    cmp ch, ah
    jb .draw
    mov ch, ah
    mov [bx + SeenFigure.pending + 1], cl
    jmp .draw

; The rest of that, with bp = the SeenFigure and cx = its columns to draw.
figure_drawn:
    pop bx
    pop bp
    pop si
    pop cx
    ret
has_parts:
    jmp draw_parts
draw_shape:
    mov dx, [bp + SeenFigure.rows]
    test dx, dx
    jz has_parts
    next_window_in figure_drawn
    mov bx, [si + Pane.bottom + Border.rows]
    cmp dh, bl
    ja .low
    cmp dh, bh
    ja .low
.bottom_known:
    mov bx, [si + Pane.top + Border.rows]
    cmp dl, bl
    jb .high
    cmp dl, bh
    jb .high
.top_known:
    push cx
    intersect_columns
    call add_figure_box
    pop cx
.next:
    cmp ch, [si + Pane.end]
    jbe figure_drawn
    jmp draw_shape
.low:
    cmp dl, bl
    jb .bottom_cuts
    cmp dl, bh
    jae .next
.bottom_cuts:
    mov dh, bl
    cmp bl, bh
    je .bottom_known
    jmp short .clip
.high:
    cmp dh, bl
    ja .top_cuts
    cmp dh, bh
    jbe .next
.top_cuts:
    mov dl, bl
    cmp bl, bh
    je .top_known
.clip:
    mov ax, [bp + SeenFigure.rows]
    mov dl, ah
    mov dh, ah
    mov ah, al
    mov [box_lines + Line.ends], ax
    mov [box_lines + Line_size + Line.ends], dx
    mov [seen_figure], bp
    mov bp, box_lines
    call clip_to_window
    mov bp, [seen_figure]
    jmp .next

draw_parts:
    push word [line_columns]
    mov [seen_figure], bp
    add bp, SeenFigure_size
    mov ax, [bp + Part.columns]
.part:
    push cx
    push si
    push bp
    mov [line_columns], ax
    intersect_columns
    cmp cl, ch
    jae .part_drawn
    add bp, Part_size
.window:
    next_window_in .part_drawn
    push bp
    call clip_to_window
    pop bp
    cmp ch, [si + Pane.end]
    ja .window
.part_drawn:
    pop bp
    pop si
    pop cx
    mov bp, [bp + Part.next]
    mov ax, [bp + Part.columns]
    test ax, ax
    jnz .part
    pop word [line_columns]
    jmp figure_drawn

; Takes a copy of a window through a figure's Lines.
; in:       si = the window, cx = the columns, bp = the first line,
;           di = the next free pane
; out:      di
; clobbers: ax, bx, dx, bp
clip_to_window:
    push cx
    push si
    mov [figure_window], di
    mov ax, last_window
    stosw
    lodsw
    times (Pane.colour - Pane.columns) / 2 movsw
    inc di
    inc di
    mov si, figure_window
    call draw_lines
    pop si
    pop cx
    ret

    narrow top, 0, clip_top
    narrow bottom, 0, clip_bottom

; Gives the window to the figure, as a last Line's routine.
fill_figure:
    push word [si]
    mov bp, [seen_figure]
    mov ax, [bp + SeenFigure.colour]
    mov [si + Pane.colour], ax
    mov bx, si
    call add_figure_patch
    pop ax
    mov bx, [window_before]
    mov [bx], ax
    ret

; Gives a figure a box, or widens its last. A box's pane stands for its lines,
; so that they are no other patch's.
; in:       bp = the SeenFigure, cx = the columns, dl and dh = the top and
;           bottom, di = the next free pane
; out:      di
; clobbers: ax, bx, dx
add_figure_box:
    mov bx, [bp + SeenFigure.patches]
    test bx, bx
    jnz .later
.new:
    cmp di, panes_end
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
    mov ax, [bp + SeenFigure.colour]
    stosw
    jmp short add_figure_patch
.no_room:
    jmp out_of_room
.later:
    cmp bx, [bx + Pane.top + Border.line]
    jne .new
    cmp dl, [bx + Pane.top + Border.left]
    jne .new
    cmp dh, [bx + Pane.bottom + Border.left]
    jne .new
    cmp cl, [bx + Pane.end]
    je .on_right
    cmp ch, [bx + Pane.first]
    jne .new
    mov [bx + Pane.first], cl
    ret
.on_right:
    mov [bx + Pane.end], ch
    ret

; With its first patch, a figure joins those to draw, in order.
; in:       bx = a pane, bp = the SeenFigure
; clobbers: ax, bx, dx
add_figure_patch:
    mov ax, bx
    xchg ax, [bp + SeenFigure.patches]
    mov [bx], ax
    test ax, ax
    jnz .done
    mov ax, [bp + SeenFigure.depth]
    mov bx, drawn_figures - SeenFigure.drawn
.farther:
    mov dx, bx
    mov bx, [bx + SeenFigure.drawn]
    test bx, bx
    jz .insert
    cmp ax, [bx + SeenFigure.depth]
    jb .farther
    je .tied
.insert:
    mov [bp + SeenFigure.drawn], bx
    mov bx, dx
    mov [bx + SeenFigure.drawn], bp
.done:
    ret
.tied:
    mov ds, [bp + SeenFigure.figure]
    mov ax, [Figure.number]
    mov ds, [ss:bx + SeenFigure.figure]
    cmp ax, [Figure.number]
    push ss
    pop ds
    mov ax, [bp + SeenFigure.depth]
    jb .farther
    jmp .insert

; Canvas::OutlineFigures.
; clobbers: every register but ds and es
outline_figures:
    mov bp, [drawn_figures]
    jmp short .any_more
.figure:
    push word [bp + SeenFigure.drawn]
    mov si, [bp + SeenFigure.patches]
    cmp word [si], 0
    jne .patch
    call outline_patch
    jmp short .outlined
.patch:
    mov cl, [si + Pane.first]
    file_patch si
    xchg ax, [si]
    xchg ax, si
    test si, si
    jnz .patch
    mov cx, [bp + SeenFigure.columns]
    call outline_columns
.outlined:
    pop bp
.any_more:
    test bp, bp
    jnz .figure
    ret
