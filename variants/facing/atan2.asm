; facing:atan2. The macros' contracts are in facing.h.
;
; prefix: facing_

%macro facing_start 0
%endmacro

%macro facing_test 1
    call facing_turns_forwards
    jns %1
%endmacro

zone facing

; AngleOf the step from the vertex in bp to another.
; in:       %1 = that vertex; jumps to %2 if the step is 0
; out:      ax
; clobbers: cx, dx
%macro facing_angle_to 2
    mesh_screen_step cx, %1, screen_x
    mesh_screen_step dx, %1, screen_y
    mov ax, cx
    or ax, dx
    jz %2
    call facing_angle_of
%endmacro

; in:       cx, dx = a step that is not 0
; out:      ax = its angle
; clobbers: cx, dx
facing_angle_of:
    test dx, dx
    jns .downwards
    neg dx
    call .downwards
    neg ax
    ret
.downwards:
    test cx, cx
    js .leftwards
.rightwards:
    cmp dx, cx
    jae .steep
.shallow:
    xor ax, ax
    div cx                      ; fits: dx is less than cx
    mov al, ah
    xchg bx, cx
    mov bx, facing_arctangents
    xlatb
    mov bx, cx
    mov ah, 0
    ret
.steep:
    mov ax, FACING_HALF_TURN_ANGLE / 4
    je .done
    xchg cx, dx
    call .shallow
    neg ax
    add ax, FACING_HALF_TURN_ANGLE / 2
.done:
    ret
.leftwards:
    neg cx
    call .rightwards
    neg ax
    add ax, FACING_HALF_TURN_ANGLE
    ret

; TurnsForwards.
; in:       es:si = the face
; out:      the sign flag is set if it is drawn
; clobbers: ax, bx, cx, dx, di, bp
facing_turns_forwards:
    push si
    mesh_winding_corners
    mesh_test_outcodes
    jnz .out_of_view
    facing_angle_to bx, .done
    xchg ax, si
    facing_angle_to di, .done
    sub ax, si
    add ax, FACING_ANGLE_MARGIN
    mov dl, ah
    and ax, FACING_HALF_TURN_ANGLE - 1
    cmp ax, 2 * FACING_ANGLE_MARGIN
    jbe .edge_on
    and dl, FACING_HALF_TURN_ANGLE >> 8
    neg dl
.done:
    pop si
    ret
.edge_on:
    jmp mesh_winds_forwards.on_screen
.out_of_view:
    jmp mesh_determinant_sign
