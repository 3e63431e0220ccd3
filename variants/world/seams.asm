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

; Seams come from the pool of panes.
; in:       bx = the rim's line, dx = its rows, cx = the columns,
;           bp = the line whose colour is painted, di = the next free pane
; out:      di
; clobbers: ax, bx, dx
%macro add_seam 2+              ; the rim, and what to do next if it slopes
    mov ax, [bx + Line.colour]
    xor ax, [bp + Line.colour]
    jz %%none
    cmp dl, dh
    je %%level
    add_sloped_seam bx + Line.top
    cmp di, panes_end
    ja %%no_room
%%none:
    %2
%%no_room:
    jmp out_of_room
%%level:
%ifidn %1, bottom
    cmp dl, ROWS
    je %%none
%endif
    add_level_seam
    cmp di, panes_end
    ja %%no_room
%endmacro

%endif
