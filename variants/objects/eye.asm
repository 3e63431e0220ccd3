; The camera in an object's space, and its height above faces: FindEye and
; EyeHeight. For the variants that test planes.

section .bss
eye_offset:   resw 3            ; towards the eye, along the world's axes
eye_position: resw 3
eye_margins:  resw 1
eye_step:     resb 1
; Limits for eye_height.
surely_front: resw 1
surely_back:  resw 1
beyond_flood: resw 1

%if ON_AXIS && FOCAL_Z == UNIT_FOCAL
    %define KEEPS_DEPTH_ROW
depth_row:    resw 3            ; the matrix's last
%endif

zone facing

; plane_height, which may be expanded only once.
%ifdef USE_visibility_flood
    %define eye_height call find_eye_height
find_eye_height:
    plane_height
    ret
%else
    %define eye_height plane_height
%endif

; Stores a coordinate of the offset to the Member at di. ax = a quarter of its
; magnitude, short by at most 1. Clobbers dx.
%macro quarter_of_offset 2       ; the axis, by number and by name
    object_offset ax, di, %2
    mov [eye_offset + 2 * %1], ax
    cwd
    xor ax, dx
    shr ax, 1
    shr ax, 1
%endmacro

; Scales the object's offset so that no point of it is 2^14 from the eye.
; clobbers: all but es
scale_eye_offset:
    mov di, [member]
    quarter_of_offset 0, x
    xchg ax, bx                 ; the longest
    mov bp, bx                  ; the sum
    quarter_of_offset 1, y
    add bp, ax
    cmp ax, bx
    jbe .second_shorter
    xchg ax, bx
.second_shorter:
    quarter_of_offset 2, z
    add bp, ax
    cmp ax, bx
    ja .have_longest
    xchg ax, bx
.have_longest:
    mov si, di
    add ax, bp
    shr ax, 1
    add ax, [si + Member.eye_reach]
    mov bl, ah
    mov bh, 0
    add bx, bx
    add bx, bx
    add ax, bx
    mov cx, -4                  ; becomes the shift up
.double:
    inc cx
    add ax, ax
    jns .double
    mov ax, [si + Member.eye_exponent]
    add ax, cx
    neg ax
    mov [eye_step], al          ; 0 to 12, as the range is eye_reach to 2^15
    add ax, ax
    add ax, ax
    add ax, [si + Member.margins]
    mov [eye_margins], ax
    mov si, eye_offset
    test cx, cx
    js .shift_down
%rep 3
    lodsw
    neg ax
    shl ax, cl
    mov [si - 2], ax
%endrep
    ret
.shift_down:
    neg cx
%rep 3
    lodsw
    neg ax
    sar ax, cl
    mov [si - 2], ax
%endrep
    ret

; Readies eye_height and its limits for the object.
; clobbers: all but es
find_eye:
%ifdef USE_visibility_flood
    cmp byte [eye_known], 0
    je .unknown
    ret
.unknown:
    inc byte [eye_known]
%endif
%if ON_AXIS
    cmp byte [eye_range_known], 0
    jne .scaled
    inc byte [eye_range_known]
%endif
    call scale_eye_offset
.scaled:
%ifdef KEEPS_DEPTH_ROW
    ; The matrix's last row already points away from the eye.
    mov bx, [eye_offset + 4]
    neg bx
    sar bx, 1
    sar bx, 1
    %assign axis 0
    %rep 3
        mov ax, [depth_row + 2 * axis]
        imul bx
        add ax, ax
        adc dx, 0
        mov [eye_position + 2 * axis], dx
        %assign axis axis + 1
    %endrep
    %undef axis
%else
    mov si, eye_offset
    mov di, eye_position
    call unturn
    %rep 3
        lodsw                   ; si has reached eye_position
        add ax, 64
        add ax, ax
        mov al, ah
        cbw
        mov [si - 2], ax
    %endrep
%endif
    plane_load
    mov bx, [eye_margins]
%ifdef USE_visibility_flood
    mov dx, ax
    sub dx, [bx + Margins.flood]
    mov [beyond_flood], dx
%endif
    mov bx, [bx + Margins.sure]
    add ax, bx
    mov [surely_front], ax
    sub ax, bx
    sub ax, bx
    mov [surely_back], ax
    ret
