; Finds where an edge crosses a plane of the frustum: Crossing, in clip.cc.
;
; prefix: clip_

section .data
; By a set of planes, from 1: the routine for the first of them.
clip_plane_crossings:
%assign clip_planes 1
%rep ALL_PLANES
    %assign clip_plane clip_planes & -clip_planes
    dw clip_cross_plane_%[clip_plane]
    %assign clip_planes clip_planes + 1
%endrep
%undef clip_planes
%undef clip_plane

zone clip

; %1 = DistanceInside for the Vertex in %2.
%macro clip_distance_inside 3   ; result, vertex, plane
    %if %3 == FAR_PLANE
        mov %1, [mesh_far_depth]
        sub %1, [%2 + Vertex.z]
    %else
        mov %1, [%2 + Vertex.z]
        %if %3 == NEAR_PLANE
            sub %1, [mesh_near_depth]
        %elif %3 == LEFT_PLANE
            add %1, [%2 + Vertex.x]
        %elif %3 == RIGHT_PLANE
            sub %1, [%2 + Vertex.x]
        %elif %3 == TOP_PLANE
            add %1, [%2 + Vertex.y]
        %else
            sub %1, [%2 + Vertex.y]
        %endif
    %endif
%endmacro

; %1 = a coordinate, si / 65,536 of the way from bx's to bp's. Clobbers ax, dx.
%macro clip_interpolate 2       ; result, coordinate
    mov ax, [bp + Vertex.%2]
    mov %1, [bx + Vertex.%2]
    sub ax, %1
    jge %%rises
    sub %1, si                  ; MUL reads ax as 65,536 more than it is
%%rises:
    mul si
    add ax, ax
    adc %1, dx
%endmacro

; ax = the screen coordinate of a side of the frustum.
%macro clip_side_coordinate 1   ; the plane
    %ifdef SET_precision_pixel
        mov ax, 0x0080 + 0xff00 * !(%1 & (LEFT_PLANE | TOP_PLANE))
    %else
        mov ax, 0xffff * !(%1 & (LEFT_PLANE | TOP_PLANE))
        mesh_snap_if_fast
    %endif
%endmacro

; Makes the point where an edge crosses one plane, and projects it if its
; outcode is 0.
; in:       bp, bx = the vertices inside and outside, di = the new one, which
;           may be bx; ah = the planes that either end is outside
; out:      al = its outcode
; clobbers: ah, bx, cx, dx, si
%macro clip_crossing_routine 1  ; plane
clip_cross_plane_%[%1]:
    push ax
    clip_distance_inside dx, bx, %1
    neg dx
    clip_distance_inside cx, bp, %1
    jle %%just_beyond
%%within:
    add cx, dx
    divide_fraction
    and al, 0xfe
    xchg ax, si
    %if %1 & (NEAR_PLANE | FAR_PLANE)
        clip_interpolate cx, x
        mov [di + Vertex.x], cx
        clip_interpolate bx, y
        mov [di + Vertex.y], bx
        %if %1 == NEAR_PLANE
            mov ax, [mesh_near_depth]
        %else
            mov ax, [mesh_far_depth]
        %endif
        mov [di + Vertex.z], ax
    %else
        clip_cross_side %1
    %endif
    pop ax
    and ah, ALL_PLANES & -2 * %1    ; the planes that it might be outside
    jmp clip_finish_crossing
%%just_beyond:
    mov cx, 1
    jmp %%within
%endmacro

; The part of `crossing` for a side. It returns if the point is well in view,
; where one of its screen coordinates is known.
%macro clip_cross_side 1        ; plane
    %if %1 & (LEFT_PLANE | RIGHT_PLANE)
        %define %%fixed x
        %define %%free y
    %else
        %define %%fixed y
        %define %%free x
    %endif
    clip_interpolate cx, z
    clip_interpolate bx, %[%%free]
    mov dx, bx
    mov [di + Vertex.%[%%free]], dx
    mov [di + Vertex.z], cx
    %if %1 & (LEFT_PLANE | TOP_PLANE)
        mov ax, cx
        neg ax
        mov [di + Vertex.%[%%fixed]], ax
    %else
        mov [di + Vertex.%[%%fixed]], cx
    %endif
    cmp cx, [mesh_near_depth]
    jle %%doubtful
    cmp cx, [mesh_far_depth]
    jge %%doubtful
    add dx, cx
    jz %%doubtful
    add cx, cx
    cmp dx, cx
    jae %%doubtful
    mesh_project_coordinate
    mov [di + Vertex.screen_%[%%free]], ax
    %if %1 & (LEFT_PLANE | RIGHT_PLANE)
        xchg ax, dx
        clip_side_coordinate %1
        mov [di + Vertex.screen_x], ax
        clip_row_of_dx %%beyond_rows
    %else
        clip_side_coordinate %1
        mov [di + Vertex.screen_y], ax
        mov ax, (ROWS << 8) * (%1 == BOTTOM_PLANE)
    %endif
%%have_row:
    mov [di + Vertex.outcode], ax
    pop dx
    ret
    %if %1 & (LEFT_PLANE | RIGHT_PLANE)
%%beyond_rows:
        clip_clamp_row_of_dx
        jmp %%have_row
    %endif
%%doubtful:
%endmacro

; ax = RowAt for the screen y in dx, times 256. Jumps if that needs clamping.
%macro clip_row_of_dx 1
    mov ax, dx
    sub ax, MESH_ROW_BIAS
    mov al, 0
    cmp ah, ROWS
    jae %1
%endmacro

%macro clip_clamp_row_of_dx 0
    xchg ax, dx
    cwd
    mov ax, ROWS << 8
    and ax, dx
%endmacro

clip_crossing_routine LEFT_PLANE
clip_crossing_routine RIGHT_PLANE
clip_crossing_routine TOP_PLANE
clip_crossing_routine BOTTOM_PLANE
clip_crossing_routine NEAR_PLANE
clip_crossing_routine FAR_PLANE

; ax = a clipped point's coordinate on the screen: part of ProjectClipped.
; in: cx = twice z, or 0 if z is not above 0; bx = half of that. Clobbers dx.
%macro clip_project_crossing_coordinate 1
    mov dx, [di + Vertex.%1]
    add dx, bx
    cmp dx, cx
    jb %%within
    mov ax, [di + Vertex.%1]
    cwd
    xchg ax, dx
    not ax
    jmp short %%on_frustum
%%within:
    xor ax, ax
    test dx, dx
    jnz %%divide
%%on_frustum:
    %ifdef SET_precision_pixel
        mov al, 0x80
    %endif
    mesh_snap_if_fast
    jmp short %%done
%%divide:
    mesh_project_coordinate
%%done:
%endmacro

; The end of each of those, for the view point at di, which can be outside only
; the planes in ah.
clip_finish_crossing:
    mov bx, [di + Vertex.x]
    mov dx, [di + Vertex.y]
    mov cx, [di + Vertex.z]
    mesh_depth_outcode
    mesh_add_side_outcodes
    and al, ah
    jz .project
    mov [di + Vertex.outcode], al
    ret
.project:
    mov ax, [di + Vertex.z]
    cwd
    not dx
    and ax, dx
    xchg ax, bx
    mov cx, bx
    add cx, cx
    clip_project_crossing_coordinate x
    mov [di + Vertex.screen_x], ax
    clip_project_crossing_coordinate y
    mov [di + Vertex.screen_y], ax
    xchg ax, dx
    clip_row_of_dx .beyond_rows
.have_row:
    mov [di + Vertex.outcode], ax
    ret
.beyond_rows:
    clip_clamp_row_of_dx
    jmp .have_row
