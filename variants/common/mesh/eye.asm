; The camera in an object's space, and its height above faces: FindEye and
; EyeHeight. For the variants that test planes.
;
; prefix: mesh_

section .bss
mesh_eye_offset:   resw 3       ; towards the eye, along the world's axes
eye_position:      resw 3
mesh_eye_margins:  resw 1
mesh_eye_step:     resb 1
; Limits for mesh_eye_height.
mesh_surely_front: resw 1
mesh_surely_back:  resw 1
mesh_beyond_flood: resw 1

zone facing

; plane_height may be expanded only once, so two stages share a routine.
%if NEEDS_own_plane_tests
    %define mesh_eye_height call mesh_find_eye_height
mesh_find_eye_height:
    plane_height
    ret
%else
    %define mesh_eye_height plane_height
%endif

; Stores a coordinate of the offset to the Member at di. ax = a quarter of its
; magnitude, short by at most 1. Clobbers dx.
%macro mesh_quarter_of_offset 2  ; the axis, by number and by name
    mesh_object_offset ax, di, %2
    mov [mesh_eye_offset + 2 * %1], ax
    cwd
    xor ax, dx
    shr ax, 1
    shr ax, 1
%endmacro

; Scales the object's offset so that no point of it is 2^14 from the eye.
; clobbers: all but es
mesh_scale_eye_offset:
    mov di, [member]
    mesh_quarter_of_offset 0, x
    xchg ax, bx                 ; the longest
    mov bp, bx                  ; the sum
    mesh_quarter_of_offset 1, y
    add bp, ax
    cmp ax, bx
    jbe .second_shorter
    xchg ax, bx
.second_shorter:
    mesh_quarter_of_offset 2, z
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
    mov [mesh_eye_step], al     ; 0 to 12, as the range is eye_reach to 2^15
    add ax, ax
    add ax, ax
    add ax, [si + Member.margins]
    mov [mesh_eye_margins], ax
    mov si, mesh_eye_offset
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

; Readies mesh_eye_height and its limits for the object.
; clobbers: all but es
mesh_find_eye:
%if NEEDS_own_plane_tests
    cmp byte [mesh_eye_known], 0
    je .unknown
    ret
.unknown:
    inc byte [mesh_eye_known]
%endif
    call mesh_scale_eye_offset
    mov si, mesh_eye_offset
    mov di, eye_position
    call mesh_turn_back
%rep 3
    lodsw                       ; si has reached eye_position
    add ax, 64
    add ax, ax
    mov al, ah
    cbw
    mov [si - 2], ax
%endrep
    plane_load
    mov bx, [mesh_eye_margins]
%if NEEDS_own_plane_tests
    mov dx, ax
    sub dx, [bx + Margins.flood]
    mov [mesh_beyond_flood], dx
%endif
    mov bx, [bx + Margins.sure]
    add ax, bx
    mov [mesh_surely_front], ax
    sub ax, bx
    sub ax, bx
    mov [mesh_surely_back], ax
    ret
