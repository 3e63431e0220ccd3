; The command line.
;
; prefix: shell_

SHELL_SWITCH_BENCH  equ 1 << 0
SHELL_SWITCH_NOSUM  equ 1 << 1
SHELL_SWITCH_DUMP   equ 1 << 2
SHELL_SWITCH_VSYNC  equ 1 << 3
SHELL_SWITCH_FRAMES equ 1 << 4

SHELL_PSP_COMMAND_TAIL equ 0x81

section .data
shell_switches: db 0
shell_frames:   dw SHELL_DEFAULT_BENCH_FRAMES

section .text

; Each is a bit, then a name that ends with 0.
shell_switch_names:
    db SHELL_SWITCH_BENCH, "/BENCH", 0
    db SHELL_SWITCH_NOSUM, "/NOSUM", 0
    db SHELL_SWITCH_DUMP, "/DUMP", 0
    db SHELL_SWITCH_VSYNC, "/VSYNC", 0
    db SHELL_SWITCH_FRAMES, "/FRAMES=", 0
    db 0

; Sets shell_switches and shell_frames, or prints the usage and exits.
; in:       es = the PSP
; clobbers: ax, bx, cx, dx, si, di
shell_read_switches:
    mov di, SHELL_PSP_COMMAND_TAIL - 1
.skip:
    inc di
.word:
    mov al, [es:di]
    cmp al, 13
    je .done
    cmp al, ' '
    jbe .skip
    mov si, shell_switch_names
.name:
    cs lodsb
    test al, al
    jz shell_usage
    mov cl, al
    call shell_match_name
    jne .name
    or [shell_switches], cl
    cmp cl, SHELL_SWITCH_FRAMES
    jne .word
    call shell_read_number
    mov [shell_frames], ax
    jmp .word
.done:
    ret

shell_usage:
    mov al, SHELL_EXIT_BAD_SWITCH
    mov si, shell_usage_text
    jmp shell_fail

; in:       cs:si = a name in capitals, es:di = text in any case
; out:      si = past the name's 0; zf set and di past the name if it is there
; clobbers: ax, bx, dl
shell_match_name:
    mov bx, di
    mov dl, 0
.letter:
    cs lodsb
    test al, al
    jz .end
    mov ah, [es:bx]
    inc bx
    cmp ah, 'a'
    jb .compare
    sub ah, 'a' - 'A'
.compare:
    xor al, ah
    or dl, al
    jmp .letter
.end:
    test dl, dl
    jnz .done
    mov di, bx
.done:
    ret

; Reads 0 to 65535, or prints the usage and exits.
; in:       es:di = the digits
; out:      ax = the number, di = past them
; clobbers: bx, cx, dx, si
shell_read_number:
    mov si, di
    xor ax, ax
    mov bh, 0
    mov cx, 10
.digit:
    mov bl, [es:di]
    sub bl, '0'
    cmp bl, cl
    jae .end
    inc di
    mul cx
    jc shell_usage
    add ax, bx
    jc shell_usage
    jmp .digit
.end:
    cmp si, di
    je shell_usage
    ret

shell_usage_text:
    db "Arrows, PgUp, PgDn and Space steer; Esc quits.", 13, 10
    db "/VSYNC     start each frame at a vertical retrace", 13, 10
    db "/FRAMES=N  stop after frame N", 13, 10
    db "/BENCH     print each frame's cycles and checksum", 13, 10
    db "  /NOSUM   leave the checksums out", 13, 10
    db "  /DUMP    print CGA memory at the end", 13, 10, 0
