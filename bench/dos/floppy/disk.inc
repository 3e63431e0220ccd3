; Double-sided floppies of nine sectors a track: 360 KB and 720 KB.
;
; prefix: disk_

DISK_SECTOR_BYTES  equ 512
DISK_TRACK_SECTORS equ 9
DISK_READ          equ 2
DISK_WRITE         equ 3

; The body of a routine that moves sectors within one track.
; in:       ah = DISK_READ or DISK_WRITE, al = how many, cx = the first, from 0,
;           dl = the drive, es:bx = memory that crosses no 64 KB boundary
; out:      cf set if it failed
; clobbers: ax, cx, dh
%macro disk_transfer_sectors 0
    push si
    push di
    xchg ax, si
    xchg ax, cx
    mov cl, DISK_TRACK_SECTORS
    div cl
    mov cl, ah
    inc cx
    mov dh, 0
    shr al, 1
    rcl dh, 1
    mov ch, al
    mov di, 4                   ; a motor that is starting fails the first tries
%%try:
    mov ax, si
    int 0x13
    jnc %%done
    mov ah, 0
    int 0x13
    dec di
    jnz %%try
    stc
%%done:
    pop di
    pop si
    ret
%endmacro
