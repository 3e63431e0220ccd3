; The list of what is still undrawn: the twin of windows.cc. It takes each window
; through all of a wall's lines before the next, which keeps it in registers.
; Here ds = ss, and di is the next free pane wherever one may be needed.

struc Pane
    .next:    resw 1
    .columns:
    .first:   resb 1
    .end:     resb 1
    .top:     resb Border_size
    .bottom:  resb Border_size
    .colour:  resw 1
endstruc

section .data
windows:     times Pane_size db 0       ; its `next` is the first window
last_window: dw 0, 0xffff, 0, 0, 0, 0   ; it ends every list, and has no columns

section .bss
window_before: resw 1           ; the pane before the window being drawn
line_columns: resw 1            ; those of the lines being drawn
next_pane:    resw 1
patches_at:   resw 256          ; by column, a byte: the patches that start there
; Where seams share the pool, there are no patches but the figures'.
panes:        resb (Pane_size + 8 * TAKES_SEAMS) * WORLD_PANES
; After draw_lines checks a window, it may split it once, and make a patch or a
; seam for each of four lines and two seams in closing it. Before the next
; check, a figure may copy a window and split the copy.
panes_end:    resb (1 + 4 + 2 + 2) * Pane_size

zone clip

; in:       cx, ax = two ranges of columns
; out:      cx = those in both
%macro intersect_columns 0
    cmp cl, al
    jae %%first
    mov cl, al
%%first:
    cmp ch, ah
    jbe %%end
    mov ch, ah
%%end:
%endmacro

; Jumps to NONE if none of the columns is open. Any ds will do.
; in:       cx = the columns
; out:      di = the pane before the first window that has one of them
; clobbers: bx
%macro find_window 1            ; NONE
    mov di, windows
%%next:
    mov bx, [ss:di]
    cmp cl, [ss:bx + Pane.end]
    jb %%found
    mov di, [ss:bx]
    cmp cl, [ss:di + Pane.end]
    jae %%next
    xchg bx, di
%%found:
    cmp ch, [ss:bx + Pane.first]
    jbe %1
%endmacro

; Puts the pane in REGISTER, whose columns are in cx, on its column's list.
; out:      ax = what must become its `next`
; clobbers: bx
%macro file_patch 1             ; REGISTER
    mov bl, cl
    mov bh, 0
    add bx, bx
    mov ax, %1
    xchg ax, [bx + patches_at]
%endmacro

; Copies a border to di, and goes to SLOPED with the flags for ja if it rises.
%macro copy_border 2            ; the rim, SLOPED
    mov ax, [si + %1 + Border.line]
    stosw
    xchg ax, bx
    mov ax, [si + %1 + Border.rows]
    stosw
%ifidn %1, Pane.bottom
    inc di
    inc di
%endif
    cmp al, ah
    jne %2
%endmacro

%macro part_top 1
    part_border %1, [si + Pane.top + Border.right], [di - 2], jmp split_bottom
%endmacro

%macro part_bottom 1
    part_border %1, [si + Pane.bottom + Border.right], [di - 4], ret
%endmacro

part_rising_top:
    part_top rising
to_rising_top:
    jmp part_rising_top
part_sloped_top:
    ja to_rising_top
    part_top falling

; in:       si = a window, cl = the first column of its second part
; out:      si = the first part, which the second follows
; clobbers: ax, bx, dx
split_window:
    mov ax, di
    xchg ax, [si]
    stosw
    mov al, cl
    mov ah, al
    xchg ah, [si + Pane.end]
    stosw
    copy_border Pane.top, part_sloped_top
split_bottom:
    copy_border Pane.bottom, .sloped
    ret
.sloped:
    ja .rising
    part_bottom falling
.rising:
    part_bottom rising

; Takes each window in some columns through a list of Lines.
; in:       si = the pane before the first window that has one of the columns,
;           cx = the columns, bp = the first line, [line_columns]
; out:      di; [window_before] = a pane that is left of the last window drawn
; clobbers: ax, bx, cx, dx, si, bp
draw_lines:
    mov bx, si
    mov si, [si]
    cmp cl, [si + Pane.first]
    jbe .window
    call split_window
    mov bx, si
    lea si, [di - Pane_size]
.window:                        ; bx = the pane before si, ch = the last column
    cmp di, panes_end
    jae no_room_for_panes
    mov [window_before], bx
    mov ax, [si + Pane.columns]
    cmp ch, ah
    jb .ends_within
    mov bx, [si]
    cmp ch, [bx + Pane.first]
    ja .goes_on
    xchg ax, cx
    jmp [bp]
.goes_on:
    push cx
    push bp
    xchg ax, cx
    call [bp]
    pop bp
    pop cx
    mov si, [bx]
    jmp .window
.ends_within:
    mov cl, ch
    call split_window
    mov cl, [si + Pane.first]
    call [bp]
    mov si, [bx]
    mov ax, [si + Pane.top + Border.line]
    cmp ax, [bx + Pane.top + Border.line]
    je keep_window.same_top
    ret

no_room_for_panes:
    jmp out_of_room

; The routines of Lines follow. Each goes on to the next, and the last returns.
; in:       si = the window, cx = its columns, bp = the line, [window_before]
; out:      bx = the pane before the next window

; Windows::Mend, for a last line. Only the left side is tried: the right can
; hardly be joined unless it was just split off, which draw_lines sees to.
keep_window:
    mov bx, [window_before]
    mov ax, [si + Pane.top + Border.line]
    cmp ax, [bx + Pane.top + Border.line]
    je .same_top
    mov bx, si
    ret
