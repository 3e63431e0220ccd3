; Projects walls: the twin of Canvas::See. A wall becomes a MapSeenWall, and a
; MapLine for each of its ceiling, floor and steps (frame_records.h).
;
; prefix: map_
; public: draw_wall draw_whole_wall

; This is subtracted from a vertex's depth (24.8), so that the middle two bytes
; are the rounded depth's index in map_scales.
MAP_TABLED_DEPTH_BIAS equ MAP_FIRST_TABLED_DEPTH * 256 - 128

section .bss
map_wall_ends: resb 2           ; the high bytes of a near wall's depths

zone project

; View::DepthOfEnd. A vertex in view keeps its depth for the frame. If it is out
; of view, the depth is that at which the wall crosses the view's side.
; in:       ds = the wall, es = that end, di = 0
; out:      ax = Depth::code, SCALE = Depth::scale
; clobbers: bx, cx, dx
%macro map_see_end 2            ; left or right, SCALE
    mov ax, [es:Point.depth]
    cmp ax, MAP_OUT_OF_VIEW
    jb %%new
    mov %2, [es:di + Point.scale]
    ja %%known
    call map_depth_at_%1
    xchg ax, %2
    xchg ax, cx
    jmp short %%known
%%untabled:
    call map_untabled_depth
    xchg ax, %2
    xchg ax, cx
    jmp short %%keep
%%new:
    map_with_constant mov ax, COSINE_SIZE
    map_with_field_constant mul word, es:, COSINE_FIELD
    xchg ax, cx
    mov bx, dx
    map_with_constant mov ax, SINE_SIZE
    map_with_field_constant mul word, es:, SINE_FIELD
    add ax, cx
    adc dx, bx
    map_with_constant sub ax, DEPTH_BIAS_LOW
    map_with_constant sbb dx, DEPTH_BIAS_HIGH
    mov bl, ah
    mov bh, dl
    cmp bx, MAP_TABLED_DEPTHS
    jae %%untabled
    lea ax, [bx + MAP_DEPTH_FAR + MAP_FIRST_TABLED_DEPTH]
    add bx, bx
    mov %2, [cs:bx + map_scales]
%%keep:
    mov [es:Point.depth], ax
    mov [es:di + Point.scale], %2
%%known:
%endmacro

; As map_depth_of, for a distance minus MAP_TABLED_DEPTH_BIAS.
map_untabled_depth:
    add ax, MAP_TABLED_DEPTH_BIAS
    adc dx, di
    jmp map_divided_depth

%macro map_start_line 2         ; BAND, its routine
    mov ax, %2
    stosw
    mov ax, [Wall.colours + 2 * %1]
    stosw
%endmacro

; View::RowsOf and Line::Through, where both ends of a wall are far. The height
; times the difference in scales is the rows by which the line slopes.
; in:       ax = the height above or below the eye; bp = the farther end's
;           scale, cx = how much greater the nearer end's is; di = the line
; out:      di = past it
; clobbers: ax, bx, dx, si
%macro map_far_line 5          ; BAND, top or bottom, above or below, the wall's
                                ; nearer end, where to go next
%ifidn %3 %4, above left
    %define %%slopes falling
%elifidn %3 %4, below right
    %define %%slopes falling
%else
    %define %%slopes rising
%endif
    mov bx, ax
    mul cx
    jc %%sloped
    mov ax, cx                  ; under a row: level, at the middle's height
    shr ax, 1
    add ax, bp
    mul bx
    add ax, ax
%ifidn %3, above
    map_with_constant mov bx, HORIZON
    sbb bx, dx
    jc %%off_screen
    %define %%row bl
%else
    map_with_constant adc dx, HORIZON
    cmp dx, ROWS
    ja %%off_screen
    %define %%row dl
%endif
%%level:
    map_start_line %1, map_paint_%2
    mov al, %%row
    map_end_level_line
%ifidn %2 %3, top above
%%off_screen:                   ; it is outside every window, so is left out
    jmp %5
%elifidn %2 %3, bottom below
%%off_screen:
    jmp %5
%else
    jmp %5
%%off_screen:                   ; a step that covers every row
    %ifidn %3, above
        mov %%row, 0
    %else
        mov %%row, ROWS
    %endif
    jmp %%level
%endif
%%clipped:                      ; it leaves the screen; dx, bx = high, low rows
    push cx
%ifidn %%slopes, falling
    mov cx, dx
%else
    mov cx, bx
    mov bx, dx
%endif
    mov dx, [Wall.colours + 2 * %1]
    call map_add_%2_line
    pop cx
    jmp %5
