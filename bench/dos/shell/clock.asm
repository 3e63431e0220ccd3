; A 32-bit clock of timer ticks, each four cycles of a 4.77 MHz CPU. The timer
; counts the low word, and its interrupt the high word. The BIOS's handler is
; slow and differs from PC to PC, so it gets its interrupts between frames.
;
; prefix: shell_

SHELL_TIMER_COUNT_PORT   equ 0x40
SHELL_TIMER_CONTROL_PORT equ 0x43
SHELL_TIMER_LATCH        equ 0x00
SHELL_TIMER_RATE_MODE    equ 0x34       ; counts down by one, once a period
SHELL_TIMER_BIOS_MODE    equ 0x36

section .data
shell_earlier_ticks: dd 0       ; the clock's readings at all its restarts
shell_bios_periods:  dw 0       ; how many the BIOS has been told of

section .text
shell_periods: dw 0

shell_timer_interrupt:
    inc word [cs:shell_periods]
    push ax
    mov al, SHELL_END_OF_INTERRUPT
    out SHELL_PIC_PORT, al
    pop ax
    iret

; Sets the clock to 0, so that the next 55 ms have no interrupt.
; clobbers: ax, bx, dx
shell_restart_clock:
    call shell_read_clock
    add [shell_earlier_ticks], ax
    adc [shell_earlier_ticks + 2], dx
    ; falls through

; clobbers: al
shell_start_clock:
    mov al, SHELL_TIMER_RATE_MODE
    call shell_program_timer
    ; Programming the timer can raise its interrupt, which has been taken here.
    mov word [cs:shell_periods], 0
    ret

; clobbers: all but ds
shell_stop_clock:
    call shell_tell_bios
    mov al, SHELL_TIMER_BIOS_MODE
    ; falls through

; Starts a period of 65,536 ticks.
; in:       al = the mode
; clobbers: al
shell_program_timer:
    cli
    out SHELL_TIMER_CONTROL_PORT, al
    mov al, 0
    out SHELL_TIMER_COUNT_PORT, al
    jmp short $ + 2             ; an AT's timer needs a pause between accesses
    out SHELL_TIMER_COUNT_PORT, al
    sti
    ret

; Needs interrupts on.
; out:      dx:ax = ticks
; clobbers: nothing else
shell_read_clock:
    mov dx, [cs:shell_periods]
    mov al, SHELL_TIMER_LATCH
    out SHELL_TIMER_CONTROL_PORT, al
    jmp short $ + 2
    in al, SHELL_TIMER_COUNT_PORT
    mov ah, al
    jmp short $ + 2
    in al, SHELL_TIMER_COUNT_PORT
    xchg al, ah
    neg ax
    cmp dx, [cs:shell_periods]
    jne shell_read_clock        ; a period ended, before the latch or after
    ret

; Calls the BIOS's handler once for each period that it has missed, which
; keeps the time of day and stops the floppy's motor.
; clobbers: ax, dx
shell_tell_bios:
    call shell_read_clock
    add ax, [shell_earlier_ticks]
    adc dx, [shell_earlier_ticks + 2]
.period:
    mov ax, dx
    sub ax, [shell_bios_periods]
    jle .done
    inc word [shell_bios_periods]
    pushf
    cli
    call far [cs:shell_other_timer]
    jmp .period
.done:
    ret
