; The list of windows: the twin of windows.cc. That applies one line to all the
; windows at a time. This takes one window through all of a wall's lines, which
; keeps it in registers. Here ds = ss, and di is the next free pane wherever one
; may be needed.
;
; prefix: map_

section .data
; The windows are linked from left to right and do not overlap. The list starts
; at the `next` of map_windows and ends with map_last_window, whose columns are
; right of all others, so that no search needs to test for the end.
map_windows:     times MapPane_size db 0
map_last_window: dw 0, 0xffff, 0, 0, 0, 0

section .bss
map_window_before: resw 1       ; the pane before the window being drawn
map_line_columns: resw 1        ; all the columns of the wall or sprite part
map_next_pane:    resw 1
; map_patches_at[column]: the list of patches that start there. The outliner
; leaves every entry 0.
map_patches_at:   resw 256
; Windows and patches; or windows, sprites' patches, seams and flips.
map_panes:        resb (MapPane_size + 8 * MAP_TAKES_SEAMS) * WORLD_PANES
; The most that can be added between two checks for room: one split of a window,
; a patch or a seam for each of four lines, two seams to close it, and a
; sprite's copy of a window with one split.
map_panes_end:    resb (1 + 4 + 2 + 2) * MapPane_size

zone clip

; in:       cx, ax = two ranges of columns
; out:      cx = those in both
%macro map_intersect_columns 0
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
%macro map_find_window 1        ; NONE
    mov di, map_windows
%%next:
    mov bx, [ss:di]
    cmp cl, [ss:bx + MapPane.end]
    jb %%found
    mov di, [ss:bx]
    cmp cl, [ss:di + MapPane.end]
    jae %%next
    xchg bx, di
%%found:
    cmp ch, [ss:bx + MapPane.first]
    jbe %1
%endmacro

; Puts the pane in REGISTER, whose columns are in cx, on its column's list.
; out:      ax = what must become its `next`
; clobbers: bx
%macro map_file_patch 1         ; REGISTER
    mov bl, cl
    mov bh, 0
    add bx, bx
    mov ax, %1
    xchg ax, [bx + map_patches_at]
%endmacro

; Copies a border to di. If it slopes, goes to SLOPED, where `ja` is taken if it
; rises.
%macro map_copy_border 2        ; the rim, SLOPED
    mov ax, [si + %1 + MapBorder.line]
    stosw
    xchg ax, bx
    mov ax, [si + %1 + MapBorder.rows]
    stosw
%ifidn %1, MapPane.bottom
    inc di
    inc di
%endif
    cmp al, ah
    jne %2
%endmacro

; The two parts of a split window need a sloped rim's rows at the split.
%macro map_part_top 1
    map_part_border %1, [si + MapPane.top + MapBorder.right], [di - 2], \
        jmp map_split_bottom
%endmacro

%macro map_part_bottom 1
    map_part_border %1, [si + MapPane.bottom + MapBorder.right], [di - 4], ret
%endmacro

map_part_rising_top:
    map_part_top rising
map_to_rising_top:
    jmp map_part_rising_top
map_part_sloped_top:
    ja map_to_rising_top
    map_part_top falling

; Windows::Split.
; in:       si = a window, cl = the first column of its second part
; out:      si = the first part, which the second follows
; clobbers: ax, bx, dx
map_split_window:
    mov ax, di
    xchg ax, [si]
    stosw
    mov al, cl
    mov ah, al
    xchg ah, [si + MapPane.end]
    stosw
    map_copy_border MapPane.top, map_part_sloped_top
map_split_bottom:
    map_copy_border MapPane.bottom, .sloped
    ret
.sloped:
    ja .rising
    map_part_bottom falling
.rising:
    map_part_bottom rising

; Takes each window in some columns through a list of MapLines.
; in:       si = the pane before the first window that has one of the columns,
;           cx = the columns, bp = the first line, [map_line_columns]
; out:      di
; clobbers: ax, bx, cx, dx, si, bp
map_draw_lines:
    mov bx, si
    mov si, [si]
    cmp cl, [si + MapPane.first]
    jbe .window
    call map_split_window       ; the window starts left of the columns
    mov bx, si
    lea si, [di - MapPane_size]
