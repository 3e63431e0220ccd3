; Projects walls: the twin of Canvas::See.

zone project

; Stores the depth and scale of one end of a wall, and pushes its sight.
; in:       si = the wall, ds = that end, di = where
; out:      ax = the scale, cx = the depth, ds = the wall
; clobbers: bx, dx
%macro see_end 1                ; 0 for left or -1 for right
    sight_point
    push ax
    mov cx, [Point.depth]
    jcxz %%new
    mov ax, [Point.scale]
    jmp short %%known
%%clipped:
    mov ds, si
    mov dx, %1
    call depth_at_edge
    jmp short %%known
%%new:
    cmp ah, IN_VIEW
    jae %%clipped
    depth_of_point
    mov [Point.depth], cx
    mov [Point.scale], ax
%%known:
    xchg ax, cx
    stosw
    xchg ax, cx
    stosw
    mov ds, si
%endmacro

%macro start_line 2             ; BAND, its routine
    mov ax, %2
    stosw
    mov ax, [Wall.colours + 2 * %1]
    stosw
%endmacro

; A ceiling or a floor, which has no line if it faces away, but for the sky.
%macro see_plane 4              ; BAND, its routine, above or below, far or near
    test byte [Wall.flags], 1 << %1
    jz %%done
%ifidn %3, above
    mov bx, [Wall.heights + 2 * %1]
    with sub bx, EYE
%else
    with mov bx, EYE
    sub bx, [Wall.heights + 2 * %1]
%endif
%ifidn %3, above
    jg %%faces_us
    test byte [Wall.flags], WALL_SKY
    jz %%done
    start_line %1, %2
    neg bx
    call %4_line_below
    jmp short %%done
%%faces_us:
%else
    jle %%done
%endif
    start_line %1, %2
    call %4_line_%3
%%done:
%endmacro

%macro see_step 3               ; BAND, its routine, far or near
    test byte [Wall.flags], 1 << %1
    jz %%done
    start_line %1, %2
    mov bx, [Wall.heights + 2 * %1]
    call %3_line
%%done:
%endmacro

; Adds a wall's Lines, all but the last.
; out:      ax = the last one's routine
%macro see_lines 1              ; far or near
    see_plane BAND_CEILING, paint_top, above, %1
    see_plane BAND_FLOOR, paint_bottom, below, %1
    mov al, [Wall.flags]
    test al, 1 << BAND_UPPER_STEP | 1 << BAND_LOWER_STEP | WALL_SOLID
    jz %%open
    test al, WALL_SOLID
    mov ax, fill_window
    jnz %%done
    see_step BAND_UPPER_STEP, paint_top, %1
    see_step BAND_LOWER_STEP, paint_bottom, %1
%%open:
    mov ax, keep_window
%%done:
%endmacro

; Canvas::DrawWall.
; in:       ds = the wall, cx = the columns, di as find_window leaves it
; clobbers: every register but es
draw_wall:
    with mov ax, FRAME
    xchg ax, [Wall.frame]
    with cmp ax, FRAME
    jne see_wall
    mov bp, [Wall.seen]
    mov si, di
    jmp draw_seen_wall
no_room_to_see:
    jmp out_of_room
see_wall:
    push cx
    push di
    mov di, [ss:next_seen]
    mov ax, [Wall.room]
    test ax, ax
    jz .room_seen
    call see_room
.room_seen:
    cmp di, seen_end
    jae no_room_to_see
    mov [Wall.seen], di
    mov bp, di
    inc di
    inc di
    stosw
    mov ax, ds
    stosw
    xchg ax, si
    mov ds, [Wall.from]
    see_end 0
    mov ds, [Wall.to]
    see_end -1
    mov si, [bp + SeenWall.left + 2]
    mov bx, si
    sub si, ax
    jnc .spread
    neg si
.spread:
    add ax, bx
    rcr ax, 1
    stosw
    mov bx, cx
    pop ax
    pop cx
    mov dx, ax
    sub dx, cx
    cmp dh, OVER_HALF_TURN
    ja .edge_on
    columns_between .edge_on
    mov [bp + SeenWall.columns], cx
    and bx, [bp + SeenWall.left]
    js .far
    jmp see_near_wall
.edge_on:                       ; only a rounded cut gave its seg a column
    mov word [Wall.frame], 0
    pop di
    pop cx
    ret
.far:
    see_lines far
add_last_line:
    stosw
    mov ax, [Wall.fill]
    stosw
    mov [ss:next_seen], di
    pop si
    pop cx
    jmp draw_seen_wall

see_near_wall:
    see_lines near
    jmp add_last_line

; View::RowsOf and Line::Through, where both ends of a wall are far.
; in:       bx = the height; for _above and _below, from the eye's;
;           bp = the SeenWall, si = how far its scales differ;
;           di = the line's `ends`
; out:      di = past the line
; clobbers: ax, bx, cx, dx
far_line:
    with sub bx, EYE
    jg far_line_above
    neg bx
far_line_below:
    mov ax, bx
    mul si
    xchg ax, bx
    jc .sloped
    mul word [bp + SeenWall.middle]
    add ax, ax
    xchg ax, dx
    with adc ax, HORIZON
    cmp ax, ROWS
    ja .held
.level:
    end_level_line
    ret
.held:
    mov al, ROWS
    jmp .level
.sloped:
    mov bx, ax
    mul word [bp + SeenWall.left + 2]
    add ax, ax
    with adc dx, HORIZON
    mov cx, dx
    xchg ax, bx
    mul word [bp + SeenWall.right + 2]
    add ax, ax
    xchg ax, dx
    with adc ax, HORIZON
    jmp add_line
far_line_above:
    mov ax, bx
    mul si
    xchg ax, bx
    jc .sloped
    mul word [bp + SeenWall.middle]
    add ax, ax
    with mov ax, HORIZON
    sbb ax, dx
    jc .held
.level:
    end_level_line
    ret
.held:
    mov al, 0
    jmp .level
.sloped:
    mov bx, ax
    mul word [bp + SeenWall.left + 2]
    add ax, ax
    with mov cx, HORIZON
    sbb cx, dx
    xchg ax, bx
    mul word [bp + SeenWall.right + 2]
    add ax, ax
    with mov ax, HORIZON
    sbb ax, dx
    jmp add_line

; The same where an end is near.
near_line:
    with sub bx, EYE
    jg near_line_above
    neg bx
near_line_below:
    call rows_at_ends
    jmp short from_horizon
near_line_above:
    call rows_at_ends
    neg cx
    neg ax
from_horizon:
    with add cx, HORIZON
    with add ax, HORIZON
    jmp add_line

; in:       bx = a height from the eye's, without its sign; bp = a SeenWall
; out:      cx, ax = its rows at the left and right ends
; clobbers: bx, dx
rows_at_ends:
    mov cx, bx
    xchg ax, bx
    lea bx, [bp + SeenWall.left]
    call rows_for
    xchg ax, cx
    lea bx, [bp + SeenWall.right]
    jmp rows_for
