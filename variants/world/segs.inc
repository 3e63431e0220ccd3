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

; For each seg in view it runs the macro ACTION, with cx = the columns, [si] =
; the wall and es = the right end. ACTION leaves by world_resume_segs, with si
; past the wall.
; clobbers: ax, bx, dx, di, bp
%macro world_each_seg_in_view 1 ; ACTION
    world_axis_seg world_seg_facing_east, jl, AT_X
    world_axis_seg world_seg_facing_west, jg, AT_X
    world_axis_seg world_seg_facing_north, jl, AT_Y
    world_axis_seg world_seg_facing_south, jg, AT_Y
world_seg_any:
    lodsw
    mov es, ax
    map_sight_point
    xchg ax, bp
    lodsw
    mov es, ax
    map_sight_point
    mov dx, bp
    or dh, ah
    cmp dh, ch
    jne world_seg_beside
    cmp bp, ax                  ; seen from behind, its ends are out of order
    jb world_seg_in_view
world_seg_unseen:
    lodsw
    world_next_routine
world_seg_beside:               ; an end is not ahead of the camera
    mov bx, [si]
    call map_columns_beside
    jnc world_seg_unseen
world_seg_in_view:
    mov cx, bp
    mov ch, al
    %1
%endmacro
