; The source of a map's render lists: the twin of map_source.cc.

; Played as it is timed, the walk would be a sprint.
%define STEP_SIXTIETHS 6

section .bss
frame_number: resw 1
next_stance:  resw 1
camera_point: resb Point_size

section .data
stamp: dw FIRST_STAMP

zone camera

; Turns the level's links into segments (level_image.h).
; in:       bp = the level's segment
; clobbers: ax, cx, dx, si, di, es
link_level:
    mov dx, bp
    mov cx, WORLD_PARAGRAPHS
    mov ds, [marks_segment]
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
clear_records:
    jcxz .done
.record:
    mov es, ax
    mov word [es:0], 0
    add ax, dx
    loop .record
.done:
    ret

; Clears every record's frame number.
; clobbers: ax, cx, dx, es
forget_frames:
    mov ax, [level_segment]
    mov cx, WORLD_FIRST_WALL
    mov dx, 1
    call clear_records
    mov cx, WORLD_WALLS
    mov dx, Wall_size / 16
    jmp clear_records

; The same for every point's stamp.
forget_sights:
    mov ax, [level_segment]
    mov cx, WORLD_VERTICES
    mov dx, Point_size / 16
    call clear_records
    mov ax, [level_segment]
    add ax, WORLD_FIRST_CUT
    mov cx, WORLD_CUTS
    jmp clear_records

; See source.h.
scene_init:
    mov bp, [level_segment]
    call link_level
    lea ax, [bp + WORLD_FIRST_AREA]
    mov [camera_area], ax

; See source.h.
scene_advance:
    push ds
    pop es
    mov si, [next_stance]
    mov di, camera
    mov ds, [walk_segment]
    times Stance_size / 2 movsw
    push ss
    pop ds
    cmp si, WORLD_STANCES * Stance_size
    jb .kept
    xor si, si
.kept:
    mov [next_stance], si
    mov si, [camera + Stance.x]
    mov di, [camera + Stance.y]
    jmp find_area

; Sets the constants of the direction at si in `compass`, and goes to the next.
%macro set_direction 2          ; its field, the camera's value of that
    lodsw
    update_constant %1
    xchg ax, di
    mov ax, [bp + di]
    set_constant %2
%endmacro

; in:       ax = a cosine or sine
; out:      dx:ax = its share of the camera's own depth
%macro set_factor 4             ; the fields if above and below 0; the constants
    mov di, %1
    test ax, ax
    jns %%sized
    neg ax
    mov di, %2
%%sized:
    set_constant %3
    xchg ax, di
    set_constant %4
    xchg ax, di
    mul word [bp + di]
%endmacro

; The fields of a Point, twice round.
compass:
    times 2 dw Point.eastward, Point.northward, Point.westward, Point.southward

; View::Place.
; out:      es = ss
; clobbers: every register but ds
place_view:
    inc word [frame_number]
    jnz .numbered
    call forget_frames          ; old numbers are about to come round again
    inc word [frame_number]
.numbered:
    add byte [stamp + 1], 2
    jnc .stamped
    call forget_sights
    mov word [stamp], FIRST_STAMP
.stamped:
    call camera_forward
    mov cx, ax
    mov es, [camera_area]
    mov bp, camera_point
    push cs
    pop ds
    mov ax, [ss:frame_number]
    set_constant FRAME
    mov ax, [ss:stamp]
    set_constant STAMP
    mov ax, [ss:camera + Stance.x]
    set_constant AT_X
    sub ax, WORLD_WEST
    mov [bp + Point.eastward], ax
    neg ax
    add ax, WORLD_EAST - WORLD_WEST
    mov [bp + Point.westward], ax
    mov ax, [ss:camera + Stance.y]
    set_constant AT_Y
    sub ax, WORLD_SOUTH
    mov [bp + Point.northward], ax
    neg ax
    add ax, WORLD_NORTH - WORLD_SOUTH
    mov [bp + Point.southward], ax
    mov ax, [es:Area.eye]
    update_constant EYE
    mov ax, [ss:camera + Stance.shear]
    add ax, 100
%if ROWS == 100
    shr ax, 1
%endif
    update_constant HORIZON

%if TURN != 2048 || VIEW_BEARINGS != 2048
    %error a heading's high byte counts eighths of a turn
%endif
    mov ax, [ss:camera + Stance.heading]
    inc ah                      ; the view's left edge
    mov bl, ah
    and bx, 6
    lea si, [bx + compass]
    and ah, 1
    add ax, ax
    add ax, ax
    update_constant AXIS_BEARING
    set_direction AHEAD_FIELD, AT_AHEAD
    set_direction LEFT_FIELD, AT_LEFT
    set_direction BACK_FIELD, AT_BACK
    set_direction RIGHT_FIELD, AT_RIGHT

    mov ax, cx
    set_constant COSINE
    add ax, dx
    neg ax
    set_constant LESS_BOTH
    xchg ax, dx
    set_constant SINE
    mov si, ax
    sub ax, cx
    set_constant SINE_LESS_COSINE
    xchg ax, cx
    set_factor Point.eastward, Point.westward, COSINE_SIZE, COSINE_FIELD
    mov cx, dx
    xchg ax, si
    set_factor Point.northward, Point.southward, SINE_SIZE, SINE_FIELD
    add ax, si
    adc dx, cx
    add ax, TABLED_DEPTH_BIAS
    adc dx, 0
    set_constant DEPTH_BIAS_LOW
    xchg ax, dx
    set_constant DEPTH_BIAS_HIGH
    mov ax, ss
    mov ds, ax
    mov es, ax
    ret

; See source.h.
scene_emit:
    call place_view
    call canvas_begin
    call world_draw
    mov ax, ss
    mov ds, ax
    mov es, ax
    call fill_open_windows
zone outline
    mov word [next_edge], world_edges
    mov word [next_chain], chains
    mov word [next_polygon], polygons
%if !TAKES_SEAMS
    mov cx, 255 << 8
    call outline_columns
%endif
    push word [next_polygon]
    call outline_figures
    pop dx
    mov cx, [next_polygon]
    mov si, polygons
    sub cx, si
    shr cx, 1
%if TAKES_SEAMS
    mov bx, [next_pane]
    mov dx, panes_end
%else
    sub dx, si
    shr dx, 1
%endif
    ret
