; collide:bsp-tracked: climbs from the body's last cell until a box holds the
; point, and goes down from there. The contracts are in collide.h and
; contact.inc.
;
; Each node from the root down to the cells has a Cell record before it: its
; box, and a link to its parent's. Body.cell is the address of one.
;
; prefix: collide_

%include "variants/common/walls/tree.inc"

; A parent's box holds its child's, so a side that holds the point need not be
; tried again higher up, and each side can climb by itself.
%macro collide_climb 3          ; the coordinate, outside if, the side
%%climb:
    mov si, [si + Cell.link]
    cmp %1, [si + Cell.%3]
    j%+2 %%climb
    jmp .within_%3
%endmacro

%macro collide_try_side 3
    cmp %1, [si + Cell.%3]
    j%+2 .past_%3
.within_%3:
%endmacro

%macro collide_each_side 1
    %1 bx, l, low_x
    %1 bx, g, high_x
    %1 dx, l, low_z
    %1 dx, g, high_z
    %1 cx, l, low_y
    %1 cx, g, high_y
%endmacro

%macro collide_leave_side 3
.past_%3:
    collide_climb %1, %2, %3
%endmacro

%macro collide_search 0
    mov si, [bp + Body.cell]
    collide_each_side collide_try_side
    add si, Cell_size
    collide_follow
    collide_each_side collide_leave_side
%endmacro

zone collide

; Follows the last axial split, and notes the cell for the next search. Its
; record is:  dw collide_enter_cell, the node at which the search goes on
collide_enter_cell:
    lea ax, [si - Cell_size - 2]
    mov [bp + Body.cell], ax
    mov si, [si]
    collide_follow

%include "variants/collide/slide.inc"
