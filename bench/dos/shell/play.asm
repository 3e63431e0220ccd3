; Plays the scene by the clock: its own motion until a key is pressed, and
; the user's from then on.
;
; prefix: shell_

; How many 60ths of a second one frame of the scene's own motion lasts.
%ifndef STEP_SIXTIETHS
    %define STEP_SIXTIETHS 1
%endif

SHELL_SIXTIETH_TICKS equ 19912  ; exactly one CGA refresh
SHELL_MOST_SIXTIETHS equ 60
; Motion that costs more than the time it stands for could never catch up.
SHELL_CATCH_UP_TICKS equ 4 * SHELL_SIXTIETH_TICKS

section .data
shell_played_to: dd 0           ; the clock's reading that the scene has reached
shell_owed:      dw 0           ; sixtieths that its motion has yet to use
shell_steering:  db 0

section .text

; Returns at Esc, or after the last of /FRAMES.
; clobbers: all but ds
shell_play:
    call renderer_draw
    call shell_pace
    ; Paced frames start midway between two sixtieths, clear of any jitter.
    call shell_read_clock
    sub ax, SHELL_SIXTIETH_TICKS / 2
    sbb dx, 0
    mov [shell_played_to], ax
    mov [shell_played_to + 2], dx
.frame:
    test byte [shell_switches], SHELL_SWITCH_FRAMES
    jz .wait
    sub word [shell_frames], 1
    jc .done
.wait:
    call shell_tell_bios
    call shell_pace
    call shell_take_sixtieths
    jcxz .wait
    call shell_read_keys
    test al, SHELL_KEY_ESCAPE
    jnz .done
    or [shell_steering], al
    jnz .steer
    add [shell_owed], cx
    cmp word [shell_owed], STEP_SIXTIETHS
    jb .wait
    call shell_catch_up
    jmp .draw
.steer:
    call scene_steer
.draw:
    call renderer_draw
    jmp .frame
.done:
    ret

; clobbers: al, dx
shell_pace:
    test byte [shell_switches], SHELL_SWITCH_VSYNC
    jz .done
    call shell_await_retrace
.done:
    ret

; out:      cx = the whole sixtieths since the last call, 0 to
;           SHELL_MOST_SIXTIETHS
; clobbers: ax, dx
shell_take_sixtieths:
    call shell_read_clock
    sub ax, [shell_played_to]
    sbb dx, [shell_played_to + 2]
    xor cx, cx
.sixtieth:
    sub ax, SHELL_SIXTIETH_TICKS
    sbb dx, 0
    js .counted
    add word [shell_played_to], SHELL_SIXTIETH_TICKS
    adc word [shell_played_to + 2], 0
    cmp cx, SHELL_MOST_SIXTIETHS
    adc cx, 0
    jmp .sixtieth
.counted:
    ret

; Advances the scene by the steps that it is owed, which are at least one.
; clobbers: all but ds
shell_catch_up:
    call scene_advance
    sub word [shell_owed], STEP_SIXTIETHS
    cmp word [shell_owed], STEP_SIXTIETHS
    jb .done
    call shell_read_clock
    sub ax, [shell_played_to]
    sbb dx, [shell_played_to + 2]
    sub ax, (SHELL_CATCH_UP_TICKS + SHELL_SIXTIETH_TICKS) & 0xffff
    sbb dx, (SHELL_CATCH_UP_TICKS + SHELL_SIXTIETH_TICKS) >> 16
    js shell_catch_up
    mov word [shell_owed], 0
.done:
    ret