%%sloped:
    mov si, dx
    xchg ax, bx
    mul bp
    add ah, 0x80
%ifidn %3, above
    adc dx, 0
    add ax, bx
    adc si, 0
    map_with_constant mov bx, HORIZON
    sub bx, dx
    mov dx, bx
    sub dx, si
    js %%clipped
%else
    map_with_constant adc dx, HORIZON
    add ax, bx
    adc si, 0
    mov bx, dx
    add bx, si
    cmp bx, ROWS
    ja %%clipped
%endif
    map_start_line %1, map_paint_%2 - MAP_SLOPED_ENTRY
    xchg ax, dx
    mov ah, bl
    mov bx, [ss:map_line_columns]
    map_finish_line %%slopes, si, jmp %5
%endmacro

; The same for a step, whose height, in ax, may be above or below the eye.
%macro map_far_step 4          ; BAND, top or bottom, the nearer end, where next
    map_with_constant sub ax, EYE
    jg %%above
    neg ax
    map_far_line %1, %2, below, %3, %4
%%above:
    map_far_line %1, %2, above, %3, %4
%endmacro

; Adds a far wall's MapLines, all but the last. A ceiling below the eye or a
; floor above it faces away, and has none; but the sky shows from both sides.
%macro map_far_lines 1          ; the wall's nearer end
    mov ax, [Wall.heights + 2 * MAP_BAND_CEILING]
    map_with_constant sub ax, EYE
    jg %%ceiling
    test byte [Wall.flags], MAP_WALL_SKY
    jnz %%to_sky
    jmp %%floor
%%to_sky:
    jmp %%sky
%%ceiling:
    map_far_line MAP_BAND_CEILING, top, above, %1, %%floor
%%no_floor:
    jmp %%steps
%%floor:
    map_with_constant mov ax, EYE
    sub ax, [Wall.heights + 2 * MAP_BAND_FLOOR]
    jle %%no_floor
    map_far_line MAP_BAND_FLOOR, bottom, below, %1, %%steps
%%steps:
    mov al, [Wall.flags]
    add al, al
    js %%upper_step
    jc %%solid
    add al, al
    js %%to_lower_step
    jmp map_end_open_wall
%%to_lower_step:
    jmp %%lower_step
%%solid:
    jmp map_end_solid_wall
%%upper_step:
    mov ax, [Wall.heights + 2 * MAP_BAND_UPPER_STEP]
    map_far_step MAP_BAND_UPPER_STEP, top, %1, %%last_step
%%last_step:
    test byte [Wall.flags], MAP_WALL_LOWER_STEP
    jnz %%lower_step
    jmp map_end_open_wall
%%lower_step:
    mov ax, [Wall.heights + 2 * MAP_BAND_LOWER_STEP]
    map_far_step MAP_BAND_LOWER_STEP, bottom, %1, map_end_open_wall
%%sky:
    neg ax
    map_far_line MAP_BAND_CEILING, top, below, %1, %%floor
%endmacro

%if MAP_WALL_SOLID != 0x80 || MAP_WALL_UPPER_STEP != 0x40 || \
    MAP_WALL_LOWER_STEP != 0x20
    %error map_far_lines shifts these flags out
%endif

; Canvas::DrawWall. The first of a wall's segs in a frame projects all the wall.
; in:       ds = the wall, cx = the columns, di as map_find_window leaves it
; out:      es = ss
; clobbers: every other register
draw_wall:
    map_with_constant mov ax, FRAME
    cmp ax, [Wall.frame]
    jne .new
    push cx
    mov bp, [Wall.seen]
    mov cx, [Wall.room]
    mov si, di
    mov ax, [bp + MapSeenWall.columns]
    mov [ss:map_line_columns], ax
    mov ax, ss
    mov ds, ax
    mov es, ax
    jmp map_wall_is_seen
.beside:                        ; an end is not ahead of the camera
    mov bx, ds
    call map_columns_beside
    jc .columns
.edge_on:                       ; no column, though rounding gave its seg one
    mov [di + Wall.frame], di
    pop di
    pop cx
    push ss
    pop es
    ret
.new:
    push cx
    push di
    mov [Wall.frame], ax
    mov ax, [ss:map_next_seen]
    mov [Wall.seen], ax
    map_with_constant mov cx, STAMP
    xor di, di
    mov es, [di + Wall.from]
    map_sight_point
    xchg ax, bp
    mov es, [di + Wall.to]
    map_sight_point
    mov dx, bp
    or dh, ah
    cmp dh, ch
    jne .beside
    cmp bp, ax
    jae .edge_on
