; Keeps track of the rows that a frame's polygons lie between. An extent is two
; bytes: the first row, inverted so that 0 stands for no rows, and the row after
; the last.
;
; prefix: extent_

section .bss
extent_frame: resw 1
extent_shown: resw PAGES

; in:       %1 = a polygon's first row, in a byte register
; clobbers: %1
%macro extent_extend_up 1
    not %1
    cmp %1, [extent_frame]
    jbe %%within
    mov [extent_frame], %1
%%within:
%endmacro

; in:       %1 = the row after a polygon's last, in a byte register
%macro extent_extend_down 1
    cmp %1, [extent_frame + 1]
    jbe %%within
    mov [extent_frame + 1], %1
%%within:
%endmacro

; Returns from the routine if an extent is empty.
; in:       ax = the extent
; out:      ax = its first row, cx = how many it has
%macro extent_rows 0
    not al
    sub ah, al
    ja %%some
    ret
%%some:
    mov cl, ah
    mov ch, 0
    mov ah, ch
%endmacro

; Gives the rows that can differ from what a page shows, and notes that it is
; about to show the frame's.
; in:       ax = the frame's extent, %1 = the page's word of extent_shown
; out:      ax = an extent that holds both
; clobbers: cx
%macro extent_changed 1
    mov cx, ax
    xchg cx, %1
    cmp al, cl
    jae %%top_known
    mov al, cl
%%top_known:
    cmp ah, ch
    jae %%bottom_known
    mov ah, ch
%%bottom_known:
%endmacro
