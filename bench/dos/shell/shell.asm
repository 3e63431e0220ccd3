; The DOS program around a renderer: it takes the PC over, plays or times the
; scene, and gives the PC back. It follows variants/pipeline/pipeline.asm. After it come
; `shell_header`, text that ends with 0, and `end_program shell_start`.
;
; prefix: shell_

SHELL_BIOS_DATA_SEGMENT equ 0x40
SHELL_PIC_PORT          equ 0x20
SHELL_END_OF_INTERRUPT  equ 0x20

zone shell

%include "bench/dos/shell/print.asm"
%include "bench/dos/shell/switches.asm"
%include "bench/dos/shell/clock.asm"
%include "bench/dos/shell/keyboard.asm"
%include "bench/dos/shell/video.asm"
%include "bench/dos/shell/play.asm"
%include "bench/dos/shell/bench.asm"

section .text

SHELL_VECTOR_COUNT equ 3

; Each is a vector's address, then the far pointer to exchange it with.
shell_vectors:
    dw 0 * 4, shell_divide_fault, 0
    dw 8 * 4
shell_other_timer: dw shell_timer_interrupt, 0
    dw 9 * 4, shell_key_interrupt, 0

shell_data_segment: dw 0

; in:       ds = es = the PSP, ss = the data segment
shell_start:
    cld
    push ss
    pop ds
    mov [cs:shell_data_segment], ss
%assign shell_vector 0
%rep SHELL_VECTOR_COUNT
    mov [cs:shell_vectors + shell_vector * 6 + 4], cs
    %assign shell_vector shell_vector + 1
%endrep
    call shell_read_switches
    test byte [shell_switches], SHELL_SWITCH_BENCH
    jnz .bench
    call shell_take_over
    call shell_play
    call shell_give_back
    jmp .done
.bench:
    call shell_allocate_records
    call shell_take_over
    call shell_bench
    call shell_give_back
    call shell_print_records
.done:
    mov ax, 0x4c00
    int 0x21

; Leaves the scene at frame 0, on a black screen.
; clobbers: all but ds
shell_take_over:
    call shell_set_graphics
    call shell_exchange_vectors
    call shell_start_clock
    jmp renderer_init

; clobbers: all but ds
shell_give_back:
    call shell_stop_clock
    call shell_exchange_vectors
    call shell_release_shift_keys
    jmp shell_restore_video

; Installs the shell's handlers, or puts back those that they replaced.
; clobbers: ax, cx, si, di, es
shell_exchange_vectors:
    xor ax, ax
    mov es, ax
    mov si, shell_vectors
    mov cx, SHELL_VECTOR_COUNT
    cli
.vector:
    cs lodsw
    xchg ax, di
%rep 2
    mov ax, [es:di]
    xchg ax, [cs:si]
    stosw
    inc si
    inc si
%endrep
    loop .vector
    sti
    ret

; These three end the program from any depth, with any registers.
out_of_room:
    mov al, SHELL_EXIT_OUT_OF_ROOM
    mov si, shell_out_of_room_text
    jmp shell_abort

shell_divide_fault:
    mov al, SHELL_EXIT_DIVIDE_FAULT
    mov si, shell_divide_fault_text
    jmp shell_abort

shell_escape:
    mov al, SHELL_EXIT_ESCAPED
    mov si, shell_escaped_text
    ; falls through

; Gives the PC back, then fails.
; in:       al = the exit code, cs:si = the message
shell_abort:
    cli
    mov ss, [cs:shell_data_segment]
    mov sp, stack_top
    sti
    cld
    push ss
    pop ds
    push ax
    push si
    call shell_give_back
    pop si
    pop ax
    ; falls through

; Prints a message and exits. The PC must not be taken over.
; in:       al = the exit code, cs:si = the message
shell_fail:
    push ax
    call shell_print_text
    pop ax
    mov ah, 0x4c
    int 0x21

shell_out_of_room_text:
    db "A frame needs more memory than this renderer has.", 13, 10, 0
shell_divide_fault_text:
    db "Divide fault.", 13, 10, 0
shell_escaped_text:
    db "Stopped with Esc.", 13, 10, 0
