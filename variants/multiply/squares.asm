; multiply:squares. The contracts are in multiply.h.
;
; With the Q of quarter_squares.inc, m * v = Q(m + 2v) - Q(m) - v * v. The
; second term is found once for each object and the third once for each vertex,
; so a product is one look-up: v is in a register, and m in the displacement.
;
; prefix: multiply_

; Three table addresses, and -(v . v) in 24 bits.
%define MODEL_BYTES 9

%macro transform_prepare 0
    push bx
    push cx
    push ax
    xor bx, bx
    xor cx, cx
    multiply_take_coordinate 0
    multiply_take_coordinate 2
    multiply_take_coordinate 1
    mov [di + 6], bx
    mov [di + 8], cl
%endmacro

; Pops a coordinate, stores its address and takes its square from cl:bx.
%macro multiply_take_coordinate 1       ; axis
    pop ax
    push ax
    imul ax
    sub bx, ax
    sbb cl, dl
    pop ax
    add ax, ax
    add ax, ax
    add ax, MULTIPLY_ZERO_SQUARE
    mov [di + 2 * %1], ax
%endmacro

%macro transform_load 0
    inline_zone multiply
    mov ax, ds
    mov es, ax
    turn_end
    mesh_start_elements
    %assign %%row 2
    %rep 3
        mov ch, 0
        mov dx, [object_origin + 2 * %%row]
        mesh_for_row_elements %%row, multiply_load_element
        mov al, ch
        mov [cs:..@row%[%%row] + 1 + %%row / 2], al
        xchg ax, dx
        mov [cs:..@row%[%%row] + 3 + %%row / 2 * 2], ax
        %assign %%row %%row - 1
    %endrep
    end_inline_zone
%endmacro

; Puts an element in multiply_add_square's displacements, and takes its Q from
; dx:ch.
%macro multiply_load_element 1
    mesh_next_element
    add ax, ax
    mov bx, ax
    mov [cs:..@square%1 + 6], ax
    add ax, MULTIPLY_LOW_SQUARE
    mov [cs:..@square%1 + 2], ax
    sub ch, [es:bx + MULTIPLY_ZERO_SQUARE + MULTIPLY_LOW_SQUARE]
    sbb dx, [es:bx + MULTIPLY_ZERO_SQUARE]
%endmacro

%macro multiply_add_square 4    ; element, index register, low byte, high word
..@square%1:
    add %3, [word %2 + 0]
    adc %4, [word %2 + 0]
%endmacro

%macro transform_point 0
    inline_zone multiply
    mov bx, [bp + Vertex.model]
    mov si, [bp + Vertex.model + 2]
    mov di, [bp + Vertex.model + 4]
    mov ds, [multiply_squares_segment]
    mov ah, [bp + Vertex.model + 6]
    mov cx, [bp + Vertex.model + 7]
..@row0:
    mov al, 0
    mov dx, 0
    add al, ah
    adc dx, cx
    multiply_add_square 1, si, al, dx
    multiply_add_square 0, bx, al, dx
    multiply_add_square 2, di, al, dx
    mov [bp + Vertex.x], dx
..@row1:
    mov al, 0
    mov dx, 0
    add al, ah
    adc dx, cx
    multiply_add_square 3, bx, al, dx
    multiply_add_square 4, si, al, dx
    multiply_add_square 5, di, al, dx
..@row2:
    add ah, 0
    adc cx, strict word 0
    multiply_add_square 6, bx, ah, cx
    multiply_add_square 7, si, ah, cx
    multiply_add_square 8, di, ah, cx
    mov ax, ss
    mov ds, ax
    end_inline_zone
%endmacro
