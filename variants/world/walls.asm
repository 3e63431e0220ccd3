; Projects walls: the twin of Canvas::See.

; A vertex's depth is worked out less this, so that its middle bytes are the
; rounded depth's place in `scales`.
TABLED_DEPTH_BIAS equ FIRST_TABLED_DEPTH * 256 - 128

section .bss
wall_ends: resb 2               ; the high bytes of a near wall's depths

zone project

; The depth of one end of a wall.
; in:       ds = the wall, es = that end, di = 0
; out:      ax = Depth::code, SCALE = Depth::scale
; clobbers: bx, cx, dx
%macro see_end 2                ; left or right, SCALE
    mov ax, [es:Point.depth]
    cmp ax, OUT_OF_VIEW
    jb %%new
    mov %2, [es:di + Point.scale]
    ja %%known
    call depth_at_%1
    xchg ax, %2
    xchg ax, cx
    jmp short %%known
%%untabled:
    call untabled_depth
    xchg ax, %2
    xchg ax, cx
    jmp short %%keep
%%new:
    with mov ax, COSINE_SIZE
    with_field mul word, es:, COSINE_FIELD
    xchg ax, cx
    mov bx, dx
    with mov ax, SINE_SIZE
    with_field mul word, es:, SINE_FIELD
    add ax, cx
    adc dx, bx
    with sub ax, DEPTH_BIAS_LOW
    with sbb dx, DEPTH_BIAS_HIGH
    mov bl, ah
    mov bh, dl
    cmp bx, TABLED_DEPTHS
    jae %%untabled
    lea ax, [bx + DEPTH_FAR + FIRST_TABLED_DEPTH]
    add bx, bx
    mov %2, [cs:bx + scales]
%%keep:
    mov [es:Point.depth], ax
    mov [es:di + Point.scale], %2
%%known:
%endmacro

; As depth_of, for a distance that is less TABLED_DEPTH_BIAS.
untabled_depth:
    add ax, TABLED_DEPTH_BIAS
    adc dx, di
    jmp divided_depth

%macro start_line 2             ; BAND, its routine
    mov ax, %2
    stosw
    mov ax, [Wall.colours + 2 * %1]
    stosw
%endmacro

; View::RowsOf and Line::Through, where both ends of a wall are far.
; in:       ax = the height from the eye's, without its sign; bp = the lesser
;           scale, cx = how much greater the other is; di = the line
; out:      di = past it
; clobbers: ax, bx, dx, si
%macro far_line 5               ; BAND, top or bottom, above or below, the wall's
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
    mov ax, cx
    shr ax, 1
    add ax, bp
    mul bx
    add ax, ax
%ifidn %3, above
    with mov bx, HORIZON
    sbb bx, dx
    jc %%off_screen
    %define %%row bl
%else
    with adc dx, HORIZON
    cmp dx, ROWS
    ja %%off_screen
    %define %%row dl
%endif
%%level:
    start_line %1, paint_%2
    mov al, %%row
    end_level_line
%ifidn %2 %3, top above
%%off_screen:                   ; it would narrow nothing
    jmp %5
%elifidn %2 %3, bottom below
%%off_screen:
    jmp %5
%else
    jmp %5
%%off_screen:
    %ifidn %3, above
        mov %%row, 0
    %else
        mov %%row, ROWS
    %endif
    jmp %%level
%endif
%%clipped:                      ; dx = the higher row, bx = the lower
    push cx
%ifidn %%slopes, falling
    mov cx, dx
%else
    mov cx, bx
    mov bx, dx
%endif
    mov dx, [Wall.colours + 2 * %1]
    call add_%2_line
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
    with mov bx, HORIZON
    sub bx, dx
    mov dx, bx
    sub dx, si
    js %%clipped
%else
    with adc dx, HORIZON
    add ax, bx
    adc si, 0
    mov bx, dx
    add bx, si
    cmp bx, ROWS
    ja %%clipped
%endif
    start_line %1, paint_%2 - SLOPED_ENTRY
    xchg ax, dx
    mov ah, bl
    mov bx, [ss:line_columns]
    finish_line %%slopes, si, jmp %5
%endmacro

; The same, for the height in ax.
%macro far_step 4               ; BAND, top or bottom, the nearer end, where next
    with sub ax, EYE
    jg %%above
    neg ax
    far_line %1, %2, below, %3, %4
%%above:
    far_line %1, %2, above, %3, %4
%endmacro

; Adds a far wall's Lines, all but the last. A ceiling or a floor has none if it
; faces away, but for the sky.
%macro far_lines 1              ; the wall's nearer end
    mov ax, [Wall.heights + 2 * BAND_CEILING]
    with sub ax, EYE
    jg %%ceiling
    test byte [Wall.flags], WALL_SKY
    jnz %%to_sky
    jmp %%floor
%%to_sky:
    jmp %%sky
%%ceiling:
    far_line BAND_CEILING, top, above, %1, %%floor
%%no_floor:
    jmp %%steps
%%floor:
    with mov ax, EYE
    sub ax, [Wall.heights + 2 * BAND_FLOOR]
    jle %%no_floor
    far_line BAND_FLOOR, bottom, below, %1, %%steps
%%steps:
    mov al, [Wall.flags]
    add al, al
    js %%upper_step
    jc %%solid
    add al, al
    js %%to_lower_step
    jmp end_open_wall
%%to_lower_step:
    jmp %%lower_step
%%solid:
    jmp end_solid_wall
