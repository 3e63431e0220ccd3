; The tables of Q(n) = n * n / 4, rounded down, and all that multiply:squares
; does with them but the transform. The contracts are in multiply.h.
;
; prefix: multiply_

; A small near table has words. The far one keeps 24 bits, in two parts that
; share an index: the high words, and the low bytes MULTIPLY_LOW_SQUARE further
; on.
%define MULTIPLY_ZERO_WORD_SQUARE (multiply_word_squares + 2 * \
    MULTIPLY_WORD_SQUARES_REACH)
%define MULTIPLY_ZERO_SQUARE (2 * MESH_SQUARES_REACH)
%define MULTIPLY_LOW_SQUARE ((2 * MULTIPLY_ZERO_SQUARE + 2 + 15) & -16)

%macro multiply_words 0
    call multiply_by_squares
%endmacro

; %1 = a product. si = the address of one factor's square, bx = the other.
%macro multiply_look_up_product 1
    add bx, bx
    mov %1, [bx + si]
    neg bx
    sub %1, [bx + si]
%endmacro

zone multiply

; Multiplies a byte at a time: two look-ups if bx is from -255 to 255.
; in:       ax, bx = signed words
; out:      dx:ax = their product
; clobbers: bx
multiply_by_squares:
    add bx, 255
    cmp bx, 2 * 255
    ja .wide
    push si
    add bx, bx
    lea si, [bx + MULTIPLY_ZERO_WORD_SQUARE - 2 * 255]
    mov dl, ah
    cbw                         ; the low byte is taken as signed
    mov bx, ax
    xchg ax, dx
    cbw
    cmp bh, 1
    sbb ax, -1
    multiply_look_up_product dx
    xchg ax, bx
    multiply_look_up_product ax
    pop si
    mov bl, dl
    xchg ax, dx
    mov al, ah
    cbw
    add ax, dx
    cwd
    mov dl, ah
    mov ah, al
    mov al, bl
    ret
.wide:
    sub bx, 255
    push cx
    push ax
    mov cl, bh
    mov bh, 0
    call multiply_by_squares
    xchg ax, cx
    cbw
    xchg ax, bx
    pop ax
    push dx
    call multiply_by_squares
    mov dh, dl
    mov dl, ah
    add ch, al
    pop ax
    adc dx, ax
    xchg ax, cx
    pop cx
    ret

%macro transform_init 0
    %if 2 * MULTIPLY_LOW_SQUARE > 0x10000 || \
        MESH_SQUARES_REACH * MESH_SQUARES_REACH / 4 >= 1 << 24
        %error the squares must fit a segment, and each 24 bits
    %endif
    far_space multiply_squares_segment, 2 * MULTIPLY_LOW_SQUARE
    mov es, [multiply_squares_segment]
    mov si, MULTIPLY_ZERO_SQUARE
    mov di, si
    xor bx, bx                  ; n
    xor dx, dx                  ; ax:dl = Q(n)
    xor ax, ax
%%next:
    mov [es:si], ax
    mov [es:si + MULTIPLY_LOW_SQUARE], dl
    mov [es:di + MULTIPLY_LOW_SQUARE], dl
    stosw
    dec si
    dec si
    inc bx
    mov cx, bx
    shr cx, 1
    add dl, cl
    mov cl, ch
    mov ch, 0
    adc ax, cx
    cmp bx, MESH_SQUARES_REACH
    jbe %%next
%endmacro

%define TURN_SUM dx
%define TURN_FACTOR_SHIFT 1

%define TURN_NEAR ss:

%macro turn_start 0
    mov ax, [multiply_squares_segment]
    mov ds, ax
    add ax, MULTIPLY_LOW_SQUARE / 16
    mov es, ax
%endmacro

%macro turn_end 0
    mov ax, ss
    mov ds, ax
%endmacro

%macro turn_sine 1
    add %1, %1
    add %1, MULTIPLY_ZERO_SQUARE
%endmacro

%macro turn_factor 0
    add si, si
    mov di, si
    neg di
%endmacro

%define MULTIPLY_SQUARE_AT_bx bx
%define MULTIPLY_SQUARE_AT_bp ds:bp

%macro turn_product 3
    inline_zone multiply
    mov al, [es:%3 + si]
    cmp al, [es:%3 + di]
    %ifidn %1, mov
        mov %2, [MULTIPLY_SQUARE_AT_%3 + si]
        sbb %2, [MULTIPLY_SQUARE_AT_%3 + di]
    %elifidn %1, add
        sbb %2, [MULTIPLY_SQUARE_AT_%3 + di]
        add %2, [MULTIPLY_SQUARE_AT_%3 + si]
    %else
        adc %2, [MULTIPLY_SQUARE_AT_%3 + di]
        sub %2, [MULTIPLY_SQUARE_AT_%3 + si]
    %endif
    end_inline_zone
%endmacro

; The normal becomes three table addresses, and Face.spare its own term.
%macro plane_prepare 0
    xor cx, cx
    %assign %%i 0
    %rep 3
        mov ax, [es:si + Face.normal + 2 * %%i]
        mov bx, ax
        imul ax
        sub cx, ax
        add bx, bx
        add bx, bx
        add bx, MULTIPLY_ZERO_WORD_SQUARE
        mov [es:si + Face.normal + 2 * %%i], bx
        %assign %%i %%i + 1
    %endrep
    mov [es:si + Face.spare], cx
%endmacro

%macro plane_load 0
    xor dx, dx
    %assign %%i 0
    %rep 3
        mov ax, [eye_position + 2 * %%i]
        add ax, ax
        mov [cs:..@eye%[%%i] + 2], ax
        xchg ax, bx
        add dx, [MULTIPLY_ZERO_WORD_SQUARE + bx]
        %assign %%i %%i + 1
    %endrep
    xchg ax, dx
%endmacro

%define PLANE_BYTES 10

%macro plane_height 0
    mesh_face_lodsw
    sar ax, cl
    xchg ax, dx
    %assign %%i 0
    %rep 3
        mesh_face_lodsw
        xchg ax, bx
..@eye%[%%i]:
        add dx, [word bx + 0]
        %assign %%i %%i + 1
    %endrep
    mesh_face_lodsw
    add dx, ax
%endmacro
