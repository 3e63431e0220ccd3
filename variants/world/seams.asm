; Gives the picture to a screen that takes seams (docs/edges.md), in place of
; patches: a seam is a window's rim at the moment that it is painted against.
; Every Line has the colour that was painted up to it.

%ifndef SCREEN_TAKES_SEAMS
    %define TAKES_SEAMS 0
%else
    %define TAKES_SEAMS 1

%if Line.x - Line.top != Edge.x || Line.step - Line.top != Edge.slope
    %error a Line holds an Edge
%endif

zone outline

; Seams come from the pool of panes.
; in:       bx = the rim's line, dx = its rows, cx = the columns,
;           bp = the line whose colour is painted, di = the next free pane
; out:      di
; clobbers: ax, bx, dx
%macro add_seam 2+              ; the rim, and a way on other than by its end
    mov ax, [bx + Line.colour]
    xor ax, [bp + Line.colour]
    jz %%done
    cmp dl, dh
    je %%level
    cmp word [bx + Line.seam], 0
    jne %%again
    mov [bx + Line.seam], di
    add_sloped_seam bx + Line.top
%%done:
    %2
%%again:
    call add_another_seam
    %2
%%level:
%ifidn %1, bottom
    cmp dl, ROWS
    je %%done
%endif
    add_level_seam
%endmacro

; As add_seam, for a line that has a sloped seam, which this may continue.
; in:       ax = the XOR of the colours
add_another_seam:
    push si
    mov si, [bx + Line.seam]
    cmp ax, [si + SlopedSeam.colour]
    jne .new
    cmp cl, [si + SlopedSeam.columns + 1]
    jne .not_right
    mov [si + SlopedSeam.columns + 1], ch
    mov [si + SlopedSeam.rows + 1], dh
    pop si
    ret
.not_right:
    cmp ch, [si + SlopedSeam.columns]
    jne .new
    mov [si + SlopedSeam.columns], cl
    mov [si + SlopedSeam.rows], dl
    pop si
    ret
.new:
    mov [bx + Line.seam], di
    add_sloped_seam bx + Line.top
    pop si
    ret

%endif
