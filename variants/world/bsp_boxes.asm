; world:bsp-boxes: goes from front to back, but skips the far side of a fork if
; no open column looks at its box.

%include "variants/world/tree.inc"

; A box that shows mostly goes on showing, and to enter one that does not is
; only slower. So it is entered this many more times before it is tried again.
TRUSTED_VISITS equ 4

%if Branch.trust != 0 || Branch.reach != Point.eastward
    %error a branch is read as a point is
%endif

zone world

skip_box:
    mov [di], di
    next_far_side
    dec word [di]
    js try_box
    enter_branch

try_box:
    with_field {mov si,}, , AHEAD_FIELD
    with sub si, AT_AHEAD       ; how far ahead it ends
    jle skip_box
    with mov bp, AT_BACK
    with_field {sub bp,}, , BACK_FIELD  ; and starts
    with mov dx, AT_LEFT
    with_field {sub dx,}, , LEFT_FIELD
    mov ax, si
    jns .left_corner
    xor ax, ax
    cmp bp, ax
    jle .left_known
    mov ax, bp
.left_corner:
    call column_of
    cmp al, 255
    je skip_box
.left_known:
    xchg ax, si
    with_field {mov dx,}, , RIGHT_FIELD
    with sub dx, AT_RIGHT
    jle .right_corner
    mov al, 255
    test bp, bp
    jle .right_known
    xchg ax, bp
.right_corner:
    call column_of
.right_known:
    xchg ax, si
    mov bx, si
    cmp al, bl
    jae skip_box
    mov bp, cx
    mov cl, al
    mov ch, bl
    find_next_window .hidden
    mov cx, bp
    xor di, di
    mov word [di], TRUSTED_VISITS
    enter_branch
.hidden:
    mov cx, bp
    xor di, di
    cmp word [ss:windows], last_window
    jne skip_box
    jmp screen_is_full

; See world.h.
world_draw:
    start_at_root
