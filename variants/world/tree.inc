; What the variants that walk the nodes share: the twin of tree_world.h. A
; branch is threaded code, as a list of segs is, and di = 0 throughout. A fork
; pushes its far child and enters its near one. So the stack holds the far
; children that are still to come, above a 0.
;
; prefix: world_

%include "variants/world/segs.inc"

section .bss
world_stack_at_root: resw 1

zone world

; Starts the branch in ds.
%macro world_enter_branch 0
    mov si, Branch_size
    world_next_routine
%endmacro

; in:       the near and far children's offsets from si
%macro world_enter_near_side 2
    push word [si + %2]
    mov ds, [si + %1]
    world_enter_branch
%endmacro

; A fork whose partition runs along an axis needs only a comparison.
%macro world_axis_fork 2        ; its routine, AT_X or AT_Y
%1:
    lodsw
    map_with_constant cmp ax, %2
    jge %%lesser
    world_enter_near_side 0, 2
%%lesser:
    world_enter_near_side 2, 0
%endmacro

%if AxisFork.greater != Branch_size + 4 || AxisFork.lesser != Branch_size + 6
    %error an AxisFork is read in order
%endif

    world_axis_fork world_fork_across_x, AT_X
    world_axis_fork world_fork_across_y, AT_Y

; Any other needs a cross product.
world_fork_slanted:
    push cx
    call map_side_of_camera
    pop cx
    jle .behind
    world_enter_near_side 0, 2
.behind:
    world_enter_near_side 2, 0

%if SlantedFork.front != Branch_size + 2 || SlantedFork.back != Branch_size + 4
    %error a SlantedFork is read in order
%endif

; Draws a seg's wall, if any of the seg's columns is open.
%macro world_draw_seg 0
    map_find_window %%hidden
    lodsw
    push ds
    push si
    mov ds, ax
    call [Wall.routine]
    pop si
    pop ds
    world_resume_segs
%%full:
    jmp world_screen_is_full
%%hidden:
    cmp word [ss:map_windows], map_last_window
    je %%full
    lodsw
    world_resume_segs
%endmacro

    world_each_seg_in_view world_draw_seg

; Drops all the far children. To save time, a full screen is noticed only when a
; seg or a box turns out to be hidden.
world_screen_is_full:
    mov sp, [ss:world_stack_at_root]
world_none_left:
    ret

; Falls through with ds = the next far side, or returns from world_draw.
%macro world_next_far_side 0
world_end_of_segs:
    pop ax
    test ax, ax
    jz world_none_left
    mov ds, ax
%endmacro

; Enters the root, or returns if there is none.
; in:       ds = ss
%macro world_start_at_root 0
%if WORLD_ROOT < 0
    ret
%else
    mov [world_stack_at_root], sp
    xor di, di
    push di
    mov ax, [world_level_segment]
    add ax, WORLD_ROOT
    mov ds, ax
    mov si, Branch_size
    world_resume_segs
%endif
%endmacro
