; divide:q32. The macros' contracts are in divide.h.

%include "kernels/quotients.inc"

%macro divide_unsigned 0
    inline_zone divide
    xchg ax, bx
    xchg ax, dx
    xor dx, dx
    div cx
    xchg ax, bx
    div cx
    mov dx, bx
    end_inline_zone
%endmacro

%macro divide_fraction 0
    inline_zone divide
    xchg ax, dx
    xor dx, dx
    div cx                      ; leaves ax = 0, the dividend's low word
    div cx
    end_inline_zone
%endmacro
