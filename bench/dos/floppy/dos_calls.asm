; INT 21h. Each call's routine starts with the caller's ax, bx, cx and dx,
; ds = cs and bp = the DosCaller, where it leaves its results. It may clobber
; all the other registers.
;
; prefix: dos_

DOS_ENDED_BY_FAULT equ 0x02ff   ; as AH=4Dh reports a fatal error
DOS_CARRY_FLAG     equ 0x01
DOS_ZERO_FLAG      equ 0x40

struc DosCaller
    .ax: resw 1
    .bx: resw 1
    .cx: resw 1
    .dx: resw 1
    .si: resw 1
    .di: resw 1
    .bp: resw 1
    .ds: resw 1
    .es: resw 1
    .ip: resw 1
    .cs: resw 1
    .flags: resw 1
endstruc

%macro dos_call 2               ; ah, routine
    db %1
    dw %2
%endmacro

section .text

dos_calls:
    dos_call 0x02, dos_print_character
    dos_call 0x40, dos_write
    dos_call 0x09, dos_print_string
    dos_call 0x00, dos_terminate_interrupt
    dos_call 0x06, dos_console
    dos_call 0x07, dos_read_key
    dos_call 0x08, dos_read_key
    dos_call 0x0b, dos_key_status
    dos_call 0x0d, dos_success  ; flush the disks' buffers
    dos_call 0x25, dos_set_vector
    dos_call 0x30, dos_version
    dos_call 0x35, dos_get_vector
    dos_call 0x44, dos_error    ; device control
    dos_call 0x48, dos_allocate
    dos_call 0x49, dos_free
    dos_call 0x4a, dos_resize
    dos_call 0x4b, dos_execute
    dos_call 0x4c, dos_exit
    dos_call 0x4d, dos_exit_status
    dos_call 0x51, dos_get_psp
    dos_call 0x62, dos_get_psp
dos_calls_end:
    dos_call 0, dos_unsupported

dos_interrupt:
    sti
    cld
    push es
    push ds
    push bp
    push di
    push si
    push dx
    push cx
    push bx
    push ax
    mov bp, sp
    push cs
    pop ds
    mov si, dos_calls
.search:
    cmp ah, [si]
    je .found
    add si, 3
    cmp si, dos_calls_end
    jb .search
.found:
    call [si + 1]
    pop ax
    pop bx
    pop cx
    pop dx
    pop si
    pop di
    pop bp
    pop ds
    pop es
    iret

dos_success:
    and byte [bp + DosCaller.flags], ~DOS_CARRY_FLAG
    ret

; in:       ax = the error
dos_error:
    mov [bp + DosCaller.ax], ax
    or byte [bp + DosCaller.flags], DOS_CARRY_FLAG
    ret

dos_console:
    cmp dl, 0xff
    jne dos_print_character
    or byte [bp + DosCaller.flags], DOS_ZERO_FLAG
    call dos_key_status
    jz dos_success
    and byte [bp + DosCaller.flags], ~DOS_ZERO_FLAG
    ; falls through

dos_read_key:
    mov ah, 0
    int 0x16
    mov [bp + DosCaller.ax], al
    ret

; out:      zf set if no key waits
dos_key_status:
    mov ah, 1
    int 0x16
    mov al, 0
    jz .done
    mov al, 0xff
.done:
    mov [bp + DosCaller.ax], al
    ret

dos_print_character:
    mov al, dl
    mov [bp + DosCaller.ax], al
    ; falls through

; in:       al = a character
; clobbers: ax, bx
dos_put_character:
    push bp                     ; the first IBM BIOS loses it when it scrolls
    mov ah, 0x0e
    mov bx, 7
    int 0x10
    pop bp
    ret

dos_print_string:
    mov ds, [bp + DosCaller.ds]
    mov si, dx
.next:
    lodsb
    cmp al, '$'
    je dos_success
    call dos_put_character
    jmp .next

