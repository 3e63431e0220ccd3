; A boot sector, and the file that it loads: just enough of a DOS to run one
; program. `loader_start_name`, that program's name with a final 0, follows this
; file.
;
; prefix: loader_

cpu 8086
bits 16
sectalign off

%include "bench/dos/floppy/disk.inc"

LOADER_SEGMENT     equ 0x60
LOADER_SECTORS     equ 4
LOADER_STACK_BYTES equ 512

LOADER_DISK_TABLE_VECTOR      equ 0x1e * 4
LOADER_DISK_TABLE_BYTES       equ 11
LOADER_DISK_TABLE_LAST_SECTOR equ 4

; Prints text at cs:si that ends with 0.
; clobbers: ax, bx, si
%macro loader_print_text_body 0
%%next:
    cs lodsb
    test al, al
    jz %%done
    mov ah, 0x0e
    mov bx, 7
    int 0x10
    jmp %%next
%%done:
    ret
%endmacro

section .boot start=0 vstart=0x7c00
    jmp short loader_boot
    nop
    times 0x3e - ($ - $$) db 0  ; the disk's parameters, which mformat fills in
loader_boot:
    jmp 0:.settled
.settled:
    cli
    xor ax, ax
    mov ss, ax
    mov sp, 0x7c00
    sti
    cld
    mov ax, LOADER_SEGMENT
    mov es, ax
    xor bx, bx
    mov cx, LOADER_FIRST_FILE_SECTOR
    mov dl, 0
    mov ax, DISK_READ << 8 | LOADER_SECTORS
    call loader_boot_transfer
    jc .failed
    jmp LOADER_SEGMENT:loader_start
.failed:
    mov si, loader_boot_failed_text
    call loader_boot_print
    mov ah, 0
    int 0x16
    int 0x19

loader_boot_transfer:
    disk_transfer_sectors
loader_boot_print:
    loader_print_text_body
loader_boot_failed_text:
    db "Cannot read the disk. Press a key.", 13, 10, 0
    times DISK_SECTOR_BYTES - 2 - ($ - $$) db 0
    dw 0xaa55

section .text follows=.boot vstart=0
section .bss nobits vfollows=.text valign=16
section .text

%include "bench/dos/floppy/files.asm"
%include "bench/dos/floppy/processes.asm"
%include "bench/dos/floppy/dos_calls.asm"

section .text

loader_start:
    mov ax, cs
    cli
    mov ss, ax
    mov sp, loader_end
    sti
    xor ax, ax
    mov ds, ax
    mov word [0 * 4], dos_divide_fault
    mov [0 * 4 + 2], cs
    mov word [0x20 * 4], dos_terminate_interrupt
    mov [0x20 * 4 + 2], cs
    mov word [0x21 * 4], dos_interrupt
    mov [0x21 * 4 + 2], cs
    call loader_set_track_length
    push cs
    pop ds
    int 0x12
    mov cl, 6
    shl ax, cl
    mov [dos_end_of_memory], ax
    mov ax, loader_empty_tail
.run:
    push cs
    pop es
    mov bx, loader_start_parameters
    mov [bx + DosExecParameters.tail], ax
    mov [bx + DosExecParameters.tail + 2], cs
    mov dx, loader_start_name
    mov ax, 0x4b00
    int 0x21
    jnc .ask
    mov si, loader_no_memory_text
    cmp al, DOS_ERROR_NO_MEMORY
    je .explain
    mov si, loader_unreadable_text
.explain:
    call loader_print_text
.ask:
    mov si, loader_again_text
    call loader_print_text
    mov ah, 0
    int 0x16
    or al, 'a' - 'A'
    cmp al, 'b'
    mov ax, loader_empty_tail
    jne .run
    mov ax, loader_bench_tail
    jmp .run

; The BIOS's own table ends a track at sector 8.
; in:       ds = 0
; clobbers: cx, si, di, es
loader_set_track_length:
    push ds
    lds si, [LOADER_DISK_TABLE_VECTOR]
    push cs
    pop es
    mov di, loader_disk_table
    mov cx, LOADER_DISK_TABLE_BYTES
    rep movsb
    pop ds
    mov byte [cs:loader_disk_table + LOADER_DISK_TABLE_LAST_SECTOR], \
        DISK_TRACK_SECTORS
    mov word [LOADER_DISK_TABLE_VECTOR], loader_disk_table
    mov [LOADER_DISK_TABLE_VECTOR + 2], cs
    ret

loader_print_text:
    loader_print_text_body

loader_start_parameters: times DosExecParameters_size db 0
loader_empty_tail:       db 0, 13
loader_bench_tail:       db 7, " /BENCH", 13
loader_no_memory_text:   db "This PC has too little memory for the program.", 13, 10, 0
loader_unreadable_text:  db "Cannot read the program.", 13, 10, 0
loader_again_text:
    db "Press B to time the program, or another key to run it.", 13, 10, 0

section .bss
loader_disk_table: resb LOADER_DISK_TABLE_BYTES
    resb LOADER_STACK_BYTES
    alignb 16
loader_end:
LOADER_PARAGRAPHS equ LOADER_SECTORS * DISK_SECTOR_BYTES / 16 + ($ - $$) / 16

%macro loader_finish 0
    times LOADER_SECTORS * DISK_SECTOR_BYTES - ($ - $$) db 0
%endmacro

section .text
