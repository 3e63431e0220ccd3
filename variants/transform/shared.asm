; transform:shared. The contract is in transform.h.
;
; routes.cc writes a route over each shape's vertices in the macros below. It is
; run once for each row of the matrix, and leaves that coordinate in every
; vertex. The running sum has 24 bits: a coordinate, and a byte below it.
;
; prefix: route_

%unmacro transform_prepare 0
%unmacro transform_load 0
%unmacro transform_point 0

%define MODEL_BYTES 0
%define TRANSFORM_KEEPS_SI

; In a route, bp is ROUTE_BIAS past the first vertex's coordinate, so that 20
; vertices are in reach of a byte.
%define ROUTE_BIAS 128
%define ROUTE_ROW(row) (ROUTE_VERTICES + Vertex.x + 2 * (row) + ROUTE_BIAS)
%define ROUTE_ORIGIN [bp + object_origin - ROUTE_ROW(0)]
%define ROUTE_COORDINATE(vertex) [bp + (vertex) * Vertex_size - ROUTE_BIAS]

; Either part defines the sum's registers, ROUTE_HIGH and ROUTE_LOW, and:
;   route_start_row        pops a row of the matrix; the sum is the origin
;   route_along AXIS, N    adds N times that axis's element to the sum
;   route_store_opposite V gives vertex V twice the origin, less the sum
%if OFFERS_squares_table

; ds = the table; bx, si, di = the row's elements, doubled; es = twice the
; origin; ah = 0.
    %define ROUTE_HIGH dx
    %define ROUTE_LOW al
    %define ROUTE_SQUARE_0 bx + MULTIPLY_ZERO_SQUARE
    %define ROUTE_SQUARE_1 si + MULTIPLY_ZERO_SQUARE
    %define ROUTE_SQUARE_2 di + MULTIPLY_ZERO_SQUARE

; Shifts a doubled element down by cl, and rounds it.
%macro route_shift_down 1
    sar %1, cl
    inc %1
    and %1, -2
%endmacro

%macro route_start_row 0
    pop bx
    pop di
    pop si
    add bx, bx
    add si, si
    add di, di
    mov dx, ROUTE_ORIGIN
    mov ax, dx
    add ax, ax
    mov es, ax
    xor ax, ax
    cmp al, [ss:object_shift_down]
    je %%scaled
    mov cl, [ss:object_shift_down]
    route_shift_down bx
    route_shift_down si
    route_shift_down di
%%scaled:
%endmacro

%macro route_along 2
    add al, [ROUTE_SQUARE_%1 + MULTIPLY_LOW_SQUARE + 2 * %2]
    adc dx, [ROUTE_SQUARE_%1 + 2 * %2]
    sub al, [ROUTE_SQUARE_%1 + MULTIPLY_LOW_SQUARE - 2 * %2]
    sbb dx, [ROUTE_SQUARE_%1 - 2 * %2]
%endmacro

%macro route_store_opposite 1
    cmp ah, al
    mov cx, es
    sbb cx, dx
    mov ROUTE_COORDINATE(%1), cx
%endmacro

%else

; si, es, di = the row's elements; bh = 0.
    %define ROUTE_HIGH cx
    %define ROUTE_LOW bl

section .bss
route_twice_origin: resw 1
section .text

; Shifts an element down by cl, and rounds it.
%macro route_shift_down 1
    sar %1, cl
    adc %1, 0
%endmacro

%macro route_start_row 0
    pop si
    pop di
    pop ax
    mov cl, [object_shift_down]
    test cl, cl
    jz %%scaled
    route_shift_down si
    route_shift_down di
    route_shift_down ax
%%scaled:
    mov es, ax
    mov cx, ROUTE_ORIGIN
    mov ax, cx
    add ax, ax
    mov [route_twice_origin], ax
    xor bx, bx
%endmacro

; IMUL is slower for a negative factor, so the distance's sign picks the sum's
; instructions instead.
%macro route_along 2
    mov ax, MESH_MAGNITUDE(%2)
    %if %1 == 0
        multiply_by si
    %elif %1 == 2
        multiply_by di
    %else
        mov dx, es
        multiply_by dx
    %endif
    %if %2 > 0
        add bl, al
        adc cl, ah
        adc ch, dl
    %else
        sub bl, al
        sbb cl, ah
        sbb ch, dl
    %endif
%endmacro

%macro route_store_opposite 1
    cmp bh, bl
    mov ax, [route_twice_origin]
    sbb ax, cx
    mov ROUTE_COORDINATE(%1), ax
%endmacro

%endif

%macro route_begin 1            ; the shape's first vertex
    %define ROUTE_VERTICES (mesh_vertices + %1 * Vertex_size)
    mov bp, ROUTE_ROW(2)
.row:
    route_start_row
%endmacro

%macro route_from_origin 0
    mov ROUTE_LOW, 0
    mov ROUTE_HIGH, ROUTE_ORIGIN
%endmacro

%macro route_store 1            ; vertex
    mov ROUTE_COORDINATE(%1), ROUTE_HIGH
%endmacro

%macro route_end 0
    dec bp
    dec bp
    cmp bp, ROUTE_ROW(0)
    jae .row
    jmp ..@routed
%endmacro

%macro transform_prepare 0
%endmacro

%macro transform_load 0
    inline_zone multiply
    %if !OFFERS_squares_table
        turn_end
    %endif
    %if MESH_OBJECT_COUNT == 1 && !MESH_SHARED_SHAPES
        jmp route_of_shape_0    ; the only one
    %else
        mov bp, [ss:member]
        mov bp, [bp + Member.shape]
        jmp [bp + route_entries]
    %endif
..@routed:
    %if OFFERS_squares_table
        turn_end
    %endif
    end_inline_zone
%endmacro

%macro transform_point 0
    mov dx, [bp + Vertex.y]
    mov cx, [bp + Vertex.z]
%endmacro
