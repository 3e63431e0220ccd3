; Reads files in the root of a FAT12 floppy. All of it needs ds = cs.
;
; prefix: disk_

DISK_BOOT_FAT_SECTORS equ 22    ; where the boot sector has one FAT's size
DISK_MOST_FAT_SECTORS equ 3
DISK_ROOT_SECTORS     equ 7
DISK_CLUSTER_SECTORS  equ 2
DISK_NAME_BYTES       equ 11
DISK_LAST_CLUSTER     equ 0xff0

struc DiskDirectoryEntry
    .name:    resb 26
    .cluster: resw 1
    .bytes:   resd 1
endstruc

section .bss
disk_track:       resb DISK_TRACK_SECTORS * DISK_SECTOR_BYTES
disk_fat:         resb DISK_MOST_FAT_SECTORS * DISK_SECTOR_BYTES
disk_wanted_name: resb DISK_NAME_BYTES
disk_drive:       resb 1
disk_track_start: resw 1        ; the first sector in `track`
disk_data_start:  resw 1        ; the first sector of cluster 2

section .text

disk_transfer:
    disk_transfer_sectors

; Reads whole tracks, since single sectors would take a turn of the disk each.
; in:       ax = a sector
; out:      si = its bytes, or cf set
; clobbers: ax
disk_find_sector:
    push bx
    push cx
    push dx
    push es
    mov cx, ax
    mov bl, DISK_TRACK_SECTORS
    div bl
    mov al, ah
    cbw
    sub cx, ax
    mov si, DISK_SECTOR_BYTES
    mul si
    add ax, disk_track
    xchg ax, si
    cmp cx, [disk_track_start]
    je .done
    mov [disk_track_start], cx
    push cs
    pop es
    mov bx, disk_track
    mov dl, [disk_drive]
    mov ax, DISK_READ << 8 | DISK_TRACK_SECTORS
    call disk_transfer
.done:
    pop es
    pop dx
    pop cx
    pop bx
    ret

; Sets `drive` and `disk_wanted_name`.
; in:       es:si = a name in capitals, such as "B:RUN.COM", 0
; clobbers: ax, si, di
disk_parse_name:
    mov di, DISK_NAME_BYTES
.blank:
    dec di
    mov byte [disk_wanted_name + di], ' '
    jnz .blank
    mov byte [disk_drive], 0
    cmp byte [es:si + 1], ':'
    jne .letter
    es lodsw
    sub al, 'A'
    mov [disk_drive], al
.letter:
    es lodsb
    cmp al, '.'
    jne .keep
    mov di, 8
    jmp .letter
.keep:
    test al, al
    jz .done
    mov [disk_wanted_name + di], al
    inc di
    cmp di, DISK_NAME_BYTES
    jb .letter
.done:
    ret

; Reads the FAT, and looks for `disk_wanted_name`.
; out:      si = its DiskDirectoryEntry, or cf set
; clobbers: ax, bx, cx, dx, di, es
disk_open_file:
    push cs
    pop es
    mov word [disk_track_start], -1
    xor ax, ax
    call disk_find_sector
    jc .done
    mov bx, [si + DISK_BOOT_FAT_SECTORS]
    add si, DISK_SECTOR_BYTES
    mov di, disk_fat
    mov cx, DISK_MOST_FAT_SECTORS * DISK_SECTOR_BYTES / 2
    rep movsw
    shl bx, 1
    inc bx                      ; past the boot sector and both FATs
    lea ax, [bx + DISK_ROOT_SECTORS]
    mov [disk_data_start], ax
.sector:
    mov ax, bx
    call disk_find_sector
    jc .done
    mov dx, DISK_SECTOR_BYTES / DiskDirectoryEntry_size
.entry:
    push si
    mov di, disk_wanted_name
    mov cx, DISK_NAME_BYTES
    repe cmpsb
    pop si
    je .done
    add si, DiskDirectoryEntry_size
    dec dx
    jnz .entry
    inc bx
    cmp bx, [disk_data_start]
    jb .sector
    stc
.done:
    ret

; in:       bx = a file's first cluster, dx = the segment to read it to
; out:      cf set if it failed
; clobbers: ax, bx, cx, dx, si, di, es
disk_read_clusters:
    lea ax, [bx - 2]
    shl ax, 1
    add ax, [disk_data_start]
    mov es, dx
    xor di, di
%rep DISK_CLUSTER_SECTORS
    push ax
    call disk_find_sector
    pop ax
    jc .done
    mov cx, DISK_SECTOR_BYTES / 2
    rep movsw
    inc ax
%endrep
    add dx, DISK_CLUSTER_SECTORS * DISK_SECTOR_BYTES / 16
    mov si, bx
    shr si, 1
    mov bx, [disk_fat + bx + si]
    jnc .even
    mov cl, 4
    shr bx, cl
.even:
    and bh, 0x0f
    cmp bx, DISK_LAST_CLUSTER
    jb disk_read_clusters
.done:
    ret
