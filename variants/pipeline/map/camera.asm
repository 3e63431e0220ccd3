; Keeps the camera in the level, and walks it from the keyboard: the twin of
; camera.cc.
;
; prefix: map_

MAP_PLACE_OUTSIDE equ 0
MAP_PLACE_INSIDE  equ 1
MAP_PLACE_ON_WALL equ 2

section .bss
map_camera:       resb Stance_size
camera_area:      resw 1
map_camera_rests: resb 2        ; 256ths of a unit still to walk, in x and y
map_target_x:     resw 1
map_target_y:     resw 1

zone camera

; Level::PlaceIn: the spot is inside if an odd number of walls pass east of it.
; in:       ds = a sector; si, di = x and y
; out:      al = one of MAP_PLACE_*
; clobbers: ah, bx, cx, dx, bp
map_place_in:
    mov al, MAP_PLACE_OUTSIDE
    cmp si, [Area.west]
    jl .return
    cmp si, [Area.east]
    jg .return
    cmp di, [Area.south]
    jl .return
    cmp di, [Area.north]
    jle .in_box
.return:
    ret
.in_box:
    push ds
    xor bp, bp
    mov cx, [Area_size + Area.first_wall]
    mov bx, [Area.first_wall]
.wall:
    mov ds, bx
    cmp di, [Wall.y]
    je .level_with
    jl .south_of_start
    cmp di, [Wall.to_y]
    jle .level_with
.next:
    add bx, Wall_size / 16
    cmp bx, cx
    jb .wall
    xchg ax, bp
.done:
    pop ds
    ret
.south_of_start:
    cmp di, [Wall.to_y]
    jl .next
.level_with:                    ; the wall spans the spot's y
    cmp si, [Wall.x]
    jle .not_east
    cmp si, [Wall.to_x]
    jg .next                    ; wholly west of the spot
.not_east:
    push cx
    mov ax, si
    mov cx, di
    call map_side_of
    pop cx
    mov bx, ds
    je .in_line
    jg .in_front
    cmp di, [Wall.to_y]         ; behind it: it counts if it runs north past us
    jmp short .count
.in_front:
    cmp di, [Wall.y]            ; in front: if it runs south
.count:
    jge .next
    xor bp, MAP_PLACE_INSIDE
    jmp .next
.in_line:                       ; on its line: is it between the ends?
    mov al, MAP_PLACE_ON_WALL
    cmp si, [Wall.x]
    jge .done
    cmp si, [Wall.to_x]
    jge .done
    jmp .next

; Finds the sector that holds a spot, trying the camera's first.
; in:       si, di = x and y
; out:      zero flag set and [camera_area] if there is one; ds = ss
; clobbers: ax, bx, cx, dx, bp
map_find_area:
    mov ds, [ss:camera_area]
    call map_place_in
    cmp al, MAP_PLACE_INSIDE
    je .done
    mov bx, [ss:world_level_segment]
    add bx, WORLD_FIRST_AREA
    mov cx, WORLD_AREAS
.area:
    mov ds, bx
    cmp si, [Area.west]
    jl .next
    cmp si, [Area.east]
    jle .try
.next:
    add bx, Area_size / 16
    loop .area
    inc cx
    jmp short .done
.try:
    push cx
    call map_place_in
    pop cx
    mov bx, ds
    cmp al, MAP_PLACE_INSIDE
    jb .next
    ja .done
    mov [ss:camera_area], ds
.done:
    push ss
    pop ds
    ret

; in:       ds = ss
; out:      ax, dx = the cosine and sine of the camera's heading (8.8)
; clobbers: bx
map_camera_forward:
    mov bx, [map_camera + Stance.heading]
    add bx, bx
    mov ds, [sines_segment]
    mov ax, [bx + 2 * MAP_TURN / 4]
    mov dx, [bx]
    push ss
    pop ds
    ret

; Camera::Stops. A wall stops the player if it blocks, the player is in front of
; it and nearing it, and the player's box would reach it at the target.
; in:       ds = the wall; si, di = the step in x and y
; out:      carry set if it does
; clobbers: ax, bx, cx, dx
map_wall_stops:
    test byte [Wall.flags], MAP_WALL_BLOCKS
    jz .free
    mov ax, [Wall.x]
    mov dx, [Wall.to_x]
    mov bx, [ss:map_target_x]
    call .within_reach
    jnc .free
    mov ax, [Wall.y]
    mov dx, [Wall.to_y]
    mov bx, [ss:map_target_y]
    call .within_reach
    jnc .free
    mov ax, si
    mov cx, di
    call map_side_of_direction
    jge .free
    mov ax, [ss:map_camera + Stance.x]
    mov cx, [ss:map_camera + Stance.y]
    call map_side_of
    jl .free
    ; The corner of the box that is farthest behind the wall.
    mov ax, [Wall.along_x]
    call .radius_by_sign
    add ax, [ss:map_target_y]
    xchg ax, cx
    mov ax, [Wall.along_y]
    call .radius_by_sign
    neg ax
    add ax, [ss:map_target_x]
    call map_side_of
    jge .free
    stc
    ret
