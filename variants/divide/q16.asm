; divide:q16. The macros' contracts are in divide.h.

%include "kernels/quotients.inc"

%macro divide_unsigned 0
    inline_zone divide
    xor bx, bx
    cmp dx, cx
    jb %%fits
    xchg ax, bx
    xchg ax, dx                 ; dx = 0
    div cx
    xchg ax, bx
%%fits:
    div cx
    mov dx, bx
    end_inline_zone
%endmacro

%macro divide_fraction 0
    inline_zone divide
    xor ax, ax
    div cx
    end_inline_zone
%endmacro
