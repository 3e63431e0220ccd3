; collide:every-face: tries each face whose box holds the point. The contracts
; are in collide.h and contact.inc.
;
; The segment starts with a Cell for each face, linked to its checks. The last
; holds everything and leads to collide_faces_done, so the loop needs no count.
;
; prefix: collide_

%include "variants/common/walls/contact.inc"

%macro collide_search 0
    xor si, si
    jmp collide_try_box
%endmacro

%macro collide_box_side 3       ; the coordinate, outside if, the side
    cmp %1, [si + Cell.%3]
    j%+2 collide_next_box
%endmacro

zone collide

; Ends a face's checks. Its Cell is on the stack.
collide_next_face:
    pop si
    collide_load_point
collide_next_box:
    add si, Cell_size
collide_try_box:
    collide_box_side bx, l, low_x
    collide_box_side bx, g, high_x
    collide_box_side dx, l, low_z
    collide_box_side dx, g, high_z
    collide_box_side cx, l, low_y
    collide_box_side cx, g, high_y
    push si
    mov si, [si + Cell.link]
    collide_follow

collide_faces_done:
    pop si
    ret

%include "variants/collide/slide.inc"
