; Which keys are held. The BIOS tells only of presses, and of one at a time.
;
; prefix: shell_

SHELL_KEYBOARD_DATA_PORT    equ 0x60
SHELL_KEYBOARD_CONTROL_PORT equ 0x61
SHELL_BIOS_SHIFT_FLAGS      equ 0x17
SHELL_KEY_ESCAPE            equ 1 << 7

section .text

shell_keys_held:    db 0
shell_keys_pressed: db 0        ; since last asked, so that no tap is missed

; Each is a scan code, then its bit.
shell_key_table:
    db 0x4b, KEY_LEFT, 0x4d, KEY_RIGHT, 0x48, KEY_UP, 0x50, KEY_DOWN
    db 0x49, KEY_PAGE_UP, 0x51, KEY_PAGE_DOWN
    db 0x39, KEY_FIRE, 0x1d, KEY_FIRE
    db 0x01, SHELL_KEY_ESCAPE
shell_key_table_end:

shell_key_interrupt:
    push ax
    push bx
    push cx
    in al, SHELL_KEYBOARD_DATA_PORT
    mov cl, al
    in al, SHELL_KEYBOARD_CONTROL_PORT
    or al, 0x80                 ; a pulse lets a PC or XT take the next code
    out SHELL_KEYBOARD_CONTROL_PORT, al
    and al, 0x7f
    out SHELL_KEYBOARD_CONTROL_PORT, al
    mov ch, cl
    and ch, 0x7f
    mov bx, shell_key_table
.key:
    mov ax, [cs:bx]
    cmp al, ch
    je .found
    inc bx
    inc bx
    cmp bx, shell_key_table_end
    jb .key
    jmp .done
.found:
    cmp cl, ch
    jne .released
    or [cs:shell_keys_held], ah
    or [cs:shell_keys_pressed], ah
    jmp .done
.released:
    not ah
    and [cs:shell_keys_held], ah
.done:
    mov al, SHELL_END_OF_INTERRUPT
    out SHELL_PIC_PORT, al
    pop cx
    pop bx
    pop ax
    iret

; out:      ax = the KEY_ bits that are held, or were since the last call
; clobbers: nothing else
shell_read_keys:
    xor ax, ax
    xchg al, [cs:shell_keys_pressed]
    or al, [cs:shell_keys_held]
    ret

; The BIOS missed the release of any Shift, Ctrl or Alt held at the start.
; clobbers: ax, es
shell_release_shift_keys:
    mov ax, SHELL_BIOS_DATA_SEGMENT
    mov es, ax
    and byte [es:SHELL_BIOS_SHIFT_FLAGS], 0xf0
    ret
