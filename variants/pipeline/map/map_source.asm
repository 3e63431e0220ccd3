; The source of a map's render lists: the twin of map_source.cc.
;
; prefix: map_

; A playing program takes a step of the walk every tenth of a second.
%define STEP_SIXTIETHS 6

section .bss
map_frame_number: resw 1
map_next_stance:  resw 1
map_camera_point: resb Point_size

section .data
map_frame_stamp: dw MAP_FIRST_STAMP

zone camera

; Turns the level's links into segments (level_image.h).
; in:       bp = the level's segment
; clobbers: ax, cx, dx, si, di, es
map_link_level:
    mov dx, bp
    mov cx, WORLD_PARAGRAPHS
    mov ds, [world_marks_segment]
    xor si, si
.paragraph:
    lodsb
    mov es, dx
    mov di, -2
.word:
    inc di
    inc di
    shr al, 1
    ja .word
    jnc .next
    add [es:di], bp
    jmp .word
.next:
    inc dx
    loop .paragraph
    push ss
    pop ds
    ret

; Clears the first word of some records.
; in:       ax = the first one's segment, cx = how many, dx = their paragraphs
; out:      ax = the segment after them
; clobbers: cx, es
map_clear_records:
    jcxz .done
.record:
    mov es, ax
    mov word [es:0], 0
    add ax, dx
    loop .record
.done:
    ret

; Makes every record's frame number stale. Each starts its record.
; clobbers: ax, cx, dx, es
map_forget_frames:
    mov ax, [world_level_segment]
    mov cx, WORLD_FIRST_WALL
    mov dx, 1
    call map_clear_records
    mov cx, WORLD_WALLS
    mov dx, Wall_size / 16
    jmp map_clear_records

; The same for every point's stamp.
map_forget_sights:
    mov ax, [world_level_segment]
    mov cx, WORLD_VERTICES
    mov dx, Point_size / 16
    call map_clear_records
    mov ax, [world_level_segment]
    add ax, WORLD_FIRST_CUT
    mov cx, WORLD_CUTS
    jmp map_clear_records

; See source.h.
scene_init:
    mov bp, [world_level_segment]
    call map_link_level
    lea ax, [bp + WORLD_FIRST_AREA]
    mov [camera_area], ax

; See source.h.
scene_advance:
    push ds
    pop es
    mov si, [map_next_stance]
    mov di, map_camera
    mov ds, [walk_segment]
    times Stance_size / 2 movsw
    push ss
    pop ds
    cmp si, WORLD_STANCES * Stance_size
    jb .kept
    xor si, si
.kept:
    mov [map_next_stance], si
    mov si, [map_camera + Stance.x]
    mov di, [map_camera + Stance.y]
    jmp map_find_area

; Sets the constants for the direction at si in map_compass, and moves si on.
%macro map_set_direction 2      ; its field, the camera's value of that
    lodsw
    map_update_constant %1
    xchg ax, di
    mov ax, [bp + di]
    map_set_constant %2
%endmacro

; Sets one of the two products that make a depth. A negative factor becomes
; positive by using the field that runs the other way.
; in:       ax = a cosine or sine
; out:      dx:ax = its share of the camera's own depth
%macro map_set_factor 4         ; the fields if above and below 0; the constants
    mov di, %1
    test ax, ax
    jns %%sized
    neg ax
    mov di, %2
%%sized:
    map_set_constant %3
    xchg ax, di
    map_set_constant %4
    xchg ax, di
    mul word [bp + di]
%endmacro

; A Point's fields anticlockwise, twice, so that four can be read from any one.
map_compass:
    times 2 dw Point.eastward, Point.northward, Point.westward, Point.southward

; View::Place: sets all the frame constants.
; out:      es = ss
; clobbers: every register but ds
map_place_view:
    inc word [map_frame_number]
    jnz .numbered
    call map_forget_frames      ; old numbers are about to come round again
    inc word [map_frame_number]
.numbered:
    add byte [map_frame_stamp + 1], 2
    jnc .stamped
    call map_forget_sights
    mov word [map_frame_stamp], MAP_FIRST_STAMP
.stamped:
    call map_camera_forward
    mov cx, ax
    mov es, [camera_area]
    mov bp, map_camera_point
    push cs
    pop ds
    mov ax, [ss:map_frame_number]
    map_set_constant FRAME
    mov ax, [ss:map_frame_stamp]
    map_set_constant STAMP
    mov ax, [ss:map_camera + Stance.x]
    map_set_constant AT_X
    sub ax, WORLD_WEST
    mov [bp + Point.eastward], ax
    neg ax
    add ax, WORLD_EAST - WORLD_WEST
    mov [bp + Point.westward], ax
    mov ax, [ss:map_camera + Stance.y]
    map_set_constant AT_Y
    sub ax, WORLD_SOUTH
    mov [bp + Point.northward], ax
    neg ax
    add ax, WORLD_NORTH - WORLD_SOUTH
    mov [bp + Point.southward], ax
    mov ax, [es:Area.eye]
    map_update_constant EYE
    mov ax, [ss:map_camera + Stance.shear]
    add ax, 100
%if ROWS == 100
    shr ax, 1
%endif
    map_update_constant HORIZON

%if MAP_TURN != 2048 || MAP_VIEW_BEARINGS != 2048
    %error a heading's high byte counts eighths of a turn
%endif
    mov ax, [ss:map_camera + Stance.heading]
    inc ah                      ; the view's left edge
    mov bl, ah
    and bx, 6
    lea si, [bx + map_compass]
    and ah, 1
    add ax, ax
    add ax, ax
    map_update_constant AXIS_BEARING
    map_set_direction AHEAD_FIELD, AT_AHEAD
    map_set_direction LEFT_FIELD, AT_LEFT
    map_set_direction BACK_FIELD, AT_BACK
    map_set_direction RIGHT_FIELD, AT_RIGHT

    mov ax, cx
    map_set_constant COSINE
    add ax, dx
    neg ax
    map_set_constant LESS_BOTH
    xchg ax, dx
    map_set_constant SINE
    mov si, ax
    sub ax, cx
    map_set_constant SINE_LESS_COSINE
    xchg ax, cx
    map_set_factor Point.eastward, Point.westward, COSINE_SIZE, COSINE_FIELD
    mov cx, dx
    xchg ax, si
    map_set_factor Point.northward, Point.southward, SINE_SIZE, SINE_FIELD
    add ax, si
    adc dx, cx
    add ax, MAP_TABLED_DEPTH_BIAS
    adc dx, 0
    map_set_constant DEPTH_BIAS_LOW
    xchg ax, dx
    map_set_constant DEPTH_BIAS_HIGH
    mov ax, ss
    mov ds, ax
    mov es, ax
    ret

; See source.h.
scene_emit:
    call map_place_view
    call map_canvas_begin
    call world_draw
    mov ax, ss
    mov ds, ax
    mov es, ax
    call map_fill_open_windows
zone outline
    mov word [map_next_edge], map_edges
    mov word [map_next_chain], map_chains
    mov word [map_next_polygon], map_polygons
%if !MAP_TAKES_SEAMS
    mov cx, 255 << 8
    call map_outline_columns
%endif
    push word [map_next_polygon]
    call sprite_outline_all
    pop dx
    mov cx, [map_next_polygon]
    mov si, map_polygons
    sub cx, si
    shr cx, 1
%if MAP_TAKES_SEAMS
    mov bx, [map_next_pane]
    mov dx, map_panes_end
%else
    sub dx, si
    shr dx, 1
%endif
    ret
