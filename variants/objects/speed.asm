; Chooses each object's precision under precision:adaptive. The twin of
; speed.cc.

section .bss
camera_is_fast: resb 1

zone matrix

; ax = |ax|. Clobbers dx.
%macro magnitude 0
    cwd
    xor ax, dx
    sub ax, dx
%endmacro

; TurnOf, which also notes the new angles.
; in:       si = a Pose, di = its last angles
; out:      ax
; clobbers: cx, dx
turn_since:
    mov ax, [si + Pose.yaw]
    xchg ax, [di]
    sub ax, [di]
    magnitude
    xchg ax, cx
    mov ax, [si + Pose.pitch]
    xchg ax, [di + 2]
    sub ax, [di + 2]
    magnitude
    add ax, cx
    ret

; Once a frame.
; clobbers: ax, cx, dx, si, di
judge_camera_speed:
    mov si, camera_pose
    mov di, last_camera_angles
    call turn_since
    cmp ax, FAST_TURN
    sbb al, al
    inc ax
    mov [camera_is_fast], al
    ret

; MovesFast, once a frame for every object; it sets whole_pixels.
; in:       si = the Member, which ends with its last offset and angles
; clobbers: ax, bx, cx, dx, di, bp
judge_object_speed:
    lea di, [si + Member.last_angles]
    call turn_since
    mul word [si + Member.rim]
    mov bx, dx                  ; the way moved
    xor bp, bp                  ; the distance
%assign axis 0
%rep 3
    mov cx, [si + Pose.x + 2 * axis]
    sub cx, [camera_pose + Pose.x + 2 * axis]
    mov ax, cx
    xchg ax, [si + Member.last_offset + 2 * axis]
    sub ax, cx
    magnitude
    add bx, ax
    xchg ax, cx
    magnitude
    cmp ax, bp
    jbe .nearer%[axis]
    xchg ax, bp
.nearer%[axis]:
    %assign axis axis + 1
%endrep
%undef axis
    mov cl, SPEED_SHIFT
    shr bp, cl
    cmp bp, bx
    sbb al, al
    or al, [camera_is_fast]
    mov [whole_pixels], al
    ret
