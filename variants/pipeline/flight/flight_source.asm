; Draws a flight. The twin of flight_source.cc, with the entry points of
; variants/source.h.
;
; prefix: flight_

section .bss
flight_sixtieths: resw 1        ; that have passed and are not yet flown
flight_keys:      resw 1        ; held at any time in them

scene_advance equ flight_advance

zone motion

scene_init:
    call flight_init
    jmp objects_init

; The arrows turn and thrust, and the page keys climb and dive.
scene_steer:
    or [flight_keys], ax
    add cx, [flight_sixtieths]
    cmp cx, FLIGHT_MOST_CAUGHT_UP
    jbe .catch_up
    mov cx, FLIGHT_MOST_CAUGHT_UP
.catch_up:
    mov [flight_sixtieths], cx
    sub cx, STEP_SIXTIETHS
    jb .done
    push cx
    push ax
    or ax, [flight_keys]
    mov word [flight_keys], 0
    call flight_fly
    pop ax
    pop cx
    jmp .catch_up
.done:
    ret

; Sets a pose's position and yaw.
; in:       si = a body, ax = the yaw, es:bx = the pose
; clobbers: si, di
%macro flight_place 0
    add si, Body.position
    lea di, [bx + Pose.x]
    times 3 movsw
    mov [bx + Pose.yaw], ax
%endmacro

scene_emit:
    push ds
    pop es
    mov si, flight_camera
    mov ax, [flight_camera_heading]
    mov bx, mesh_camera_pose
    flight_place
    mov si, flight_ship
    mov ax, [flight_heading]
    neg ax
    mov bx, mesh_members + FLIGHT_SHIP_OBJECT * Member_size
    flight_place
    mov bp, flight_bullets
    mov bx, mesh_members + FLIGHT_FIRST_BULLET_OBJECT * Member_size
.bullet:
    mov si, bp
    mov ax, [bp + FlightBullet.heading]
    neg ax
    flight_place
    mov ax, [bp + FlightBullet.flying]
    xor al, 1
    mov [bx + Member.hidden], ax
    add bx, Member_size
    add bp, FLIGHT_BULLET_BYTES
    cmp bp, flight_bullets_end
    jne .bullet
    jmp objects_emit
