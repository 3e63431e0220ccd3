; bounds:sphere. The macros' contracts are in bounds.h.
;
; prefix: bounds_

; A centre that is ahead of the camera, as most are, needs no more thought.
%macro bounds_behind 1
    inline_zone bounds
    jns %%ahead
    mov si, [member]
    mov cx, [si + Member.reach]
    add cx, dx
    inc cx
    js %1
%%ahead:
    end_inline_zone
%endmacro

; Judges the sphere, of radius bp, whose centre is %1 inside a plane.
%macro bounds_judge_plane 3     ; distance, plane, where to go if outside
    cmp %1, bp
    jg %%clear
    add %1, bp
    jl %3
    or dl, %2
%%clear:
%endmacro

; The same for two opposite sides. Clobbers %1, cx and bp.
%macro bounds_judge_sides 5     ; coordinate, Scale's field, the planes, outside
    mov bp, [si + Scale.%2]
    mov cx, di
    sub cx, %1
    add %1, di
    bounds_judge_plane %1, %3, %5
    bounds_judge_plane cx, %4, %5
%endmacro

; Jumps unless the sphere clears two opposite sides. Clobbers cx.
%macro bounds_clear_sides 3     ; coordinate, Scale's field, where to
    mov cx, di
    sub cx, [si + Scale.%2]
    cmp %1, cx
    jge %3
    neg cx
    cmp %1, cx
    jle %3
%endmacro

%macro bounds_test 1
    inline_zone bounds
    mov dl, 0
    bounds_clear_sides ax, columns, %%columns
    bounds_clear_sides bx, rows, %%rows
    cmp di, [si + Scale.clear_of_near]
    jle %%depths
    cmp di, [si + Scale.clear_of_far]
    jge %%depths
    jmp short %%done
%%outside:
    jmp %1
%%columns:
    bounds_judge_sides ax, columns, LEFT_PLANE, RIGHT_PLANE, %%outside
%%rows:
    bounds_judge_sides bx, rows, TOP_PLANE, BOTTOM_PLANE, %%outside
%%depths:
    mov bp, [si + Scale.depth]
    mov ax, [si + Scale.far]
    sub ax, di
    bounds_judge_plane ax, FAR_PLANE, %%outside
    %if MESH_USED_PLANES & NEAR_PLANE
        sub di, [si + Scale.near]
        bounds_judge_plane di, NEAR_PLANE, %%outside
    %endif
%%done:
    end_inline_zone
%endmacro
