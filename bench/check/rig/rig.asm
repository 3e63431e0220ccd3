; The program around twins that are called one routine at a time.
;
; prefix: rig_

section .bss
rig_target: resw 1

zone rig

; Sets up what the DOS program's shell would, with interrupts off so that a
; call's cycles are its own. Then makes one call each time that it is resumed.
rig_start:
    mov ax, 4
    int 0x10
    cli
    cld
    push ss
    pop ds
    push ss
    pop es
    mov di, bss_start
    mov cx, BSS_BYTES / 2
    xor ax, ax
    rep stosw
rig_returned:
    nop
rig_call:
    call [rig_target]
    jmp rig_returned

; Calling it shows what a call itself costs.
rig_nothing:
    ret

out_of_room:
    jmp out_of_room

end_program rig_start
