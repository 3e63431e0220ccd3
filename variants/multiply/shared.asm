; multiply:shared. The contracts are in multiply.h.
;
; routes.cc writes a route over each shape's vertices in the macros below. It is
; run once for each row of the matrix, and leaves that coordinate in every
; vertex. The variant objects to a scene with too many vertices for that; a
; program that is built all the same is multiply:squares.
;
; prefix: route_

%ifndef MESH_HAS_ROUTES
    %include "variants/multiply/squares.asm"
%else

%define MODEL_BYTES 0
%define TRANSFORM_KEEPS_SI

; In a route: ds = the table; bx, si, di = the row's elements, doubled; dx:al =
; the sum. bp is ROUTE_BIAS past the first vertex's coordinate, so that 20
; vertices are in reach of a byte.
%define ROUTE_BIAS 128

%define ROUTE_ELEMENT_0 bx
%define ROUTE_ELEMENT_1 si
%define ROUTE_ELEMENT_2 di

%define ROUTE_ROW(row) (ROUTE_VERTICES + Vertex.x + 2 * (row) + ROUTE_BIAS)
%define ROUTE_ORIGIN [bp + object_origin - ROUTE_ROW(0)]

; Shifts an element down, rounds it and doubles it. cl = the shift.
%macro route_scale 1
    %if MESH_MAY_SHIFT_DOWN
        add %1, %1
        sar %1, cl
        inc %1
        and %1, -2
    %else
        add %1, %1
    %endif
%endmacro

%macro route_scale_row 1-3
    %if MESH_MAY_SHIFT_DOWN
        mov cl, [ss:object_shift_down]
    %endif
    %rep %0
        route_scale %1
        %rotate 1
    %endrep
%endmacro

; A shape's code is route_begin and its route. Then comes either route_last_row,
; or route_upright and a route for a first row that has no use for y.
%macro route_begin 1            ; the shape's first vertex
    %define ROUTE_VERTICES (mesh_vertices + %1 * Vertex_size)
    mov bp, ROUTE_ROW(2)
.row:
    pop bx
    pop di
    pop si
.popped:
    route_scale_row bx, si, di
%endmacro

%macro route_upright 0
    dec bp
    dec bp
    cmp bp, ROUTE_ROW(0)
    ja .row
    %if MESH_MAY_TILT
        jb ..@walked
    %endif
    pop bx
    pop di
    %if MESH_MAY_TILT
        pop si
        test si, si
        jnz .popped
    %endif
    route_scale_row bx, di
%endmacro

%macro route_last_row 0
    dec bp
    dec bp
    cmp bp, ROUTE_ROW(0)
    %if MESH_MAY_TILT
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
%macro route_product 6          ; the two operations, high, low, axis, distance
    %1 %4, \
        [ROUTE_ELEMENT_%5 + MULTIPLY_ZERO_SQUARE + MULTIPLY_LOW_SQUARE + 2 * %6]
    %2 %3, [ROUTE_ELEMENT_%5 + MULTIPLY_ZERO_SQUARE + 2 * %6]
    sub %4, \
        [ROUTE_ELEMENT_%5 + MULTIPLY_ZERO_SQUARE + MULTIPLY_LOW_SQUARE - 2 * %6]
    sbb %3, [ROUTE_ELEMENT_%5 + MULTIPLY_ZERO_SQUARE - 2 * %6]
%endmacro

%macro route_along 2            ; axis, distance
    route_product add, adc, dx, al, %1, %2
%endmacro

%macro route_from_origin 0
    mov al, 0
    mov dx, ROUTE_ORIGIN
%endmacro

%macro route_store 1            ; vertex
    mov [bp + %1 * Vertex_size - ROUTE_BIAS], dx
%endmacro

; Starts a route that mirrors vertices, which keeps es = twice the origin, and
; ah = 0.
%macro route_with_mirror 0
    mov dx, ROUTE_ORIGIN
    mov ax, dx
    add ax, ax
    mov es, ax
    xor ax, ax
%endmacro

%macro route_store_opposite 1   ; vertex
    cmp ah, al
    mov cx, es
    sbb cx, dx
    mov [bp + %1 * Vertex_size - ROUTE_BIAS], cx
%endmacro

; A route that does not may trade an axis's element for one product, its
; spacing, whose low byte is held in one of these.
%define ROUTE_LOW_0 ah
%define ROUTE_LOW_1 cl
%define ROUTE_LOW_2 ch

; Clobbers dx.
%macro route_hold 2             ; axis, distance
    route_product mov, mov, dx, ROUTE_LOW_%1, %1, %2
    mov ROUTE_ELEMENT_%1, dx
%endmacro

%macro route_double 1           ; axis
    add ROUTE_LOW_%1, ROUTE_LOW_%1
    adc ROUTE_ELEMENT_%1, ROUTE_ELEMENT_%1
%endmacro

%macro route_forwards 1         ; axis
    add al, ROUTE_LOW_%1
    adc dx, ROUTE_ELEMENT_%1
%endmacro

%macro route_backwards 1        ; axis
    sub al, ROUTE_LOW_%1
    sbb dx, ROUTE_ELEMENT_%1
%endmacro

; A shape with nothing to share takes m * v as Q(m + 2v) - Q(m) - v * v. Its
; route
; keeps cx:ah = the origin less each element's Q.
%macro route_start_base 0
    mov ah, 0
    mov cx, ROUTE_ORIGIN
%endmacro

%macro route_lower_base 1       ; axis
    sub ah, [ROUTE_ELEMENT_%1 + MULTIPLY_ZERO_SQUARE + MULTIPLY_LOW_SQUARE]
    sbb cx, [ROUTE_ELEMENT_%1 + MULTIPLY_ZERO_SQUARE]
%endmacro

%macro route_from_base 1        ; v . v
    mov al, -%1 & 0xff
    mov dx, -%1 >> 8 & 0xffff
    add al, ah
    adc dx, cx
%endmacro

%macro route_square 2           ; axis, coordinate
    add al, \
        [ROUTE_ELEMENT_%1 + MULTIPLY_ZERO_SQUARE + MULTIPLY_LOW_SQUARE + 4 * %2]
    adc dx, [ROUTE_ELEMENT_%1 + MULTIPLY_ZERO_SQUARE + 4 * %2]
%endmacro

%macro transform_prepare 0
%endmacro

%macro transform_load 0
    inline_zone multiply
    %if MESH_ON_AXIS
        jmp model_route_0
    %else
        mov bp, [ss:member]
        jmp [bp + Member.route]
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
