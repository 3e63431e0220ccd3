; multiply:imul. The contracts are in multiply.h.
;
; prefix: multiply_

%macro multiply_words 0
    inline_zone multiply
    imul bx
    end_inline_zone
%endmacro

%macro multiply_by 1
    inline_zone multiply
    imul %1
    end_inline_zone
%endmacro

%define MODEL_BYTES 6

%macro transform_init 0
%endmacro

%macro transform_prepare 0
    mov [di], ax
    mov [di + 2], bx
    mov [di + 4], cx
%endmacro

%define TURN_SUM di
%define TURN_FACTOR_SHIFT 0

%define TURN_NEAR

%macro turn_start 0
%endmacro

%macro turn_end 0
%endmacro

%macro turn_sine 1
%endmacro

%macro turn_factor 0
%endmacro

%macro turn_product 3
    inline_zone multiply
    mov ax, %3
    imul si
    mov al, ah
    mov ah, dl
    %ifidn %1, mov
        xchg ax, %2
    %else
        %1 %2, ax
    %endif
    end_inline_zone
%endmacro

; The matrix goes into transform_point's immediates.
%macro transform_load 0
    inline_zone multiply
    mesh_start_elements
    mesh_for_row_elements 2, multiply_load_element
    mesh_for_row_elements 1, multiply_load_element
    mesh_for_row_elements 0, multiply_load_element
    end_inline_zone
%endmacro

%macro multiply_load_element 1
    mesh_next_element
    mov [cs:..@element%1 + 1], ax
%endmacro

; dx:ax = an element times a coordinate.
%macro multiply_element_times 2 ; element, axis
..@element%1:
    mov ax, 0
    imul word [bp + Vertex.model + 2 * %2]
%endmacro

; Sums a row in bx:si, and leaves its middle word with the origin's in %4.
%macro multiply_imul_row 4      ; the row's elements, the result
    multiply_element_times %1, 0
    xchg ax, si
    mov bx, dx
    %if %2 != 1
        multiply_element_times %2, 1
        add si, ax
        adc bx, dx
    %else
..@element1:
        mov ax, 0
        test ax, ax
        jz %%upright
        imul word [bp + Vertex.model + 2]
        add si, ax
        adc bx, dx
%%upright:
    %endif
    multiply_element_times %3, 2
    add ax, si
    adc dl, bl
    mov cl, ah
    mov ch, dl
    add cx, [object_origin + %1 / 3 * 2]
    %ifnidn %4, cx
        mov %4, cx
    %endif
%endmacro

%macro transform_point 0
    inline_zone multiply
    multiply_imul_row 0, 1, 2, [bp + Vertex.x]
    multiply_imul_row 3, 4, 5, di
    multiply_imul_row 6, 7, 8, cx
    mov dx, di
    end_inline_zone
%endmacro

%macro plane_prepare 0
%endmacro

%macro plane_load 0
    %assign %%i 0
    %rep 3
        mov al, [eye_position + 2 * %%i]
        mov [cs:..@eye%[%%i] + 1], al
        %assign %%i %%i + 1
    %endrep
    xor ax, ax
%endmacro

%define PLANE_BYTES 8

%macro plane_height 0
    mesh_face_lodsw
    sar ax, cl
    xchg ax, dx
    %assign %%i 0
    %rep 3
        mesh_face_lodsw
..@eye%[%%i]:
        mov ah, 0
        imul ah
        add dx, ax
        %assign %%i %%i + 1
    %endrep
%endmacro