.same_top:
    mov ax, [si + Pane.bottom + Border.line]
    cmp ax, [bx + Pane.bottom + Border.line]
    jne .apart
    mov ax, [si + Pane.columns]
    cmp al, [bx + Pane.end]
    jne .apart
    mov [bx + Pane.end], ah
    lodsw
    mov [bx], ax
    mov al, [si - 2 + Pane.top + Border.right]
    mov [bx + Pane.top + Border.right], al
    mov al, [si - 2 + Pane.bottom + Border.right]
    mov [bx + Pane.bottom + Border.right], al
    ret
.apart:
    mov bx, si
    ret

%macro drop_window 0
    lodsw
    mov bx, [window_before]
    mov [bx], ax
    ret
%endmacro

; Windows::Fill, for a last line.
fill_window:
%if TAKES_SEAMS
    mov bx, [si + Pane.top + Border.line]
    mov dx, [si + Pane.top + Border.rows]
    add_seam top, jmp .bottom
.bottom:
    mov bx, [si + Pane.bottom + Border.line]
    mov dx, [si + Pane.bottom + Border.rows]
    add_seam bottom, drop_window
    drop_window
%else
    mov ax, [bp + Line.colour]
    mov [si + Pane.colour], ax
    file_patch si
%endif
close_window:                   ; ax = its `next` in its new list
    xchg ax, [si]
    mov bx, [window_before]
    mov [bx], ax
    ret

%macro next_line 0
    add bp, Line_size
    jmp [bp]
%endmacro

; Splits a window where a line crosses a border, and takes both parts on from
; that line.
; in:       as crossing_of, but for cx
draw_crossed_window:
    mov cx, [si + Pane.columns]
    call crossing_of
    need_room di, panes_end
    call split_window
    mov cx, [si + Pane.columns]
    push bp
    call [bp]
    pop bp
    need_room di, panes_end
    mov [window_before], bx
    mov si, [bx]
    mov cx, [si + Pane.columns]
    jmp [bp]

; Windows::Narrow.
%macro narrow 3                 ; the rim, whether it makes patches, its label
%ifidn %1, top
    %define RIM Pane.top
    %define OPPOSITE Pane.bottom
    %define INWARDS BELOW
    %define OUTWARDS ABOVE
    %define INNERMOST Line.bottom
    %define j_not_inside jbe
    %define j_inside ja
    %define j_not_outside jae
%else
    %define RIM Pane.bottom
    %define OPPOSITE Pane.top
    %define INWARDS ABOVE
    %define OUTWARDS BELOW
    %define INNERMOST Line.top
    %define j_not_inside jae
    %define j_inside jb
    %define j_not_outside jbe
%endif
%%rising:
    rows_over rising
    jmp %%rows_known
%%may_show:
    mov bx, [bp + Line.ends]
    cmp bl, bh
    ja %%rising
    rows_over falling
    jmp short %%rows_known
%%part_of_line:
    mov dl, [bp + INNERMOST]
    mov ax, [si + RIM + Border.rows]
    cmp dl, al
    j_inside %%may_show
    cmp dl, ah
    j_inside %%may_show
    next_line
%%to_unsure_of_opposite:
    jmp %%unsure_of_opposite
%%left_hidden:
    je %%left_tied
    cmp ah, dh
    j_not_outside %%to_unsure
%%hidden:
    next_line
%%left_tied:
    cmp ax, dx
    jne %%to_unsure
    cmp al, ah
    je %%hidden
%%to_unsure:
    jmp %%unsure
%%sloped:
    cmp cx, [line_columns]
    jne short %%part_of_line
%3:
    times -(%3 - %%sloped != SLOPED_ENTRY) nop  ; fails unless it is so
    mov ax, [bp + Line.ends]
%%rows_known:
    mov dx, [si + RIM + Border.rows]
    cmp al, dl
    j_not_inside %%left_hidden
    cmp ah, dh
    j_not_inside %%to_unsure
    cmp al, [si + OPPOSITE + Border.left]
    j_not_outside %%to_unsure_of_opposite
    cmp ah, [si + OPPOSITE + Border.right]
    j_not_outside %%to_unsure_of_opposite
%%between:
    mov [si + RIM + Border.rows], ax
%if %2 && TAKES_SEAMS
    mov bx, bp
    xchg bx, [si + RIM + Border.line]
    add_seam %1, next_line
%elif %2
    mov [di + OPPOSITE + Border.rows], ax
    file_patch di
    stosw
    mov ax, cx
    stosw
    mov ax, bp
    %ifidn %1, bottom
        stosw
        inc di
        inc di
    %endif
    xchg ax, [si + RIM + Border.line]
    stosw
    xchg ax, dx
    stosw
    %ifidn %1, top
        mov ax, bp
        stosw
        inc di
        inc di
    %endif
    mov ax, [bp + Line.colour]
    stosw
%else
    mov [si + RIM + Border.line], bp
%endif
%%next:
    next_line
%%unsure:
    lea bx, [si + RIM]
    call compare_borders
    cmp dl, ABOVE | BELOW
    je %%crossing
    mov cx, [si + Pane.columns]
    test dl, INWARDS
    jz %%next
%%unsure_of_opposite:
    lea bx, [si + OPPOSITE]
    call compare_borders
    cmp dl, ABOVE | BELOW
    je %%crossing
    mov cx, [si + Pane.columns]
    test dl, OUTWARDS
    jz %%closed
    mov dx, [si + RIM + Border.rows]
    jmp %%between
%%closed:
%if %2
    jmp fill_window
%else
    jmp close_window
%endif
%%crossing:
    jmp draw_crossed_window
%endmacro

    narrow top, 1, paint_top
    narrow bottom, 1, paint_bottom
