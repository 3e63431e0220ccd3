; world:bsp: visits every leaf, from front to back, until no column is left
; open.

%include "variants/world/tree.inc"

zone world

    world_next_far_side
    cmp word [ss:map_windows], map_last_window
    je world_screen_is_full
    world_enter_branch

; See world.h.
world_draw:
    world_start_at_root
