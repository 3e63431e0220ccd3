; world:bsp-boxes: goes from front to back, but skips the far side of a fork if
; no open column looks at its box.
;
; prefix: world_

%include "variants/world/tree.inc"

; A box that shows mostly goes on showing, and entering a hidden one costs only
; time. So one that showed is entered this many more times before it is tested.
WORLD_TRUSTED_VISITS equ 4

%if Branch.trust != 0 || Branch.reach != Point.eastward
    %error a branch is read as a point is
%endif

zone world

world_skip_box:
    mov [di], di                ; Branch.trust = 0: test it next time too
    world_next_far_side
    dec word [di]
    js world_try_box
    world_enter_branch

; Finds the columns of a box, from its leftmost and rightmost corners as the
; camera sees them, and enters it if any of those columns is open.
world_try_box:
    map_with_field_constant {mov si,}, , AHEAD_FIELD
    map_with_constant sub si, AT_AHEAD  ; how far ahead it ends
    jle world_skip_box          ; wholly behind the camera
    map_with_constant mov bp, AT_BACK
    map_with_field_constant {sub bp,}, , BACK_FIELD     ; and starts
    map_with_constant mov dx, AT_LEFT
    map_with_field_constant {sub dx,}, , LEFT_FIELD
    mov ax, si
    jns .left_corner            ; all right of the axis: its far left corner
    xor ax, ax
    cmp bp, ax
    jle .left_known             ; it reaches behind on the left: column 0
    mov ax, bp                  ; else its near left corner
.left_corner:
    call map_column_of
    cmp al, 255
    je world_skip_box           ; wholly right of the view
.left_known:
    xchg ax, si
    map_with_field_constant {mov dx,}, , RIGHT_FIELD
    map_with_constant sub dx, AT_RIGHT
    jle .right_corner           ; all left of the axis: its far right corner
    mov al, 255
    test bp, bp
    jle .right_known            ; it reaches behind on the right: column 255
    xchg ax, bp                 ; else its near right corner
.right_corner:
    call map_column_of
.right_known:
    xchg ax, si
    mov bx, si
    cmp al, bl
    jae world_skip_box
    mov bp, cx
    mov cl, al
    mov ch, bl
    map_find_window .hidden
    mov cx, bp
    xor di, di
    mov word [di], WORLD_TRUSTED_VISITS
    world_enter_branch
.hidden:
    mov cx, bp
    xor di, di
    cmp word [ss:map_windows], map_last_window
    jne world_skip_box
    jmp world_screen_is_full

; See world.h.
world_draw:
    world_start_at_root
