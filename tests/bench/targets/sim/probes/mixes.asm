; Each row times a loop of random instructions. The _sum rows are a checksum
; of the registers afterwards, and must match exactly.
%include "probe.inc"

%macro begin_mix 2          ; name, the first AX
    mov ax, 0x1357
    mov dx, 0x2468
    mov bx, 0x20
    mov bp, 0x40
    mov cx, 3
    mov si, scratch
    mov di, scratch + 0x400
    mov cx, 24
    start_clock
    mov ax, %2
%1:
%endmacro

%macro end_mix 1
    loop %1
    add dx, ax
    add dx, bp
    add dx, bx
    push dx
    report %str(%1)
    pop ax
    add ax, [overhead]
    call print_row
    db %str(%1), "_sum $"
%endmacro

    begin_with_operands

    begin_mix mix0, 17611
    xor ax, dx
    or dx, bp
    xchg ax, bp
    lodsw
    call leaf
    jmp .skip5
    .skip5:
    mov bl, ah
    stosb
    mov bl, ah
    xor dx, dx
    or bp, 1
    div bp
    add bp, ax
    adc dh, 8
    stosw
    xor ax, bp
    mov dx, [di]
    xchg ax, dx
    end_mix mix0

    begin_mix mix1, 14967
    shr dx, 1
    cmp ax, bp
    jb .skip1
    add ax, 736
    .skip1:
    add [si + 0x142], bp
    lodsb
    stosb
    call leaf
    end_mix mix1

    begin_mix mix2, 51126
    xor al, [bx + si]
    lodsw
    mul dl
    lodsw
    stosb
    lodsb
    shl bp, 1
    call leaf
    xchg ax, bp
    mov dx, ax
    end_mix mix2

    begin_mix mix3, 41062
    add ax, bp
    adc dl, 8
    mov [bx + si], ah
    and ah, [bx + di + 3]
    mov [di], ah
    cmp bp, ax
    jl .skip4
    add bp, 768
    .skip4:
    cmp bp, dx
    jae .skip5
    add bp, 183
    .skip5:
    sub [di], bp
    lodsw
    push cx
    mov cx, ax
    and cx, 3
    rep stosb
    pop cx
    add bp, 18125
    stosw
    stosb
    end_mix mix3

    begin_mix mix4, 36074
    xor [di], ax
    add bp, dx
    stosw
    jmp .skip3
    .skip3:
    xor al, [bx + di + 3]
    cmp dx, ax
    jge .skip5
    add dx, 615
    .skip5:
    mov dx, [si + 0x142]
    add dx, ax
    adc ah, 7
    lodsb
    end_mix mix4

    begin_mix mix5, 1732
    and al, [si + 0x142]
    stosw
    push dx
    pop bp
    mov dx, ax
    stosw
    imul bp
    xchg bp, ax
    call leaf
    add [si + 0x142], dx
    and [bx + si], ax
    stosb
    mul dl
    mov bl, ah
    mov [es:di + 8], ah
    end_mix mix5

    begin_mix mix6, 40041
    or ax, bp
    stosb
    cmp bp, ax
    jae .skip2
    add bp, 506
    .skip2:
    mov [di], dh
    imul bp
    mov [si], al
    sar dx, 1
    end_mix mix6

    begin_mix mix7, 11932
    stosw
    push dx
    pop bp
    stosb
    stosw
    mul dl
    mov bp, [es:di + 8]
    sar dx, 1
    inc ax
    sar bp, 1
    end_mix mix7

    begin_mix mix8, 45269
    add bp, ax
    adc al, 6
    add dx, 42673
    mov bl, dl
    inc dx
    imul bp
    stosw
    push bp
    pop ax
    add dx, ax
    adc ah, 6
    end_mix mix8

    begin_mix mix9, 24749
    mov bp, ax
    cmp bp, dx
    jge .skip1
    add bp, 6
    .skip1:
    or dx, bp
    shl bp, 1
    push cx
    mov cx, ax
    and cx, 3
    rep stosb
    pop cx
    or dx, bp
    xor [bx + si], ax
    push bp
    pop dx
    xchg dx, ax
    shr ax, 1
    xchg dx, ax
    call leaf
    push bp
    pop dx
    end_mix mix9

    begin_mix mix10, 26371
    xor dh, [es:di + 8]
    mul dl
    sar ax, 1
    xchg bp, ax
    mov bl, ah
    push dx
    pop ax
    lodsb
    cmp ax, dx
    ja .skip7
    add ax, 20
    .skip7:
    end_mix mix10

    begin_mix mix11, 36722
    lodsb
    mov ax, [si]
    or dx, ax
    call leaf
    stosb
    sub bp, 2619
    lodsw
    push cx
    mov cx, ax
    and cx, 3
    rep stosb
    pop cx
    stosb
    add ax, dx
    mov dx, ax
    end_mix mix11

    begin_mix mix12, 60553
    mov bl, al
    cmp dx, bp
    js .skip1
    add dx, 251
    .skip1:
    add ax, dx
    adc dh, 6
    cmp dx, bp
    js .skip3
    add dx, 624
    .skip3:
    stosw
    xchg ax, dx
    end_mix mix12

    begin_mix mix13, 48437
    or bp, ax
    mov bl, al
    push cx
    mov cx, ax
    and cx, 3
    rep stosb
    pop cx
    call leaf
    mov bl, ah
    lodsw
    jmp .skip6
    .skip6:
    mov dx, [si + 0x142]
    or bp, 47184
    lodsb
    shr dx, 1
    push cx
    mov cx, ax
    and cx, 3
    rep stosb
    pop cx
    mov bp, ax
    end_mix mix13

    begin_mix mix14, 18274
    lodsw
    add dx, 38049
    lodsb
    lodsb
    mov dx, [di]
    cmp bp, ax
    ja .skip5
    add bp, 677
    .skip5:
    jmp .skip6
    .skip6:
    mov bp, [si]
    inc bp
    push cx
    mov cx, ax
    and cx, 3
    rep stosb
    pop cx
    end_mix mix14

    begin_mix mix15, 39491
    jmp .skip0
    .skip0:
    push cx
    mov cx, ax
    and cx, 3
    rep stosb
    pop cx
    mov ax, [si + 0x142]
    add al, [bx + di + 3]
    sub ah, [si + 0x142]
    add [es:di + 8], dx
    jmp .skip6
    .skip6:
    lodsw
    mov ax, [bx + si]
    cmp ax, dx
    jne .skip9
    add ax, 41
    .skip9:
    stosb
    mov bp, [es:di + 8]
    end_mix mix15

    begin_mix mix16, 1202
    add ax, bp
    adc al, 3
    xor dx, bp
    stosw
    xor dx, 62600
    inc bp
    mov dx, [di]
    and dl, [si]
    add [di], dx
    add [si], dx
    end_mix mix16

    begin_mix mix17, 49547
    push bp
    pop dx
    xchg dx, bp
    stosw
    cmp dx, bp
    jl .skip3
    add dx, 770
    .skip3:
    xor [bx + si], bp
    mov ax, [si]
    xor [si], bp
    sub ah, [di]
    mov dx, [si]
    jmp .skip9
    .skip9:
    mov [si + 0x142], al
    jmp .skip11
    .skip11:
    end_mix mix17

    begin_mix mix18, 4228
    cmp ax, dx
    ja .skip0
    add ax, 895
    .skip0:
    add [si + 0x142], dx
    and dx, bp
    stosw
    xor ax, 30858
    sub al, [bx + di + 3]
    add ax, bp
    adc dh, 5
    push bp
    pop dx
    and [bx + si], ax
    mov [si], ah
    end_mix mix18

    begin_mix mix19, 40821
    xor bp, 46613
    mov ax, [di]
    add ah, [es:di + 8]
    add ax, bp
    adc ah, 5
    and al, [si + 0x142]
    cmp dx, ax
    js .skip5
    add dx, 879
    .skip5:
    or [bx + si], dx
    xor ax, 46722
    inc bp
    mov bl, ah
    lodsw
    push bp
    pop dx
    mov bp, [bx + di + 3]
    mov dx, [si + 0x142]
    mov bp, [bx + di + 3]
    end_mix mix19

    end_probe
