; world:bsp: visits every leaf, from front to back, until no column is left
; open.

%include "variants/world/tree.inc"

zone world

    next_far_side
    cmp word [ss:windows], last_window
    je screen_is_full
    enter_branch

; See world.h.
world_draw:
    start_at_root
