; world:bsp-boxes: goes from front to back, but skips the far side of a fork if
; no open column looks at its box.
;
; prefix: world_

%include "variants/world/tree.inc"

; A box that shows mostly goes on showing, and to enter one that does not is
; only slower. So it is entered this many more times before it is tried again.
WORLD_TRUSTED_VISITS equ 4

%if Branch.trust != 0 || Branch.reach != Point.eastward
    %error a branch is read as a point is
%endif

zone world

world_skip_box:
    mov [di], di
    world_next_far_side
    dec word [di]
    js world_try_box
    world_enter_branch

world_try_box:
    map_with_field_constant {mov si,}, , AHEAD_FIELD
    map_with_constant sub si, AT_AHEAD  ; how far ahead it ends
    jle world_skip_box
    map_with_constant mov bp, AT_BACK
    map_with_field_constant {sub bp,}, , BACK_FIELD     ; and starts
    map_with_constant mov dx, AT_LEFT
    map_with_field_constant {sub dx,}, , LEFT_FIELD
    mov ax, si
    jns .left_corner
    xor ax, ax
    cmp bp, ax
    jle .left_known
    mov ax, bp
.left_corner:
    call map_column_of
    cmp al, 255
    je world_skip_box
.left_known:
    xchg ax, si
    map_with_field_constant {mov dx,}, , RIGHT_FIELD
    map_with_constant sub dx, AT_RIGHT
    jle .right_corner
    mov al, 255
    test bp, bp
    jle .right_known
    xchg ax, bp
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
    world_find_next_window .hidden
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
