; Printing through DOS, a line at a time. `>FILE` redirects it.
;
; prefix: shell_

SHELL_LINE_BYTES equ 80

section .bss
shell_line: resb SHELL_LINE_BYTES

section .data
shell_line_length: dw 0

section .text

; Adds a character to the line, which is printed when it ends or is full.
; in:       al = the character
; clobbers: nothing
shell_print_character:
    push bx
    mov bx, [shell_line_length]
    mov [shell_line + bx], al
    inc bx
    cmp al, 10
    je .flush
    cmp bx, SHELL_LINE_BYTES
    jb .done
.flush:
    push ax
    push cx
    push dx
    mov cx, bx
    mov dx, shell_line
    mov bx, 1
    mov ah, 0x40
    int 0x21
    pop dx
    pop cx
    pop ax
    xor bx, bx
.done:
    mov [shell_line_length], bx
    pop bx
    ret

; clobbers: al
shell_print_space:
    mov al, ' '
    jmp shell_print_character

; clobbers: al
shell_end_line:
    mov al, 13
    call shell_print_character
    mov al, 10
    jmp shell_print_character

; in:       cs:si = text that ends with 0
; clobbers: al, si
shell_print_text:
    cs lodsb
    test al, al
    jz .done
    call shell_print_character
    jmp shell_print_text
.done:
    ret

; in:       dx:ax = an unsigned number
; clobbers: ax, bx, dx
shell_print_decimal:
    push cx
    mov cx, 10
    xchg ax, bx
    xchg ax, dx
    xor dx, dx
    div cx
    xchg ax, bx
    div cx
    pop cx
    push dx
    mov dx, bx
    or bx, ax
    jz .digit
    call shell_print_decimal
.digit:
    pop ax
    jmp shell_print_digit

; in:       ax = a word
; clobbers: al
shell_print_hex_word:
    push ax
    mov al, ah
    call shell_print_hex_byte
    pop ax
    ; falls through

; in:       al = a byte
; clobbers: al
shell_print_hex_byte:
    push ax
    times 4 shr al, 1
    call shell_print_digit
    pop ax
    and al, 15
    ; falls through

; in:       al = 0 to 15
; clobbers: al
shell_print_digit:
    add al, '0'
    cmp al, '9'
    jbe .print
    add al, 'A' - '9' - 1
.print:
    jmp shell_print_character
