; Loads, starts and ends programs. Memory is handed out as a stack: only the
; last block can grow or be given back, and a program's end frees all its own.
;
; prefix: dos_

DOS_ERROR_NOT_FOUND equ 2
DOS_ERROR_NO_MEMORY equ 8
DOS_PSP_PARAGRAPHS  equ 0x10
DOS_PSP_TAIL        equ 0x80

struc DosExecParameters
    .environment: resw 1
    .tail:        resd 1
    .fcbs:        resd 2
endstruc

struc DosExeHeader
    .magic:             resw 2
    .pages:             resw 1
    .relocation_count:  resw 1
    .header_paragraphs: resw 1
    .least_extra:       resw 1
    .most_extra:        resw 1
    .ss:                resw 1
    .sp:                resw 2
    .ip:                resw 1
    .cs:                resw 1
    .relocations:       resw 1
endstruc

section .bss
dos_header:          resb DosExeHeader_size     ; made up, for a .COM
dos_file_paragraphs: resw 1
dos_end_of_memory:   resw 1
dos_last_status:     resw 1
dos_parent_stack:    resd 1

section .text
dos_free_memory: dw LOADER_SEGMENT + LOADER_PARAGRAPHS
dos_last_block:  dw 0
dos_current_psp: dw 0

; INT 21h, AH=4Bh. See dos_calls.asm for what a call takes and gives.
dos_execute:
    mov es, [bp + DosCaller.ds]
    mov si, dx
    call disk_parse_name
    call dos_load_file
    jc .failed
    call dos_lay_out_program
    jnc dos_start_program
.failed:
    jmp dos_error

; Reads `disk_wanted_name` to just after a PSP at dos_free_memory.
; out:      cf set and ax = an error if it failed
; clobbers: bx, cx, dx, si, di, es
dos_load_file:
    call disk_open_file
    jc .unreadable
    mov ax, [si + DiskDirectoryEntry.bytes]
    mov dx, [si + DiskDirectoryEntry.bytes + 2]
    add ax, DISK_CLUSTER_SECTORS * DISK_SECTOR_BYTES - 1
    adc dx, 0
    and ax, -DISK_CLUSTER_SECTORS * DISK_SECTOR_BYTES
    mov cx, 16
    div cx
    mov [dos_file_paragraphs], ax
    mov dx, [dos_free_memory]
    add dx, DOS_PSP_PARAGRAPHS
    add ax, dx
    cmp [dos_end_of_memory], ax
    mov ax, DOS_ERROR_NO_MEMORY
    jb .done
    mov bx, [si + DiskDirectoryEntry.cluster]
    call disk_read_clusters
.unreadable:
    mov ax, DOS_ERROR_NOT_FOUND
.done:
    ret

; Fills `header`, whose segments count from just after the PSP.
; out:      dx = the segment after the program's memory; or cf set, ax = why
; clobbers: ax, bx, cx, si, di, es
dos_lay_out_program:
    mov bx, [dos_free_memory]
    add bx, DOS_PSP_PARAGRAPHS
    mov es, bx
    cmp word [es:DosExeHeader.magic], "MZ"
    je .lay_out_exe
    mov word [dos_header + DosExeHeader.cs], -DOS_PSP_PARAGRAPHS
    mov word [dos_header + DosExeHeader.ss], -DOS_PSP_PARAGRAPHS
    mov word [dos_header + DosExeHeader.ip], 0x100
    mov word [dos_header + DosExeHeader.sp], 0xfffe
    mov dx, [dos_end_of_memory]
    add bx, 0x1000 - DOS_PSP_PARAGRAPHS
    cmp dx, bx
    mov ax, DOS_ERROR_NO_MEMORY
    jb .done
    mov word [es:0xfffe - DOS_PSP_PARAGRAPHS * 16], 0   ; `ret` reaches INT 20h
.done:
    ret

; The same, with es = bx = the file.
.lay_out_exe:
    mov si, DosExeHeader_size - 2
