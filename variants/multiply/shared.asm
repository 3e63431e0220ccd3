; multiply:shared. The contracts are in multiply.h.
;
; walks.cc writes a walk over each shape's vertices in the macros below. It is
; run once for each row of the matrix, and leaves that coordinate in every
; vertex. The variant objects to a scene with too many vertices for that; a
; program that is built all the same is multiply:squares.

%ifndef WALKS_MODELS
    %include "variants/multiply/squares.asm"
%else

%define MODEL_BYTES 0
%define TRANSFORM_KEEPS_SI

; In a walk: ds = the table; bx, si, di = the row's elements, doubled; dx:al =
; the sum. bp is WALK_BIAS past the first vertex's coordinate, so that 20
; vertices are in reach of a byte.
%define WALK_BIAS 128

%define WALK_ELEMENT_0 bx
%define WALK_ELEMENT_1 si
%define WALK_ELEMENT_2 di

%define WALK_ROW(row) (WALK_VERTICES + Vertex.x + 2 * (row) + WALK_BIAS)
%define WALK_ORIGIN [bp + object_origin - WALK_ROW(0)]

; Shifts an element down, rounds it and doubles it. cl = the shift.
%macro walk_scale 1
    %if MAY_SHIFT_DOWN
        add %1, %1
        sar %1, cl
        inc %1
        and %1, -2
    %else
        add %1, %1
    %endif
%endmacro

%macro walk_scale_row 1-3
    %if MAY_SHIFT_DOWN
        mov cl, [ss:object_shift_down]
    %endif
    %rep %0
        walk_scale %1
        %rotate 1
    %endrep
%endmacro

; A shape's code is walk_begin and its walk. Then comes either walk_last_row, or
; walk_upright and a walk for a first row that has no use for y.
%macro walk_begin 1             ; the shape's first vertex
    %define WALK_VERTICES (vertices + %1 * Vertex_size)
    mov bp, WALK_ROW(2)
.row:
    pop bx
    pop di
    pop si
.popped:
    walk_scale_row bx, si, di
%endmacro

%macro walk_upright 0
    dec bp
    dec bp
    cmp bp, WALK_ROW(0)
    ja .row
    %if MAY_TILT
        jb ..@walked
    %endif
    pop bx
    pop di
    %if MAY_TILT
        pop si
        test si, si
        jnz .popped
    %endif
    walk_scale_row bx, di
%endmacro

%macro walk_last_row 0
    dec bp
    dec bp
    cmp bp, WALK_ROW(0)
    %if MAY_TILT
        jae .row
    %else
        ja .row
        jb ..@walked
        pop bx
        pop di
        xor si, si              ; the matrix has no such element
        jmp .popped
    %endif
%endmacro

; Adds a product to a high word and a low byte, or starts them with it.
%macro walk_product 6           ; the two operations, high, low, axis, distance
    %1 %4, [WALK_ELEMENT_%5 + ZERO_SQUARE + LOW_SQUARE + 2 * %6]
    %2 %3, [WALK_ELEMENT_%5 + ZERO_SQUARE + 2 * %6]
    sub %4, [WALK_ELEMENT_%5 + ZERO_SQUARE + LOW_SQUARE - 2 * %6]
    sbb %3, [WALK_ELEMENT_%5 + ZERO_SQUARE - 2 * %6]
%endmacro

%macro walk_along 2             ; axis, distance
    walk_product add, adc, dx, al, %1, %2
%endmacro

%macro walk_from_origin 0
    mov al, 0
    mov dx, WALK_ORIGIN
%endmacro

%macro walk_store 1             ; vertex
    mov [bp + %1 * Vertex_size - WALK_BIAS], dx
%endmacro

; Starts a walk that mirrors vertices, which keeps es = twice the origin, and
; ah = 0.
%macro walk_with_mirror 0
    mov dx, WALK_ORIGIN
    mov ax, dx
    add ax, ax
    mov es, ax
    xor ax, ax
%endmacro

%macro walk_store_opposite 1    ; vertex
    cmp ah, al
    mov cx, es
    sbb cx, dx
    mov [bp + %1 * Vertex_size - WALK_BIAS], cx
%endmacro

; A walk that does not may trade an axis's element for one product, its stride,
; whose low byte is held in one of these.
%define WALK_LOW_0 ah
%define WALK_LOW_1 cl
%define WALK_LOW_2 ch

; Clobbers dx.
%macro walk_hold 2              ; axis, distance
    walk_product mov, mov, dx, WALK_LOW_%1, %1, %2
    mov WALK_ELEMENT_%1, dx
%endmacro

%macro walk_double 1            ; axis
    add WALK_LOW_%1, WALK_LOW_%1
    adc WALK_ELEMENT_%1, WALK_ELEMENT_%1
%endmacro

%macro walk_forwards 1          ; axis
    add al, WALK_LOW_%1
    adc dx, WALK_ELEMENT_%1
%endmacro

%macro walk_backwards 1         ; axis
    sub al, WALK_LOW_%1
    sbb dx, WALK_ELEMENT_%1
%endmacro

; A shape with nothing to share takes m * v as Q(m + 2v) - Q(m) - v * v. Its walk
; keeps cx:ah = the origin less each element's Q.
%macro walk_start_base 0
    mov ah, 0
    mov cx, WALK_ORIGIN
%endmacro

%macro walk_lower_base 1        ; axis
    sub ah, [WALK_ELEMENT_%1 + ZERO_SQUARE + LOW_SQUARE]
    sbb cx, [WALK_ELEMENT_%1 + ZERO_SQUARE]
%endmacro

%macro walk_from_base 1         ; v . v
    mov al, -%1 & 0xff
    mov dx, -%1 >> 8 & 0xffff
    add al, ah
    adc dx, cx
%endmacro

%macro walk_square 2            ; axis, coordinate
    add al, [WALK_ELEMENT_%1 + ZERO_SQUARE + LOW_SQUARE + 4 * %2]
    adc dx, [WALK_ELEMENT_%1 + ZERO_SQUARE + 4 * %2]
%endmacro

%macro transform_prepare 0
%endmacro

%macro transform_load 0
    inline_zone multiply
    %if ON_AXIS
        jmp model_walk_0
    %else
        mov bp, [ss:member]
        jmp [bp + Member.walk]
    %endif
..@walked:
    turn_end
    end_inline_zone
%endmacro

%macro transform_point 0
    mov dx, [bp + Vertex.y]
    mov cx, [bp + Vertex.z]
%endmacro

%endif
