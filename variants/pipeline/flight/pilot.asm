; Flies the ship, the camera and the bullets. The twin of pilot.cc. Its entry
; points clobber all but ds and ss.
;
; prefix: flight_

struc FlightBullet, BODY_BYTES
    .heading: resw 1
    .flying:  resw 1
endstruc
FLIGHT_BULLET_BYTES equ FlightBullet.flying + 2

section .data
flight_heading:        dw FLIGHT_START_HEADING
flight_camera_heading: dw FLIGHT_START_HEADING
flight_order:          dw flight_script

section .bss
flight_ship:       resb BODY_BYTES
flight_camera:     resb BODY_BYTES
flight_bullets:    resb FLIGHT_BULLETS * FLIGHT_BULLET_BYTES
flight_bullets_end:
flight_order_done: resw 1       ; frames
flight_controls:   resb 1
flight_reloading:  resb 1

zone motion

flight_init:
    push ds
    pop es
    mov si, flight_start
    mov di, flight_ship
    mov cx, Body_size / 2
    rep movsw
    mov di, flight_camera
    mov cl, Body_size / 2
    rep movsw
    ret

; in:       bx = a heading
; out:      ax, dx = the x and z of a world unit along it
; clobbers: bx, cl
flight_ahead:
    mov cl, FLIGHT_ANGLE_SHIFT
    shr bx, cl
    add bx, bx
    mov ax, [sine_table + bx]
    mov dx, [sine_table + 2 * FLIGHT_QUARTER_TURN + bx]
    neg dx
    ret

; Multiplies ax and dx by a small constant. Clobbers bx, cx.
%macro flight_times 1
    mov bx, ax
    mov cx, dx
    %rep %1 - 1
        add ax, bx
        add dx, cx
    %endrep
%endmacro

; Adds to a word if one control is held, and takes from it for another.
%macro flight_control 4         ; the word, how much, the two controls
    test byte [flight_controls], %3
    jz %%not_adding
    add %1, %2
%%not_adding:
    test byte [flight_controls], %4
    jz %%not_taking
    sub %1, %2
%%not_taking:
%endmacro

; Takes an eighth, rounded away from 0, from the speed along an axis, and adds
; the thrust. Clobbers ax, dx.
%macro flight_accelerate 2      ; the axis, the thrust
    mov ax, [bp + Body.velocity + 2 * %1]
    neg ax
    cwd
    and dx, 7
    sub dx, ax
    times 3 sar dx, 1
    sub %2, dx
    add [bp + Body.velocity + 2 * %1], %2
%endmacro

; Sets the camera's speed to close half the gap to its goal. Clobbers ax.
%macro flight_chase 2           ; the axis, how far from the ship
    mov ax, [flight_ship + Body.position + 2 * %1]
    add ax, %2
    sub ax, [bp + Body.position + 2 * %1]
    sar ax, 1
    cmp ax, FLIGHT_MOST_CHASE_SPEED
    jle %%not_above
    mov ax, FLIGHT_MOST_CHASE_SPEED
%%not_above:
    cmp ax, -FLIGHT_MOST_CHASE_SPEED
    jge %%not_below
    mov ax, -FLIGHT_MOST_CHASE_SPEED
%%not_below:
    mov [bp + Body.velocity + 2 * %1], ax
%endmacro

; Plays a frame of the script, which is Flight::Orders: so many frames with
; these controls held.
%if Order.frames != 0 || Order.controls != 2 || Order_size != 4
    %error an Order is read in order
%endif
flight_advance:
    mov si, [flight_order]
    inc word [flight_order_done]
    lodsw
    sub ax, [flight_order_done]
    xchg ax, cx
    lodsw
    jnz flight_fly
    mov [flight_order_done], cx
    cmp si, flight_script_end
    jne .next
    mov si, flight_script
.next:
    mov [flight_order], si
; Plays a frame.
; in:       al = the KEY_ bits held
flight_fly:
    mov [flight_controls], al
    mov bx, [flight_heading]
    flight_control bx, FLIGHT_TURN_RATE, KEY_RIGHT, KEY_LEFT
    mov [flight_heading], bx
    call flight_ahead
    xor si, si
    xor bx, bx
    xor di, di
    flight_control si, ax, KEY_UP, KEY_DOWN
    flight_control bx, FLIGHT_LIFT, KEY_PAGE_UP, KEY_PAGE_DOWN
    flight_control di, dx, KEY_UP, KEY_DOWN
    times 2 sar si, 1
    times 2 sar di, 1
    mov bp, flight_ship
    flight_accelerate 0, si
    flight_accelerate 1, bx
    flight_accelerate 2, di
    call collide_slide

    mov bx, [flight_heading]
    sub bx, [flight_camera_heading]
    sar bx, 1
    add bx, [flight_camera_heading]
    mov [flight_camera_heading], bx
    call flight_ahead
    neg ax
    neg dx
    flight_times FLIGHT_CHASE_DISTANCE
    xchg ax, bx
    mov bp, flight_camera
    flight_chase 0, bx
    flight_chase 1, FLIGHT_CHASE_HEIGHT
    flight_chase 2, dx
    call collide_slide

    sub byte [flight_reloading], 1
    jnc .bullets
    inc byte [flight_reloading]
    test byte [flight_controls], KEY_FIRE
    jz .bullets
    call flight_fire
.bullets:
    mov bp, flight_bullets
.bullet:
    cmp byte [bp + FlightBullet.flying], 0
    je .next_bullet
    call collide_shoot
    sbb byte [bp + FlightBullet.flying], 0
.next_bullet:
    add bp, FLIGHT_BULLET_BYTES
    cmp bp, flight_bullets_end
    jne .bullet
    ret

; Starts the first bullet that is not flying, if there is one.
flight_fire:
    mov bp, flight_bullets
.find:
    cmp byte [bp + FlightBullet.flying], 0
    je .found
    add bp, FLIGHT_BULLET_BYTES
    cmp bp, flight_bullets_end
    jne .find
    ret
.found:
    push ds
    pop es
    mov si, flight_ship
    mov di, bp
    mov cx, Body_size / 2
    rep movsw
    mov [bp + Body.velocity + 2], cx
    mov word [bp + Body.radius], FLIGHT_BULLET_RADIUS
    mov bx, [flight_heading]
    mov [bp + FlightBullet.heading], bx
    call flight_ahead
    flight_times FLIGHT_BULLET_SPEED
    mov [bp + Body.velocity], ax
    mov [bp + Body.velocity + 4], dx
    inc byte [bp + FlightBullet.flying]
    mov byte [flight_reloading], FLIGHT_RELOAD_FRAMES
    ret