.copy:
    mov ax, [es:si]
    mov [dos_header + si], ax
    dec si
    dec si
    jns .copy
    mov dx, [dos_header + DosExeHeader.pages]
    mov cl, 5
    shl dx, cl
    sub dx, [dos_header + DosExeHeader.header_paragraphs]
    add dx, bx
    mov ax, [dos_end_of_memory]
    sub ax, dx
    jb .no_memory
    mov cx, [dos_header + DosExeHeader.least_extra]
    cmp ax, cx
    jb .no_memory
    cmp cx, [dos_header + DosExeHeader.most_extra]
    jae .wanted
    mov cx, [dos_header + DosExeHeader.most_extra]
.wanted:
    cmp cx, ax
    jbe .granted
    mov cx, ax
.granted:
    add dx, cx
    push dx
    call dos_relocate
    pop dx
    clc
    ret
.no_memory:
    mov ax, DOS_ERROR_NO_MEMORY
    ret

; Applies the relocations, then moves the image down over the header.
; in:       bx = the file's segment
; clobbers: ax, bx, cx, dx, si, di, es
dos_relocate:
    mov dx, [dos_header + DosExeHeader.header_paragraphs]
    add dx, bx
    mov si, [dos_header + DosExeHeader.relocations]
    mov cx, [dos_header + DosExeHeader.relocation_count]
    mov ds, bx
    jcxz .move
.relocation:
    lodsw
    xchg ax, di
    lodsw
    add ax, dx
    mov es, ax
    add [es:di], bx
    loop .relocation
.move:
    mov ax, [cs:dos_file_paragraphs]
    add ax, bx
.paragraph:
    mov ds, dx
    mov es, bx
    xor si, si
    xor di, di
    mov cx, 8
    rep movsw
    inc bx
    inc dx
    cmp dx, ax
    jb .paragraph
    push cs
    pop ds
    ret

; Makes the PSP and jumps to the program. What dos_end_program needs to go back
; stays on the parent's stack.
; in:       dx = the segment after the program's memory, bp = the DosCaller
dos_start_program:
    push word [dos_free_memory]
    push word [dos_last_block]
    push word [dos_current_psp]
    push word [dos_parent_stack]
    push word [dos_parent_stack + 2]
    mov [dos_parent_stack], sp
    mov [dos_parent_stack + 2], ss
    mov bx, [dos_free_memory]
    mov [dos_free_memory], dx
    mov [dos_last_block], bx
    mov [dos_current_psp], bx
    mov es, bx
    xor di, di
    mov ax, 0x20cd              ; INT 20h
    stosw
    xchg ax, dx
    stosw
    xor ax, ax
    mov cx, DOS_PSP_TAIL / 2 - 2
    rep stosw
    mov ds, [bp + DosCaller.es]
    mov si, [bp + DosCaller.bx]
    lds si, [si + DosExecParameters.tail]
    mov cx, DOS_PSP_TAIL / 2
    rep movsw
    mov ds, bx
    add bx, DOS_PSP_PARAGRAPHS
    add [cs:dos_header + DosExeHeader.cs], bx
    add bx, [cs:dos_header + DosExeHeader.ss]
    cli
    mov ss, bx
    mov sp, [cs:dos_header + DosExeHeader.sp]
    sti
    xor bx, bx
    jmp far [cs:dos_header + DosExeHeader.ip]

; Returns from the parent's AH=4Bh.
; in:       ax = what AH=4Dh is to give
dos_end_program:
    push cs
    pop ds
    mov [dos_last_status], ax
    cli
    mov ss, [dos_parent_stack + 2]
    mov sp, [dos_parent_stack]
    sti
    cld
    pop word [dos_parent_stack + 2]
    pop word [dos_parent_stack]
    pop word [dos_current_psp]
    pop word [dos_last_block]
    pop word [dos_free_memory]
    mov bp, sp
    inc bp                      ; past the return into dos_interrupt
    inc bp
    jmp dos_success
