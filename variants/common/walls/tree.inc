; The tree's records, in the threaded code of contact.inc:
;     dw collide_split_x, at, back, front
;     dw collide_split_by_plane, a plane, back, front
; A leaf is its checks, then collide_searched. Axial splits stand above all
; others, so they find the point still in bx, cx and dx.
;
; prefix: collide_

%include "variants/common/walls/contact.inc"

%macro collide_axial_split 1    ; the coordinate
    cmp %1, [si]
    jge %%front
    mov si, [si + 2]
    collide_follow
%%front:
    mov si, [si + 4]
    collide_follow
%endmacro

zone collide

collide_split_x:
    collide_axial_split bx
collide_split_y:
    collide_axial_split cx
collide_split_z:
    collide_axial_split dx

collide_split_by_plane:
    collide_height
    test cx, cx
    jns .front
    mov si, [si]
    collide_follow
.front:
    mov si, [si + 2]
    collide_follow

collide_searched:
    ret