.columns:
    mov cx, bp
    mov ch, al
    jmp short map_see_wall

; The same, for a wall that is one seg, so that its columns are known already.
; in:       es = its right end; cx = all its columns
draw_whole_wall:
    push cx
    push di
    xor di, di
map_see_wall:
    mov [ss:map_line_columns], cx
    map_see_end right, si
    push ax
    mov es, [di + Wall.from]
    map_see_end left, bp
    mov di, ss
    mov es, di
    mov di, [ss:map_next_seen]
    map_need_room di, map_seen_walls_end
    xchg ax, dx
    mov ax, [ss:map_line_columns]
    stosw
    mov ax, dx
    stosw
    pop ax
    stosw
    xchg ax, cx
    mov ax, ds
    stosw
    test cx, dx
    jns .near
    mov cx, si
    sub cx, bp
    jc .left_is_nearer
    jmp .right_is_nearer
.near:
    jmp map_see_near_wall
.left_is_nearer:
    neg cx
    mov bp, si
    map_far_lines left
.right_is_nearer:
    map_far_lines right

; The last MapLine: a solid wall fills what is left of a window, and any other
; leaves it open.
map_end_solid_wall:
    mov ax, map_fill_window
    jmp short map_add_last_line
map_end_open_wall:
    mov ax, map_keep_window
map_add_last_line:
    stosw
    mov ax, [Wall.fill]
    stosw
    mov cx, [Wall.room]
    mov ax, ss
    mov ds, ax
    mov bp, di
    xchg bp, [map_next_seen]
    pop si
map_wall_is_seen:
    map_draw_seen_wall

; Each adds a line that may leave the screen, unless it lies wholly above it (a
; top line) or below it (a bottom line), and so would narrow no window.
; in:       cx, bx = its left and right rows; dx = its colour; di = the line
; out:      di = past it
; clobbers: ax, bx, cx, dx
map_add_top_line:
    mov ax, map_paint_top
    test bx, cx
    jns map_add_wall_line
    ret
map_add_bottom_line:
    mov ax, map_paint_bottom
    cmp cx, ROWS
    jl map_add_wall_line
    cmp bx, ROWS
    jl map_add_wall_line
    ret
map_add_wall_line:
    stosw
    xchg ax, dx
    stosw
    xchg ax, bx
    push bp
    mov bp, map_line_columns
    call map_add_line
    pop bp
    ret

; View::RowOf at both ends of a wall.
; in:       ax = a height from the eye's, bp and si = the left and right scales
; out:      cx, bx = its rows at the left and right ends
; clobbers: ax, dx
map_near_rows:
    test ax, ax
    jg .above
    neg ax
    call .sizes
    map_with_constant add cx, HORIZON
    map_with_constant add ax, HORIZON
    xchg ax, bx
    ret
.above:
    call .sizes
    neg cx
    map_with_constant add cx, HORIZON
    map_with_constant mov bx, HORIZON
    sub bx, ax
    ret
.sizes:
    mov cx, ax
    mul bp
    map_whole_rows [ss:map_wall_ends]
    xchg ax, cx
    mul si
    map_whole_rows [ss:map_wall_ends + 1]
    ret

%macro map_near_line 2          ; BAND, top or bottom
    call map_near_rows
    mov dx, [Wall.colours + 2 * %1]
    call map_add_%2_line
%endmacro

%macro map_near_height 1        ; BAND
    mov ax, [Wall.heights + 2 * %1]
    map_with_constant sub ax, EYE
%endmacro

; As map_far_lines, where an end is near.
; in:       dx, cx = the left and right depths; bp, si = their scales
map_see_near_wall:
    mov cl, dh
    mov [ss:map_wall_ends], cx
    map_near_height MAP_BAND_CEILING
    jg .ceiling
    test byte [Wall.flags], MAP_WALL_SKY
    jz .floor
.ceiling:
    map_near_line MAP_BAND_CEILING, top
.floor:
    map_near_height MAP_BAND_FLOOR
    jge .steps
    map_near_line MAP_BAND_FLOOR, bottom
.steps:
    mov al, [Wall.flags]
    add al, al
    jc .solid
    jns .last_step
    map_near_height MAP_BAND_UPPER_STEP
    map_near_line MAP_BAND_UPPER_STEP, top
.last_step:
    test byte [Wall.flags], MAP_WALL_LOWER_STEP
    jz .open
    map_near_height MAP_BAND_LOWER_STEP
    map_near_line MAP_BAND_LOWER_STEP, bottom
.open:
    jmp map_end_open_wall
.solid:
    jmp map_end_solid_wall