dos_write:
    dec bx
    cmp bx, 2                   ; standard output and standard error
    jae dos_unsupported
    mov [bp + DosCaller.ax], cx
    mov ds, [bp + DosCaller.ds]
    mov si, dx
    jcxz .done
.next:
    lodsb
    call dos_put_character
    loop .next
.done:
    jmp dos_success

dos_unsupported:
    mov si, dos_unsupported_text
    call loader_print_text
    mov al, [bp + DosCaller.ax + 1]
    call dos_print_hex_byte
    mov si, dos_caller_text
    call loader_print_text
    mov ax, [bp + DosCaller.cs]
    call dos_print_hex_word
    mov al, ':'
    call dos_put_character
    mov ax, [bp + DosCaller.ip]
    dec ax
    dec ax
    call dos_print_hex_word
    mov si, dos_cure_text
    jmp dos_fault

dos_divide_fault:
    mov si, dos_divide_fault_text
dos_fault:
    cld
    call loader_print_text
    mov ax, DOS_ENDED_BY_FAULT
    jmp dos_end_program

dos_terminate_interrupt:
    mov al, 0
dos_exit:
    mov ah, 0
    jmp dos_end_program

dos_exit_status:
    mov ax, [dos_last_status]
    mov [bp + DosCaller.ax], ax
    ret

dos_version:
    mov word [bp + DosCaller.ax], 30 << 8 | 3
    mov word [bp + DosCaller.bx], 0
    ret

dos_get_psp:
    mov ax, [dos_current_psp]
    mov [bp + DosCaller.bx], ax
    ret

; in:       al = an interrupt
; out:      ds:bx = its vector
dos_find_vector:
    mov ah, 4
    mul ah
    xchg ax, bx
    xor ax, ax
    mov ds, ax
    ret

dos_set_vector:
    call dos_find_vector
    mov ax, [bp + DosCaller.ds]
    cli
    mov [bx], dx
    mov [bx + 2], ax
    ret

dos_get_vector:
    call dos_find_vector
    les bx, [bx]
    mov [bp + DosCaller.bx], bx
    mov [bp + DosCaller.es], es
    ret

dos_allocate:
    mov dx, [dos_free_memory]
    mov [bp + DosCaller.ax], dx
    ; falls through

; Makes the last block one of bx paragraphs at dx.
dos_place_last_block:
    mov ax, [dos_end_of_memory]
    sub ax, dx
    cmp ax, bx
    jb dos_no_memory
    mov [dos_last_block], dx
    add dx, bx
    mov [dos_free_memory], dx
    jmp dos_success

; in:       ax = the paragraphs that there are
dos_no_memory:
    mov [bp + DosCaller.bx], ax
    mov ax, DOS_ERROR_NO_MEMORY
    jmp dos_error

dos_free:
    xor bx, bx
dos_resize:
    mov dx, [bp + DosCaller.es]
    mov ax, [dos_last_block]
    sub ax, dx
    jbe dos_place_last_block
    cmp ax, bx
    jb dos_no_memory
    jmp dos_success

; Print ax, al, and the low four bits of al.
; clobbers: ax, bx, cl
dos_print_hex_word:
    push ax
    mov al, ah
    call dos_print_hex_byte
    pop ax
dos_print_hex_byte:
    push ax
    mov cl, 4
    shr al, cl
    call dos_print_hex_digit
    pop ax
dos_print_hex_digit:
    and al, 15
    mov bx, dos_hex_digits
    xlatb
    jmp dos_put_character

dos_hex_digits:        db "0123456789ABCDEF"
dos_unsupported_text:  db 13, 10, "The loader has no INT 21h, AH=", 0
dos_caller_text:       db "h, called at ", 0
dos_cure_text:         db "; it needs a real DOS.", 13, 10, 0
dos_divide_fault_text: db 13, 10, "Divide fault", 13, 10, 0
