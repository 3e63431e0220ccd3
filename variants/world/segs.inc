; Finds the segs of a list that face the camera and cover a column. A list is
; threaded code, which ds:si reads: each seg starts with the address of its
; routine. The last address is world_end_of_segs, which the variant defines.
;
; prefix: world_

%if Seg.from != 0 || Seg.to != 2 || Seg.wall != 4
    %error a Seg is read in order
%endif

%macro world_next_routine 0
    lodsw
    jmp ax
%endmacro

; The same, after setting the registers that sights need (view.asm).
%macro world_resume_segs 0
    map_with_constant mov cx, STAMP
    xor di, di
    world_next_routine
%endmacro

; A seg along an axis has its x or y after its routine, so one comparison turns
; it away if the camera is behind it.
%macro world_axis_seg 3         ; its routine, the jump if it faces, AT_X or Y
%1:
    lodsw
    map_with_constant cmp ax, %3
    %2 world_seg_any
    add si, Seg_size
    world_next_routine
%endmacro

%macro world_next_point 0
    lodsw
    mov es, ax
    mov ax, [es:di]
    cmp ah, ch
%endmacro

%macro world_left_end_seen 1
    map_keep_sight %1
    jmp world_left_end_known
%endmacro

%macro world_right_end_seen 1
    map_keep_sight %1
    jmp world_right_end_known
%endmacro

; For each seg in view it runs the macro ACTION, with cx = the columns, [si] =
; the wall and es = the right end. ACTION leaves by world_resume_segs, with si
; past the wall.
; clobbers: ax, bx, dx, di, bp
%macro world_each_seg_in_view 1 ; ACTION
    inline_zone project
world_see_left_end:
    map_left_octants world_see_left_end, world_left_end_seen
    map_steep_right world_see_left_end, world_left_end_seen
world_see_left_end.odd:
    jmp world_odd_left_end
world_see_left_end.behind:
    jmp world_left_end_behind
world_see_left_end.start:
    ja world_see_left_end.behind
    map_offset_of_point world_see_left_end.odd
    map_shallow_right world_see_left_end, world_left_end_seen
    end_inline_zone

    world_axis_seg world_seg_facing_east, jl, AT_X
    world_axis_seg world_seg_facing_west, jg, AT_X
    world_axis_seg world_seg_facing_north, jl, AT_Y
    world_axis_seg world_seg_facing_south, jg, AT_Y
world_seg_any:
    world_next_point
    jne world_see_left_end.start
world_left_end_known:
    xchg ax, bp
    world_next_point
    jne world_see_right_end.start
world_right_end_known:
    cmp bp, ax                  ; this turns a slanted seg's back away too
    jb world_seg_in_view
    lodsw
    world_next_routine
world_seg_in_view:
    mov cx, bp
    mov ch, al
    %1

    inline_zone project
world_see_right_end:
world_see_right_end.odd:
    jmp world_odd_right_end
world_see_right_end.behind:
    jmp world_seg_beside
world_see_right_end.start:
    ja world_see_right_end.behind
    map_offset_of_point world_see_right_end.odd
    map_shallow_right world_see_right_end, world_right_end_seen
    map_steep_right world_see_right_end, world_right_end_seen
    map_left_octants world_see_right_end, world_right_end_seen
    end_inline_zone

world_odd_right_end:
    call map_see_odd_point
    cmp ah, ch
    jne world_seg_beside
    jmp world_right_end_known
world_odd_left_end:
    call map_see_odd_point
    cmp ah, ch
    jne world_left_end_behind
    jmp world_left_end_known
world_left_end_behind:
    xchg ax, bp
    lodsw
    mov es, ax
    map_sight_point
    cmp ah, ch
    jne world_seg_unseen
world_seg_beside:
    mov bx, [si]
    call map_columns_beside
    jnc world_seg_unseen
    jmp world_seg_in_view
world_seg_unseen:
    lodsw
    world_next_routine
%endmacro
