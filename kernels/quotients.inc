; Signed quotients, built on the macro divide_unsigned that each variant of the
; stage `divide` defines.
;
; prefix: divide_

%macro divide_negate_dx_ax 0
    neg dx
    neg ax
    sbb dx, 0
%endmacro

; Divides magnitudes: DIV is faster than IDIV, and faults alike on every CPU.
%macro divide_signed 0
    inline_zone divide
    test dx, dx
    jns %%positive
    divide_negate_dx_ax
    divide_unsigned
    divide_negate_dx_ax
    jmp short %%done
%%positive:
    divide_unsigned
%%done:
    end_inline_zone
%endmacro