%%upper_step:
    mov ax, [Wall.heights + 2 * BAND_UPPER_STEP]
    far_step BAND_UPPER_STEP, top, %1, %%last_step
%%last_step:
    test byte [Wall.flags], WALL_LOWER_STEP
    jnz %%lower_step
    jmp end_open_wall
%%lower_step:
    mov ax, [Wall.heights + 2 * BAND_LOWER_STEP]
    far_step BAND_LOWER_STEP, bottom, %1, end_open_wall
%%sky:
    neg ax
    far_line BAND_CEILING, top, below, %1, %%floor
%endmacro

%if WALL_SOLID != 0x80 || WALL_UPPER_STEP != 0x40 || WALL_LOWER_STEP != 0x20
    %error far_lines shifts these flags out
%endif

; Canvas::DrawWall.
; in:       ds = the wall, cx = the columns, di as find_window leaves it
; out:      es = ss
; clobbers: every other register
draw_wall:
    with mov ax, FRAME
    cmp ax, [Wall.frame]
    jne .new
    push cx
    mov bp, [Wall.seen]
    mov cx, [Wall.room]
    mov si, di
    mov ax, [bp + SeenWall.columns]
    mov [ss:line_columns], ax
    mov ax, ss
    mov ds, ax
    mov es, ax
    jmp wall_is_seen
.beside:
    mov bx, ds
    call columns_beside
    jc .columns
.edge_on:                       ; only a rounded cut gave its seg a column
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
    mov ax, [ss:next_seen]
    mov [Wall.seen], ax
    with mov cx, STAMP
    xor di, di
    mov es, [di + Wall.from]
    sight_point
    xchg ax, bp
    mov es, [di + Wall.to]
    sight_point
    mov dx, bp
    or dh, ah
    cmp dh, ch
    jne .beside
    cmp bp, ax
    jae .edge_on
.columns:
    mov cx, bp
    mov ch, al
    jmp short see_wall

; The same, for a wall that is one seg, whose ends have their sights.
; in:       es = its right end; cx = all its columns
draw_whole_wall:
    push cx
    push di
    xor di, di
see_wall:
    mov [ss:line_columns], cx
    see_end right, si
    push ax
    mov es, [di + Wall.from]
    see_end left, bp
    mov di, ss
    mov es, di
    mov di, [ss:next_seen]
    need_room di, seen_end
    xchg ax, dx
    mov ax, [ss:line_columns]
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
    jmp right_is_nearer
.near:
    jmp see_near_wall
.left_is_nearer:
    neg cx
    mov bp, si
    far_lines left
right_is_nearer:
    far_lines right

end_solid_wall:
    mov ax, fill_window
    jmp short add_last_line
end_open_wall:
    mov ax, keep_window
add_last_line:
    stosw
    mov ax, [Wall.fill]
    stosw
    mov cx, [Wall.room]
    mov ax, ss
    mov ds, ax
    mov bp, di
    xchg bp, [next_seen]
    pop si
wall_is_seen:
    draw_seen_wall

; Adds a line that may leave the screen, unless it would narrow nothing.
; in:       cx, bx = its left and right rows; dx = its colour; di = the line
; out:      di = past it
; clobbers: ax, bx, cx, dx
add_top_line:
    mov ax, paint_top
    test bx, cx
    jns add_wall_line
    ret
add_bottom_line:
    mov ax, paint_bottom
    cmp cx, ROWS
    jl add_wall_line
    cmp bx, ROWS
    jl add_wall_line
    ret
add_wall_line:
    stosw
    xchg ax, dx
    stosw
    xchg ax, bx
    push bp
    mov bp, line_columns
    call add_line
    pop bp
    ret

; in:       ax = a height from the eye's, bp and si = the left and right scales
; out:      cx, bx = its rows at the left and right ends
; clobbers: ax, dx
near_rows:
    test ax, ax
    jg .above
    neg ax
    call .sizes
    with add cx, HORIZON
    with add ax, HORIZON
    xchg ax, bx
    ret
.above:
    call .sizes
    neg cx
    with add cx, HORIZON
    with mov bx, HORIZON
    sub bx, ax
    ret
.sizes:
    mov cx, ax
    mul bp
    whole_rows [ss:wall_ends]
    xchg ax, cx
    mul si
    whole_rows [ss:wall_ends + 1]
    ret

%macro near_line 2              ; BAND, top or bottom
    call near_rows
    mov dx, [Wall.colours + 2 * %1]
    call add_%2_line
%endmacro

%macro near_height 1            ; BAND
    mov ax, [Wall.heights + 2 * %1]
    with sub ax, EYE
%endmacro

; As far_lines, where an end is near.
; in:       dx, cx = the left and right depths; bp, si = their scales
see_near_wall:
    mov cl, dh
    mov [ss:wall_ends], cx
    near_height BAND_CEILING
    jg .ceiling
    test byte [Wall.flags], WALL_SKY
    jz .floor
.ceiling:
    near_line BAND_CEILING, top
.floor:
    near_height BAND_FLOOR
    jge .steps
    near_line BAND_FLOOR, bottom
.steps:
    mov al, [Wall.flags]
    add al, al
    jc .solid
    jns .last_step
    near_height BAND_UPPER_STEP
    near_line BAND_UPPER_STEP, top
.last_step:
    test byte [Wall.flags], WALL_LOWER_STEP
    jz .open
    near_height BAND_LOWER_STEP
    near_line BAND_LOWER_STEP, bottom
.open:
    jmp end_open_wall
.solid:
    jmp end_solid_wall