.free:
    clc
    ret
.radius_by_sign:
    cwd
    mov ax, MAP_PLAYER_RADIUS
    xor ax, dx
    sub ax, dx
    ret
.within_reach:                  ; carry if ax to dx comes within a radius of bx
    sub ax, bx
    sub dx, bx
    cmp ax, dx
    jle .ordered
    xchg ax, dx
.ordered:
    cmp ax, MAP_PLAYER_RADIUS
    jge .free
    cmp dx, -MAP_PLAYER_RADIUS
    jle .free
    stc
    ret

; Moves the camera, unless a wall is in the way.
; in:       si, di = the step in x and y
; out:      carry set if it did not move; ds = ss
; clobbers: ax, bx, cx, dx, bp
map_try_step:
    mov ax, [map_camera + Stance.x]
    add ax, si
    mov [map_target_x], ax
    mov ax, [map_camera + Stance.y]
    add ax, di
    mov [map_target_y], ax
    mov bx, [world_level_segment]
    add bx, WORLD_FIRST_AREA
    mov cx, WORLD_AREAS
.area:
    mov ds, bx
    mov ax, [ss:map_target_x]
    mov dx, [Area.west]
    sub dx, ax
    cmp dx, MAP_PLAYER_RADIUS
    jge .next_area
    sub ax, [Area.east]
    cmp ax, MAP_PLAYER_RADIUS
    jge .next_area
    mov ax, [ss:map_target_y]
    mov dx, [Area.south]
    sub dx, ax
    cmp dx, MAP_PLAYER_RADIUS
    jge .next_area
    sub ax, [Area.north]
    cmp ax, MAP_PLAYER_RADIUS
    jge .next_area
    call .any_wall_stops
    jc .done
.next_area:
    add bx, Area_size / 16
    loop .area
    ; The camera may not stand on a line, so it may go a unit further.
    push si
    push di
    mov si, [ss:map_target_x]
    mov di, [ss:map_target_y]
    call map_find_area
    jz .arrive
    inc si
    call map_find_area
    jz .arrive
    dec si
    inc di
    call map_find_area
    stc
    jnz .stay
.arrive:
    mov [map_camera + Stance.x], si
    mov [map_camera + Stance.y], di
    clc
.stay:
    pop di
    pop si
.done:
    push ss
    pop ds
    ret
.any_wall_stops:
    push bx
    push cx
    mov bp, [Area.first_wall]
    mov cx, [Area_size + Area.first_wall]
    jmp short .any_more
.wall:
    mov ds, bp
    push cx
    call map_wall_stops
    pop cx
    lea bp, [bp + Wall_size / 16]
    jc .walls_done
.any_more:
    cmp bp, cx
    jb .wall
.walls_done:
    pop cx
    pop bx
    ret

; in:       bx = the keys held; dh, dl = two of them; cx = an amount
; out:      ax = cx for the first, -cx for the second, 0 for both or neither
map_key_amount:
    xor ax, ax
    test bl, dh
    jz .second
    add ax, cx
.second:
    test bl, dl
    jz .done
    sub ax, cx
.done:
    ret

; See source.h. A step that a wall stops is tried along each axis, to slide.
scene_steer:
    xchg ax, bx
.substep:
    push cx
    push bx
    cmp cx, MAP_SIXTIETHS_A_SUBSTEP
    jbe .turn
    mov cx, MAP_SIXTIETHS_A_SUBSTEP
.turn:
    mov dx, KEY_LEFT << 8 | KEY_RIGHT
    call map_key_amount
    mov dl, MAP_TURNING_STEPS
    imul dl
    add ax, [map_camera + Stance.heading]
    and ax, MAP_TURN - 1
    mov [map_camera + Stance.heading], ax
    mov dx, KEY_PAGE_UP << 8 | KEY_PAGE_DOWN
    call map_key_amount
    mov dl, MAP_SHEARING_ROWS
    imul dl
    add ax, [map_camera + Stance.shear]
    cmp ax, MAP_MAX_SHEAR
    jg .walk
    cmp ax, -MAP_MAX_SHEAR
    jl .walk
    mov [map_camera + Stance.shear], ax
.walk:
    mov dx, KEY_UP << 8 | KEY_DOWN
    call map_key_amount
    mov dl, MAP_WALKING_UNITS
    imul dl
    xchg ax, cx
    jcxz .strode
    call map_camera_forward
    mov di, dx
    mov bx, map_camera_rests
    call .whole_units
    xchg ax, si
    xchg ax, di
    inc bx
    call .whole_units
    xchg ax, di
    call map_try_step
    jnc .strode
    push di
    xor di, di
    call map_try_step
    pop di
    xor si, si
    call map_try_step
.strode:
    pop bx
    pop cx
    sub cx, MAP_SIXTIETHS_A_SUBSTEP
    jg .substep
    ret
.whole_units:
    imul cx
    add [bx], al
    mov al, ah
    adc al, 0
    cbw
    ret
