; The source of a map's render lists: the twin of map_source.cc.

; Played as it is timed, the walk would be a sprint.
%define STEP_SIXTIETHS 6

section .bss
frame_number: resw 1
next_stance:  resw 1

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

; Clears every record's frame number.
; clobbers: ax, cx, dx, es
forget_frames:
    mov ax, [level_segment]
    mov cx, WORLD_FIRST_AREA
    mov dx, 1
    call .clear
    mov cx, WORLD_AREAS
    mov dx, Area_size / 16
    call .clear
    mov cx, WORLD_WALLS
    mov dx, Wall_size / 16
.clear:
    mov es, ax
    mov word [es:0], 0
    add ax, dx
    loop .clear
    ret

; See source.h.
scene_init:
    mov bp, [level_segment]
    call link_level
    lea ax, [bp + WORLD_FIRST_AREA]
    mov [camera_area], ax
    mov word [camera_sides + TEST_SLANTED], 0x7fff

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

; View::Place.
; out:      es = ss
; clobbers: ax, bx, cx, dx, si, di
place_view:
    inc word [frame_number]
    jnz .numbered
    call forget_frames          ; old numbers are about to come round again
    inc word [frame_number]
.numbered:
    mov ax, [frame_number]
    set_constant FRAME
    mov ax, [camera + Stance.x]
    set_constant AT_X
    mov [camera_sides + TEST_EAST_OF], ax
    not ax
    mov [camera_sides + TEST_WEST_OF], ax
    mov ax, [camera + Stance.y]
    set_constant AT_Y
    mov [camera_sides + TEST_NORTH_OF], ax
    not ax
    mov [camera_sides + TEST_SOUTH_OF], ax
    mov es, [camera_area]
    mov ax, [es:Area.eye]
    set_constant EYE
    mov ax, [camera + Stance.shear]
    add ax, 100
%if ROWS == 100
    shr ax, 1
%endif
    set_constant HORIZON
    mov ax, 0x10000 / TURN
    mul word [camera + Stance.heading]
    add ax, FIELD_OF_VIEW / 2
    set_constant EDGE_FROM_0
    sub ah, 0x40
    set_constant EDGE_FROM_1
    sub ah, 0x40
    set_constant EDGE_FROM_2
    sub ah, 0x40
    set_constant EDGE_FROM_3
    call camera_forward
    set_constant COSINE
    xchg ax, dx
    set_constant SINE
    push ss
    pop es
    ret

; See source.h.
scene_emit:
    call place_view
    call canvas_begin
    call world_draw
    push ss
    pop ds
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
