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

; A slanted fork knows a corner, such that a camera beyond it both ways is on
; the side that it was on.
%macro world_slanted_fork 3     ; its routine, the jumps if short of x and of y
%1:
    lodsw
    map_with_constant cmp ax, AT_X
    %2 world_fork_unknown
    lodsw
    map_with_constant cmp ax, AT_Y
    %3 world_fork_unknown
    world_enter_near_side SlantedFork.near - SlantedFork.x, \
                    SlantedFork.far - SlantedFork.x
%endmacro

    world_slanted_fork world_fork_north_east, jg, jg
    world_slanted_fork world_fork_north_west, jl, jg
    world_slanted_fork world_fork_south_east, jg, jl
    world_slanted_fork world_fork_south_west, jl, jl

; Sets a coordinate of the corner: ax from the camera, against the sign of dx.
%macro world_set_corner 2       ; the field, AT_X or AT_Y
    xor ax, dx
    sub dx, ax
    map_with_constant add dx, %2
    jno %%fits
    map_with_constant mov dx, %2
%%fits:
    mov [SlantedFork.%1], dx
%endmacro

; Finds the camera's side of a slanted fork, and a new corner.
world_fork_unknown:
    push cx
    call map_side_of_camera
    mov si, [SlantedFork.along_y]       ; si, bp = the way to go further in
    mov bp, [SlantedFork.along_x]
    mov bx, [SlantedFork.front]
    mov cx, [SlantedFork.back]
    jg .in_front
    xchg bx, cx
    neg si
    neg dx
    neg ax
    sbb dx, di
    jmp short .sided
.in_front:
    neg bp
    sub ax, 1
    sbb dx, di
.sided:
    mov [di + SlantedFork.near], bx
    mov [di + SlantedFork.far], cx
    mov bx, si
    mov cx, bp
.size_of_x:
    neg bx
    jl .size_of_x
.size_of_y:
    neg cx
    jl .size_of_y
    add bx, cx                  ; the most that a unit's move changes the side
    div bx
    xchg ax, si
    cwd
    mov bx, dx
    mov ax, si
    world_set_corner corner_x, AT_X
    xchg ax, bp
    cwd
    add bx, dx
    add bx, dx
    xchg ax, si
    world_set_corner corner_y, AT_Y
    neg bx
    add bx, bx
    mov ax, [cs:bx + .routines]
    mov [SlantedFork.routine], ax
    pop cx
    xor si, si
    world_enter_near_side SlantedFork.near, SlantedFork.far
.routines:
    dw world_fork_north_east, world_fork_north_west, world_fork_south_east, world_fork_south_west

; As map_find_window. Segs mostly come from left to right, so it starts from
; where the last one was drawn if it can.
%macro world_find_next_window 1 ; NONE
    mov di, [ss:map_window_before]
    cmp cl, [ss:di + MapPane.end]
    jae %%next
    mov di, map_windows
%%next:
    mov bx, [ss:di]
    cmp cl, [ss:bx + MapPane.end]
    jb %%found
    mov di, [ss:bx]
    cmp cl, [ss:di + MapPane.end]
    jae %%next
    xchg bx, di
%%found:
    cmp ch, [ss:bx + MapPane.first]
    jbe %1
%endmacro

; Draws a seg's wall, if any of the seg's columns is open.
%macro world_draw_seg 0
    world_find_next_window %%hidden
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
    mov word [map_window_before], map_windows
    xor di, di
    push di
    mov ax, [world_level_segment]
    add ax, WORLD_ROOT
    mov ds, ax
    mov si, Branch_size
    world_resume_segs
%endif
%endmacro