.window:                        ; bx = the pane before si, ch = the last column
    cmp di, map_panes_end
    jae .no_room_for_panes
    mov [map_window_before], bx
    mov ax, [si + MapPane.columns]
    cmp ch, ah
    jb .ends_within
    mov bx, [si]
    cmp ch, [bx + MapPane.first]
    ja .goes_on
    xchg ax, cx                 ; it is the last window in the columns
    jmp [bp]
.goes_on:                       ; there are more
    push cx
    push bp
    xchg ax, cx
    call [bp]
    pop bp
    pop cx
    mov si, [bx]
    jmp .window
.ends_within:                   ; it reaches right of the columns
    mov cl, ch
    call map_split_window
    mov cl, [si + MapPane.first]
    call [bp]
    mov si, [bx]
    mov ax, [si + MapPane.top + MapBorder.line]
    cmp ax, [bx + MapPane.top + MapBorder.line]
    je map_keep_window.same_top ; if no line moved it, undo the split
    ret

.no_room_for_panes:
    jmp out_of_room

; The routines of MapLines follow. Each applies its line to one window and jumps
; to the next line's routine. The last line's returns.
; in:       si = the window, cx = its columns, bp = the line,
;           [map_window_before]
; out:      bx = the pane before the next window

; Windows::Mend: a last line's routine that leaves the window open, and joins it
; to its left neighbour if both have the same lines. A right neighbour has them
; only if it was just split off, and map_draw_lines sees to that.
map_keep_window:
    mov bx, [map_window_before]
    mov ax, [si + MapPane.top + MapBorder.line]
    cmp ax, [bx + MapPane.top + MapBorder.line]
    je .same_top
    mov bx, si
    ret
.same_top:
    mov ax, [si + MapPane.bottom + MapBorder.line]
    cmp ax, [bx + MapPane.bottom + MapBorder.line]
    jne .apart
    mov ax, [si + MapPane.columns]
    cmp al, [bx + MapPane.end]
    jne .apart
    mov [bx + MapPane.end], ah
    lodsw
    mov [bx], ax
    mov al, [si - 2 + MapPane.top + MapBorder.right]
    mov [bx + MapPane.top + MapBorder.right], al
    mov al, [si - 2 + MapPane.bottom + MapBorder.right]
    mov [bx + MapPane.bottom + MapBorder.right], al
    ret
.apart:
    mov bx, si
    ret

%macro map_drop_window 0
    lodsw
    mov bx, [map_window_before]
    mov [bx], ax
    ret
%endmacro

; Windows::Fill: a last line's routine that paints all that is left.
map_fill_window:
%if MAP_TAKES_SEAMS
    mov bx, [si + MapPane.top + MapBorder.line]
    mov dx, [si + MapPane.top + MapBorder.rows]
    map_add_seam top, jmp .bottom
.bottom:
    mov bx, [si + MapPane.bottom + MapBorder.line]
    mov dx, [si + MapPane.bottom + MapBorder.rows]
    map_add_seam bottom, map_drop_window
    map_drop_window
%else
    mov ax, [bp + MapLine.colour]
    mov [si + MapPane.colour], ax
    map_file_patch si
%endif
map_close_window:               ; ax = its `next` in its new list
    xchg ax, [si]
    mov bx, [map_window_before]
    mov [bx], ax
    ret

%macro map_next_line 0
    add bp, MapLine_size
    jmp [bp]
%endmacro

; Splits a window where the line crosses one of its rims, and applies that line
; and the later ones to each part.
; in:       as map_crossing_of, but for cx
map_draw_crossed_window:
    mov cx, [si + MapPane.columns]
    call map_crossing_of
    map_need_room di, map_panes_end
    call map_split_window
    mov cx, [si + MapPane.columns]
    push bp
    call [bp]
    pop bp
    map_need_room di, map_panes_end
    mov [map_window_before], bx
    mov si, [bx]
    mov cx, [si + MapPane.columns]
    jmp [bp]

; Windows::Narrow: moves the top rim down to a line, or the bottom rim up. A
; level line enters at the label, and a sloped one MAP_SLOPED_ENTRY before it.
%macro map_narrow_window 3      ; the rim, whether it makes patches, its label
%ifidn %1, top
    %define MAP_RIM MapPane.top
    %define MAP_OPPOSITE MapPane.bottom
    %define MAP_INWARDS MAP_BELOW
    %define MAP_OUTWARDS MAP_ABOVE
    %define MAP_INNERMOST MapLine.bottom
    %define map_j_not_inside jbe
    %define map_j_inside ja
    %define map_j_not_outside jae
