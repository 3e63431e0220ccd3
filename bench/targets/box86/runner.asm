; RUN.COM: runs the jobs of the disk in drive B, under a DOS or the loader.
; Each job is a sector that holds a JobRecord (job_disk.cc), then the sectors
; for its output. Writing those through the BIOS lets the host read each result
; at once, and leaves no file system to damage in a crash.
;
; prefix: none

cpu 8086
org 0x100

%include "bench/dos/floppy/disk.inc"

JOB_DRIVE        equ 1
UNIT_TESTER_PORT equ 0x0e00
OWN_STACK_BYTES  equ 512

start:
    cld
    mov sp, stack_top
    mov bx, RUNNER_PARAGRAPHS
    mov ah, 0x4a
    int 0x21
    call place_buffer
    call capture_output
.job:
    mov ax, DISK_READ << 8 | 1
    mov cx, [job_sector]
    call transfer_buffer
    mov si, [buffer]
    mov di, job
    mov cx, JobRecord_size
    rep movsb
    cmp word [job + JobRecord.output_sectors], 0
    je end_emulator
    call run_job
    mov ax, [job + JobRecord.output_sectors]
    inc ax
    add [job_sector], ax
    jmp .job

; Asks 86Box's Unit Tester device to exit.
end_emulator:
    cli
    mov si, unit_tester_key
    mov cx, UNIT_TESTER_KEY_BYTES
.key:
    lodsb
    out 0x80, al
    loop .key
    mov dx, UNIT_TESTER_PORT
    mov al, 4
    out dx, al
    inc dx
    mov al, 0
    out dx, al
    sti
.wait:
    hlt
    jmp .wait

; The disk's DMA cannot cross a 64 KB boundary. One of two sectors does not.
; clobbers: ax, cl
place_buffer:
    mov ax, cs
    mov cl, 4
    shl ax, cl
    add ax, buffers
    add ax, DISK_SECTOR_BYTES - 1
    jnc .done
    add word [buffer], DISK_SECTOR_BYTES
.done:
    ret

; Takes over the BIOS's teletype call and DOS's fast console call, at one of
; which all printing ends up.
; clobbers: ax, bx, dx
capture_output:
    push es
    mov ax, 0x3510
    int 0x21
    mov [other_video], bx
    mov [other_video + 2], es
    pop es
    mov dx, video_interrupt
    mov ax, 0x2510
    int 0x21
    mov dx, console_interrupt
    mov ax, 0x2529
    int 0x21
    mov bx, 1                   ; have DOS pass tabs and Ctrl-Z on as they are
    mov ax, 0x4400
    int 0x21
    jc .done
    mov dh, 0
    or dl, 0x20
    mov ax, 0x4401
    int 0x21
.done:
    ret

; clobbers: all but ds and es
run_job:
    mov word [job + JobRecord.state], JOB_STARTED
    call write_record
    mov [parameters + 4], cs
    mov [parameters + 8], cs
    mov [parameters + 12], cs
    mov [saved_sp], sp
    mov bx, parameters
    mov dx, job + JobRecord.name
    mov ax, 0x4b00
    int 0x21
    mov bx, cs                  ; DOS 2 keeps no register
    cli
    mov ss, bx
    mov sp, [cs:saved_sp]
    sti
    cld
    mov ds, bx
    mov es, bx
    jnc .ran
    mov [job + JobRecord.load_error], ax
    jmp .finish
.ran:
    mov ah, 0x4d
    int 0x21
    mov [job + JobRecord.exit_status], ax
.finish:
    test word [job + JobRecord.output_bytes], DISK_SECTOR_BYTES - 1
    jz .written
    call write_output
.written:
    mov ah, 0x30
    int 0x21
    mov [job + JobRecord.dos_version], ax
    mov [job + JobRecord.dos_maker], bh
    mov word [job + JobRecord.state], JOB_FINISHED
    ; falls through

; clobbers: ax, bx, cx, dx, si, di
write_record:
    mov si, job
    mov di, [buffer]
    mov cx, JobRecord_size
    rep movsb
    mov cx, [job_sector]
    jmp write_buffer

; Writes the buffer as the job's next sector of output, if it has one left.
; clobbers: ax, bx, cx, dx
write_output:
    mov cx, [job + JobRecord.sectors_written]
    cmp cx, [job + JobRecord.output_sectors]
    jb .room
    ret
.room:
    inc cx
    mov [job + JobRecord.sectors_written], cx
    add cx, [job_sector]
    ; falls through

write_buffer:
    mov ax, DISK_WRITE << 8 | 1
    ; falls through

; Ends the emulator if the disk fails, which the host reports.
; in:       ax and cx as disk_transfer_sectors takes them, es = cs
; clobbers: ax, bx, cx, dx
transfer_buffer:
    mov bx, [buffer]
    mov dl, JOB_DRIVE
    call .transfer
    jnc .done
    jmp end_emulator
.done:
    ret
.transfer:
    disk_transfer_sectors

video_interrupt:
    cmp ah, 0x0e
    je console_interrupt
    jmp far [cs:other_video]

; Keeps the character in al.
console_interrupt:
    push bx
    mov bx, [cs:job + JobRecord.output_bytes]
    add word [cs:job + JobRecord.output_bytes], 1
    adc word [cs:job + JobRecord.output_bytes + 2], 0
    and bx, DISK_SECTOR_BYTES - 1
    push bx
    add bx, [cs:buffer]
    mov [cs:bx], al
    pop bx
    cmp bx, DISK_SECTOR_BYTES - 1
    pop bx
    je .full
    iret
.full:
    mov [cs:caller_stack], sp   ; DOS's stack has no room for the disk's BIOS
    mov [cs:caller_stack + 2], ss
    mov sp, cs
    mov ss, sp
    mov sp, interrupt_stack_top
    sti
    push ax
    push bx
    push cx
    push dx
    push ds
    push es
    push cs
    pop ds
    push cs
    pop es
    call write_output
    pop es
    pop ds
    pop dx
    pop cx
    pop bx
    pop ax
    cli
    mov ss, [cs:caller_stack + 2]
    mov sp, [cs:caller_stack]
    iret

unit_tester_key:
    db "86Box"
    dw UNIT_TESTER_PORT
UNIT_TESTER_KEY_BYTES equ $ - unit_tester_key

job_sector: dw FIRST_JOB_SECTOR
buffer:     dw buffers
; For AH=4Bh: this program's environment, the job's tail, and two FCBs.
parameters: dw 0, job + JobRecord.tail, 0, 0x5c, 0, 0x6c, 0

absolute $
other_video:  resd 1
caller_stack: resd 1
saved_sp:     resw 1
job:          resb JobRecord_size
buffers:      resb 2 * DISK_SECTOR_BYTES
              resb OWN_STACK_BYTES
interrupt_stack_top:
              resb OWN_STACK_BYTES
stack_top:
RUNNER_PARAGRAPHS equ (stack_top - start + 0x100 + 15) / 16
