; collide:bsp-root: goes down the whole tree for every point. The contracts are
; in collide.h and contact.inc.

%include "variants/common/walls/tree.inc"

%macro collide_search 0
    xor si, si
    collide_follow
%endmacro

%include "variants/collide/slide.inc"
