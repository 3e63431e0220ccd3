; The other way to do divide:q16's divide_unsigned: divide at once, and let the
; fault of an overflow lead to long division. It is here only to be timed. It
; suits the 8088 alone, which returns past the instruction that faulted.
;
; prefix: trial_

section .text

; clobbers: ax, es
trial_hook_divide_fault:
    xor ax, ax
    mov es, ax
    mov word [es:0], trial_divide_fault
    mov [es:2], cs
    ret

; in:       dx:ax = the dividend, cx = the divisor
; out:      dx:ax = the quotient
; clobbers: bx
trial_divide_hooked:
    xor bx, bx
    div cx
    mov dx, bx
    ret

; in:       as at the divide above
; out:      bx:ax = the quotient
trial_divide_fault:
    xchg ax, bx
    xchg ax, dx
    div cx
    xchg ax, bx
    div cx
    iret
