; What the variants that walk the nodes share: the twin of tree_world.h. A
; branch is threaded code too, and di = 0 throughout. The stack holds the far
; sides that are still to come, above a 0.

%include "variants/world/segs.inc"

section .bss
stack_at_root: resw 1

zone world

; Starts the branch in ds.
%macro enter_branch 0
    mov si, Branch_size
    next_routine
%endmacro

; in:       the near and far children's offsets from si
%macro enter_near_side 2
    push word [si + %2]
    mov ds, [si + %1]
    enter_branch
%endmacro

%macro axis_fork 2              ; its routine, AT_X or AT_Y
%1:
    lodsw
    with cmp ax, %2
    jge %%lesser
    enter_near_side 0, 2
%%lesser:
    enter_near_side 2, 0
%endmacro

%if AxisFork.greater != Branch_size + 4 || AxisFork.lesser != Branch_size + 6
    %error an AxisFork is read in order
%endif

    axis_fork fork_across_x, AT_X
    axis_fork fork_across_y, AT_Y

; A slanted fork knows a corner, such that a camera beyond it both ways is on
; the side that it was on.
%macro slanted_fork 3           ; its routine, the jumps if short of x and of y
%1:
    lodsw
    with cmp ax, AT_X
    %2 fork_unknown
    lodsw
    with cmp ax, AT_Y
    %3 fork_unknown
    enter_near_side SlantedFork.near - SlantedFork.x, \
                    SlantedFork.far - SlantedFork.x
%endmacro

    slanted_fork fork_north_east, jg, jg
    slanted_fork fork_north_west, jl, jg
    slanted_fork fork_south_east, jg, jl
    slanted_fork fork_south_west, jl, jl

; Sets a coordinate of the corner: ax from the camera, against the sign of dx.
%macro set_corner 2             ; the field, AT_X or AT_Y
    xor ax, dx
    sub dx, ax
    with add dx, %2
    jno %%fits
    with mov dx, %2
%%fits:
    mov [SlantedFork.%1], dx
%endmacro

; Finds the camera's side of a slanted fork, and a new corner.
fork_unknown:
    push cx
    call side_of_camera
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
    set_corner corner_x, AT_X
    xchg ax, bp
    cwd
    add bx, dx
    add bx, dx
    xchg ax, si
    set_corner corner_y, AT_Y
    neg bx
    add bx, bx
    mov ax, [cs:bx + .routines]
    mov [SlantedFork.routine], ax
    pop cx
    xor si, si
    enter_near_side SlantedFork.near, SlantedFork.far
.routines:
    dw fork_north_east, fork_north_west, fork_south_east, fork_south_west

; As find_window. Segs mostly come from left to right, so it starts from where
; the last one was drawn if it can.
%macro find_next_window 1       ; NONE
    mov di, [ss:window_before]
    cmp cl, [ss:di + Pane.end]
    jae %%next
    mov di, windows
%%next:
    mov bx, [ss:di]
    cmp cl, [ss:bx + Pane.end]
    jb %%found
    mov di, [ss:bx]
    cmp cl, [ss:di + Pane.end]
    jae %%next
    xchg bx, di
%%found:
    cmp ch, [ss:bx + Pane.first]
    jbe %1
%endmacro

%macro draw_seg 0
    find_next_window %%hidden
    lodsw
    push ds
    push si
    mov ds, ax
    call [Wall.routine]
    pop si
    pop ds
    resume_segs
%%full:
    jmp screen_is_full
%%hidden:
    cmp word [ss:windows], last_window
    je %%full
    lodsw
    resume_segs
%endmacro

    each_seg_in_view draw_seg

; It is looked for only when something has been found to be hidden.
screen_is_full:
    mov sp, [ss:stack_at_root]
none_left:
    ret

; Falls through with ds = the next far side, or returns from world_draw.
%macro next_far_side 0
end_of_segs:
    pop ax
    test ax, ax
    jz none_left
    mov ds, ax
%endmacro

; in:       ds = ss
; Enters the root, or returns if there is none.
%macro start_at_root 0
%if WORLD_ROOT < 0
    ret
%else
    mov [stack_at_root], sp
    mov word [window_before], windows
    xor di, di
    push di
    mov ax, [level_segment]
    add ax, WORLD_ROOT
    mov ds, ax
    mov si, Branch_size
    resume_segs
%endif
%endmacro