%else
    %define MAP_RIM MapPane.bottom
    %define MAP_OPPOSITE MapPane.top
    %define MAP_INWARDS MAP_ABOVE
    %define MAP_OUTWARDS MAP_BELOW
    %define MAP_INNERMOST MapLine.top
    %define map_j_not_inside jae
    %define map_j_inside jb
    %define map_j_not_outside jbe
%endif
%%rising:
    map_rows_over rising
    jmp %%rows_known
%%may_show:
    mov bx, [bp + MapLine.ends]
    cmp bl, bh
    ja %%rising
    map_rows_over falling
    jmp short %%rows_known
%%part_of_line:                 ; the window has only some of the line's columns
    mov dl, [bp + MAP_INNERMOST]
    mov ax, [si + MAP_RIM + MapBorder.rows]
    cmp dl, al
    map_j_inside %%may_show
    cmp dl, ah
    map_j_inside %%may_show
    map_next_line               ; all of the line is outside the rim
%%to_unsure_of_opposite:
    jmp %%unsure_of_opposite
%%left_hidden:                  ; its left end is on the rim, or outside it
    je %%left_tied
    cmp ah, dh
    map_j_not_outside %%to_unsure
%%hidden:                       ; so is its right end: nothing to paint
    map_next_line
%%left_tied:
    cmp ax, dx
    jne %%to_unsure
    cmp al, ah
    je %%hidden
%%to_unsure:
    jmp %%unsure
%%sloped:
    cmp cx, [map_line_columns]
    jne short %%part_of_line
%3:
    times -(%3 - %%sloped != MAP_SLOPED_ENTRY) nop      ; fails unless it is so
    mov ax, [bp + MapLine.ends]
%%rows_known:                   ; al, ah = the line's rows at the window's ends
    mov dx, [si + MAP_RIM + MapBorder.rows]
    cmp al, dl
    map_j_not_inside %%left_hidden
    cmp ah, dh
    map_j_not_inside %%to_unsure
    cmp al, [si + MAP_OPPOSITE + MapBorder.left]
    map_j_not_outside %%to_unsure_of_opposite
    cmp ah, [si + MAP_OPPOSITE + MapBorder.right]
    map_j_not_outside %%to_unsure_of_opposite
%%between:                      ; it runs between the rims: paint up to it
    mov [si + MAP_RIM + MapBorder.rows], ax
%if %2 && MAP_TAKES_SEAMS
    mov bx, bp
    xchg bx, [si + MAP_RIM + MapBorder.line]
    map_add_seam %1, map_next_line
%elif %2
    mov [di + MAP_OPPOSITE + MapBorder.rows], ax
    map_file_patch di
    stosw
    mov ax, cx
    stosw
    mov ax, bp
    %ifidn %1, bottom
        stosw
        inc di
        inc di
    %endif
    xchg ax, [si + MAP_RIM + MapBorder.line]
    stosw
    xchg ax, dx
    stosw
    %ifidn %1, top
        mov ax, bp
        stosw
        inc di
        inc di
    %endif
    mov ax, [bp + MapLine.colour]
    stosw
%else
    mov [si + MAP_RIM + MapBorder.line], bp
%endif
%%next:
    map_next_line
%%unsure:                       ; it may cross the rim
    lea bx, [si + MAP_RIM]
    call map_compare_borders
    cmp dl, MAP_ABOVE | MAP_BELOW
    je %%crossing
    mov cx, [si + MapPane.columns]
    test dl, MAP_INWARDS
    jz %%next
%%unsure_of_opposite:           ; it is inside the rim, but may cross the other
    lea bx, [si + MAP_OPPOSITE]
    call map_compare_borders
    cmp dl, MAP_ABOVE | MAP_BELOW
    je %%crossing
    mov cx, [si + MapPane.columns]
    test dl, MAP_OUTWARDS
    jz %%closed
    mov dx, [si + MAP_RIM + MapBorder.rows]
    jmp %%between
%%closed:                       ; it is beyond the other: the window is used up
%if %2
    jmp map_fill_window
%else
    jmp map_close_window
%endif
%%crossing:
    jmp map_draw_crossed_window
%endmacro

    map_narrow_window top, 1, map_paint_top
    map_narrow_window bottom, 1, map_paint_bottom
