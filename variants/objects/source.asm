; Moves the camera and the objects. The twin of source.cc, with the entry
; points of variants/source.h.

struc Leg
    .step:   resb Pose_size
    .frames: resw 1
    .next:   resw 1
endstruc

struc Mover
    .pose:        resw 1
    .leg:         resw 1
    .frames_done: resw 1
endstruc

section .bss
spare_sixtieths: resb 1

scene_init equ objects_init
scene_emit equ objects_emit

zone motion

; Adds a step to a pose.
%macro step_pose 6              ; the pose, then the step's words
    %xdefine %%pose %1
    %assign %%at 0
    %rep 5
        %rotate 1
        %if %1 != 0
            add word [%%pose + %%at], %1
        %endif
        %assign %%at %%at + 2
    %endrep
%endmacro

scene_advance:
%if movers_end - movers > 0
    mov bx, movers
%endif
; Takes the steady objects, and each mover from bx on, a frame further.
; clobbers: ax, bx, si, di
advance_movers:
    step_steady_objects
%if movers_end - movers > 0
    cmp bx, movers_end
    je .done
.mover:
    mov di, [bx + Mover.pose]
    mov si, [bx + Mover.leg]
%assign pose_word ON_AXIS * Pose.yaw
%if ON_AXIS
    add si, Pose.yaw
%endif
%rep (Pose_size - pose_word) / 2
    lodsw
    add [di + pose_word], ax
    %assign pose_word pose_word + 2
%endrep
%undef pose_word
    lodsw
    test ax, ax
    jz .next
    inc word [bx + Mover.frames_done]
    sub ax, [bx + Mover.frames_done]
    jnz .next
    mov [bx + Mover.frames_done], ax
    lodsw
    mov [bx + Mover.leg], ax
.next:
    add bx, Mover_size
    cmp bx, movers_end
    jne .mover
.done:
%endif
    ret

; Adds dx to a word if one key of bp is held, and takes it away for another.
%macro steer 3                  ; the word, the key that adds, the other
    test bp, %2
    jz %%not_adding
    add %1, dx
%%not_adding:
    test bp, %3
    jz %%not_taking
    sub %1, dx
%%not_taking:
%endmacro

; Adds ax * bx / 256 to a coordinate of the camera, keeping it in the world.
%macro fly_along 1
    imul bx
    add al, al
    mov al, ah
    mov ah, dl
    adc ax, [camera_pose + Pose.%1]
    mov dx, ax
    add dx, WORLD_LIMIT
    cmp dx, 2 * WORLD_LIMIT
    ja %%too_far
    mov [camera_pose + Pose.%1], ax
%%too_far:
%endmacro

; On a turntable the arrows turn the model. Elsewhere, left and right turn the
; camera, up and down fly it, and the page keys look up and down.
scene_steer:
    xchg ax, bp
    mov ax, STEER_TURN
    mul cx
    xchg ax, dx
%if TURNTABLE
    steer [members + Pose.yaw], KEY_RIGHT, KEY_LEFT
    steer [members + Pose.pitch], KEY_DOWN, KEY_UP
%else
    steer [camera_pose + Pose.yaw], KEY_RIGHT, KEY_LEFT
    steer [camera_pose + Pose.pitch], KEY_PAGE_DOWN, KEY_PAGE_UP
    push cx
    mov al, STEER_STEP
    mul cl
    xchg ax, dx
    xor di, di
    steer di, KEY_UP, KEY_DOWN
    mov bx, camera_pose
    table_angles
    mov bp, bx
    mov bx, di
    neg bx
    mov ax, [sine_table + si]
    fly_along y
    times_sine di, [sine_table + COSINE_OFFSET + si]
    xchg ax, bx                 ; the way over the ground
    mov ax, [sine_table + bp]
    fly_along x
    mov ax, [sine_table + COSINE_OFFSET + bp]
    neg ax
    fly_along z
    pop cx
    xchg ax, cx
    add al, [spare_sixtieths]
    mov cl, STEP_SIXTIETHS
    div cl
    mov [spare_sixtieths], ah
    cbw
    xchg ax, cx
    jcxz .caught_up
    cmp cx, MOST_FRAMES_CAUGHT_UP
    jbe .catch_up
    mov cx, MOST_FRAMES_CAUGHT_UP
.catch_up:
    mov bx, object_movers
    call advance_movers
    loop .catch_up
.caught_up:
%endif
    ret
