; Finds the segs of a list that face the camera and cover a column. A list is
; threaded code: each seg starts with the address of its routine, and the list
; ends with that of end_of_segs, which the variant has. ds:si goes through it.

%if Seg.from != 0 || Seg.to != 2 || Seg.wall != 4
    %error a Seg is read in order
%endif

%macro next_routine 0
    lodsw
    jmp ax
%endmacro

; The same, with the registers that sights need.
%macro resume_segs 0
    with mov cx, STAMP
    xor di, di
    next_routine
%endmacro

; A seg along an axis has its place on the other axis first.
%macro axis_seg 3               ; its routine, the jump if it faces, AT_X or Y
%1:
    lodsw
    with cmp ax, %3
    %2 seg_any
    add si, Seg_size
    next_routine
%endmacro

%macro next_point 0
    lodsw
    mov es, ax
    mov ax, [es:di]
    cmp ah, ch
%endmacro

%macro left_end_seen 1
    keep_sight %1
    jmp left_end_known
%endmacro

%macro right_end_seen 1
    keep_sight %1
    jmp right_end_known
%endmacro

; For each such seg it runs the macro ACTION, with cx = the columns, [si] = the
; wall and es = the right end. That leaves by resume_segs, with si past the wall.
; clobbers: ax, bx, dx, di, bp
%macro each_seg_in_view 1       ; ACTION
    inline_zone project
see_left_end:
    left_octants see_left_end, left_end_seen
    steep_right see_left_end, left_end_seen
see_left_end.odd:
    jmp odd_left_end
see_left_end.behind:
    jmp left_end_behind
see_left_end.start:
    ja see_left_end.behind
    offset_of_point see_left_end.odd
    shallow_right see_left_end, left_end_seen
    end_inline_zone

    axis_seg seg_facing_east, jl, AT_X
    axis_seg seg_facing_west, jg, AT_X
    axis_seg seg_facing_north, jl, AT_Y
    axis_seg seg_facing_south, jg, AT_Y
seg_any:
    next_point
    jne see_left_end.start
left_end_known:
    xchg ax, bp
    next_point
    jne see_right_end.start
right_end_known:
    cmp bp, ax                  ; this turns a slanted seg's back away too
    jb seg_in_view
    lodsw
    next_routine
seg_in_view:
    mov cx, bp
    mov ch, al
    %1

    inline_zone project
see_right_end:
see_right_end.odd:
    jmp odd_right_end
see_right_end.behind:
    jmp seg_beside
see_right_end.start:
    ja see_right_end.behind
    offset_of_point see_right_end.odd
    shallow_right see_right_end, right_end_seen
    steep_right see_right_end, right_end_seen
    left_octants see_right_end, right_end_seen
    end_inline_zone

odd_right_end:
    call see_odd_point
    cmp ah, ch
    jne seg_beside
    jmp right_end_known
odd_left_end:
    call see_odd_point
    cmp ah, ch
    jne left_end_behind
    jmp left_end_known
left_end_behind:
    xchg ax, bp
    lodsw
    mov es, ax
    sight_point
    cmp ah, ch
    jne seg_unseen
seg_beside:
    mov bx, [si]
    call columns_beside
    jnc seg_unseen
    jmp seg_in_view
seg_unseen:
    lodsw
    next_routine
%endmacro
