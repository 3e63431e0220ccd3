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
run_end:      resb 2            ; the column at which drawing stops
first_line:   resw 1
line_columns: resw 1            ; those of the lines being drawn
next_pane:    resw 1
patches_at:   resw 256          ; a list of the patches that start in a column
; Where seams share the pool, there are no patches but the figures'.
panes:        resb (Pane_size + 8 * TAKES_SEAMS) * WORLD_PANES
panes_end:    resb 16           ; room for a pane or a seam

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

; Copies a border from si to di, and parts it at the column cl.
%macro split_border 0
    lodsw
    stosw
    xchg ax, bp
    lodsw
    cmp al, ah
    je %%level
    mov ch, ah
    call rows_beside
    mov [si - 1], al
    mov al, ah
    mov ah, ch
%%level:
    stosw
%endmacro

; in:       si = a window, cl = the first column of its second part
; out:      si = the first part, which the second follows
; clobbers: ax, bx, ch, dx, bp
split_window:
    cmp di, panes_end
    jae .no_room
    mov ax, di
    xchg ax, [si]
    stosw
    mov al, cl
    mov ah, al
    xchg ah, [si + Pane.end]
    stosw
    add si, Pane.top
    split_border
    split_border
    sub si, Pane.colour
    inc di
    inc di
    ret
.no_room:
    jmp out_of_room

; Takes each window in some columns through a list of Lines.
; in:       si = the pane before the first window that has one of the columns,
;           cx = the columns, bp = the first line, [line_columns]
; out:      di
; clobbers: ax, bx, cx, dx, si, bp
draw_lines:
    mov [first_line], bp
    mov [run_end], ch
    mov bx, si
    mov si, [bx]
    cmp cl, [si + Pane.first]
    ja split_at_start
    mov cx, [si + Pane.columns]
next_window:                    ; bx = the pane before si, cx = si's columns
    mov [window_before], bx
same_before:
    cmp ch, [run_end]
    ja split_at_end
    mov bp, [first_line]
    jmp [bp]
split_at_start:
    call split_window
    mov bx, si
    mov si, [bx]
    mov cx, [si + Pane.columns]
    jmp next_window
split_at_end:
    mov cl, [run_end]
    call split_window
    mov cx, [si + Pane.columns]
    mov bp, [first_line]
    jmp [bp]

; The routines of Lines follow. Each takes
;           si = the window, cx = its columns, bp = the line

; Windows::Fill, for a last line.
fill_window:
%if TAKES_SEAMS
    mov bx, [si + Pane.top + Border.line]
    mov dx, [si + Pane.top + Border.rows]
    add_seam top, jmp .bottom
.bottom:
    mov bx, [si + Pane.bottom + Border.line]
    mov dx, [si + Pane.bottom + Border.rows]
    add_seam bottom, jmp close_window
%else
    mov ax, [bp + Line.colour]
    mov [si + Pane.colour], ax
    file_patch si
%endif
close_window:                   ; ax = its `next` in its new list
    xchg ax, [si]
    mov bx, [window_before]
    mov [bx], ax
    xchg ax, si
    mov cx, [si + Pane.columns]
    cmp cl, [run_end]
    jb same_before
    ret

; Windows::Mend, for a last line.
keep_window:
    mov bx, [window_before]
    mov ax, [si + Pane.top + Border.line]
    cmp ax, [bx + Pane.top + Border.line]
    je .same_top
.keep:
    mov bx, si
.next:
    mov si, [bx]
    mov cx, [si + Pane.columns]
    cmp cl, [run_end]
    jb next_window
    cmp ax, [si + Pane.top + Border.line]
    je .join
    ret
.same_top:
    call .join
    jne .keep
    mov ax, [bx + Pane.top + Border.line]
    jmp .next
.join:                          ; si to bx; the zero flag is set if it can
    mov dx, [si + Pane.bottom + Border.line]
    cmp dx, [bx + Pane.bottom + Border.line]
    jne .done
    cmp cl, [bx + Pane.end]
    jne .done
    mov [bx + Pane.end], ch
    lodsw
    mov [bx], ax
    mov al, [si - 2 + Pane.top + Border.right]
    mov [bx + Pane.top + Border.right], al
    mov al, [si - 2 + Pane.bottom + Border.right]
    mov [bx + Pane.bottom + Border.right], al
.done:
    ret

%macro next_line 0
    add bp, Line_size
    jmp [bp]
%endmacro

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
    ; The sloped line's rows in the window's first and last columns.
%%part_of_line:
    mov dl, [bp + INNERMOST]
    mov ax, [si + RIM + Border.rows]
    cmp dl, al
    j_inside %%may_show
    cmp dl, ah
    j_inside %%may_show
    next_line
%%may_show:
    mov bl, [bp + Line.ends + 1]
    cmp ch, [line_columns + 1]
    je %%right_known
    mov ah, ch
    dec ah
    call row_at
    xchg ax, bx
%%right_known:
    mov al, [bp + Line.ends]
    cmp cl, [line_columns]
    je %%left_known
    mov ah, cl
    call row_at
%%left_known:
    mov ah, bl
    jmp short %%rows_known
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
    j_not_inside %%unsure
    cmp al, [si + OPPOSITE + Border.left]
    j_not_outside %%unsure_of_opposite
    cmp ah, [si + OPPOSITE + Border.right]
    j_not_outside %%unsure_of_opposite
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
    cmp di, panes_end
    ja %%no_room
%else
    mov [si + RIM + Border.line], bp
%endif
%%next:
    next_line
%%no_room:
    jmp out_of_room
%%left_hidden:
    je %%left_tied
    cmp ah, dh
    j_not_outside %%unsure
    next_line
%%left_tied:
    cmp ax, dx
    jne %%unsure
    cmp al, ah
    je %%next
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
    ; The second part starts again at the first line, which leaves it as it is.
    mov cx, [si + Pane.columns]
    call crossing_of
    push bp
    call split_window
    pop bp
    mov cx, [si + Pane.columns]
    jmp [bp]
%endmacro

    narrow top, 1, paint_top
    narrow bottom, 1, paint_bottom
