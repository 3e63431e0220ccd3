; An object's centre before the camera, and its unit: FindCentre.

; ax = a coordinate times its focal length. Clobbers dx.
%macro focus 1
    add ax, ax
    mov dx, %1
    imul dx
    xchg ax, dx
%endmacro

; dx:ax = an element of the camera's matrix times a register.
%macro camera_times 2
..@camera%1:
    mov ax, 0
    imul %2
%endmacro

; dx:ax = a row of the camera's matrix times (bx, bp, di). Clobbers cx and si.
%macro centre_row 3             ; its elements
    camera_times %1, bx
    xchg ax, cx
    mov si, dx
    %if %2 != 1
        camera_times %2, bp
        add cx, ax
        adc si, dx
    %endif
    camera_times %3, di
    add ax, cx
    adc dx, si
%endmacro

; Raises bx to the magnitude of ax, short by at most 1. Clobbers ax and dx.
%macro reach_further 0
    cwd
    xor ax, dx
    cmp ax, bx
    jbe %%nearer
    xchg ax, bx
%%nearer:
%endmacro

; Makes a coordinate of the centre from a sum. Its 16 bits are picked from the
; two words by the mask in dx, and put in place by a rotation of cl.
%macro scale_centre 3           ; axis, the low word and the result, the high
    xor %3, %2
    and %3, dx
    xor %2, %3
    ror %2, cl
    mov [object_origin + 2 * %1], %2
%endmacro

; Finds the object's centre and scale, and the planes that it may cross. Jumps
; to %1 if none of it is in view.
; in:       si = [member]
; out:      dl = the planes, si = the Scale
; clobbers: all
%macro find_centre 1
    inline_zone matrix
    object_offset bx, si, x
    object_offset bp, si, y
    object_offset di, si, z
    centre_row 6, 7, 8
    bounds_behind %1
    push ax
    mov es, dx
    centre_row 3, 4, 5
    push ax
    push dx
    centre_row 0, 1, 2
    xchg ax, di
    xchg ax, dx
    mov bp, ax                  ; bp:di = x
    cwd
    xor ax, dx
    xchg ax, bx
    pop ax
    push ax
    reach_further
    mov ax, es
    reach_further
    xchg ax, bx
    ; Last frame's scale mostly serves. Both searches end within the shape's
    ; scales: the finest has a finer_reach of -1, and pack.cc proves that the
    ; coarsest reaches any centre.
    mov bx, [member]
    mov si, [bx + Member.scale]
    cmp ax, [si + Scale.reach]
    jg %%coarser
    cmp ax, [si + Scale.finer_reach]
    jg %%have_scale
%%finer:
    sub si, Scale_size
    cmp ax, [si + Scale.finer_reach]
    jle %%finer
    jmp short %%rescaled
%%coarser:
    add si, Scale_size
    cmp ax, [si + Scale.reach]
    jg %%coarser
%%rescaled:
    mov [bx + Member.scale], si
    %ifmacro use_lease
        mov word [bx + Member.lease_end], 0
    %endif
%%have_scale:
    mov [scale], si
    mov cx, [si + Scale.rotation]
    %if MAY_SHIFT_DOWN
        mov [object_shift_down], ch
    %endif
    mov dx, [si + Scale.mask]
    xchg ax, di
    scale_centre 0, ax, bp
    pop bp
    pop bx
    scale_centre 1, bx, bp
    pop di
    mov bp, es
    scale_centre 2, di, bp
    %if !FOLDED_SCALE
        focus FOCAL_X
        xchg ax, bx
        focus FOCAL_Y
        xchg ax, bx
    %endif
    bounds_test %1
    end_inline_zone
%endmacro
