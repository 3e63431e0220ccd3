; Applies flips: XORs a colour into some columns of seams_even_row and
; seams_odd_row.
;
; A row's flips are a linked list that runs as threaded code, with si going
; through each record. The routines keep di and bp. Popping would be faster, but
; an NMI cannot be held off, and would push over the records below sp.
;
; prefix: seams_

struc SeamsFlip
    .routine: resw 1
    .place:   resw 1           ; the first column's entry in seams_column_bytes;
                                ; for seams_flip_wide, the columns
    .colour:  resw 1
    .next:    resw 1
endstruc

; Up to this width, there is a routine for each width and each first pixel in a
; byte, with its masks built in. Each has 64 bytes, so the width gives the high
; byte of its address, and seams_column_routines the low byte.
SEAMS_NARROW_COLUMNS equ 17

; The tables by column, and the two rows, are all reached from bx: bh is the
; high byte of seams_column_bytes, and bl a column or an offset in a row.
%define SEAMS_BYTE_OF    bx
%define SEAMS_ROUTINE_OF bx + seams_column_routines - seams_column_bytes
%define SEAMS_KEEP_OF    bx + seams_column_keeps - seams_column_bytes
%define SEAMS_IN_EVEN    seams_even_row - seams_column_bytes
%define SEAMS_IN_ODD     seams_odd_row - seams_column_bytes

%macro seams_flip_at 3          ; where, what for the even row, and the odd
    xor [%1 + SEAMS_IN_EVEN], %2
    xor [%1 + SEAMS_IN_ODD], %3
%endmacro

; Runs a list of flips.
%macro seams_run_flips 1        ; where its first record's address is
    mov si, %1
    lodsw
    jmp ax
%endmacro

; Masks for the pixels SEAMS_FROM up to SEAMS_TO, in the bytes at an offset.
%define SEAMS_BITS_FROM(offset, pixel) \
    (0xff >> 2 * ((pixel) - 4 * (offset)) * ((pixel) > 4 * (offset)))
%define SEAMS_BYTE_MASK(offset) (SEAMS_BITS_FROM(offset, \
    SEAMS_FROM) & ~SEAMS_BITS_FROM(offset, SEAMS_TO))
%define SEAMS_WORD_MASK(offset) (SEAMS_BYTE_MASK(offset) | \
    SEAMS_BYTE_MASK(offset + 1) << 8)

%macro seams_mask_with 2
    %if (%2) != 0xffff
        and %1, %2
    %endif
%endmacro

; Makes ax the even row's pattern twice, and dx the odd row's.
%macro seams_double_colour 0    ; ax = the colour
    mov dl, ah
    mov dh, ah
    mov ah, al
%endmacro

%macro seams_narrow_flip 0      ; for the pixels SEAMS_FROM up to SEAMS_TO
    %assign %%bytes (SEAMS_TO + 3) / 4 * (SEAMS_TO > SEAMS_FROM)
    lodsw
    xchg ax, bx
    lodsw
    %if %%bytes > 0
        mov bl, [SEAMS_BYTE_OF]
    %endif
    %if %%bytes == 1
        seams_mask_with ax, SEAMS_BYTE_MASK(0) * 0x101
        seams_flip_at bx, al, ah
    %elif %%bytes == 2
        mov dx, ax
        seams_mask_with ax, SEAMS_BYTE_MASK(0) * 0x101
        seams_mask_with dx, SEAMS_BYTE_MASK(1) * 0x101
        xchg ah, dl
        seams_flip_at bx, ax, dx
    %elif %%bytes > 2
        %assign %%at 0
        %if SEAMS_FROM > 0
            mov dx, ax
            and dx, SEAMS_BYTE_MASK(0) * 0x101
            seams_flip_at bx, dl, dh
            %assign %%at 1
        %endif
        %if (%%bytes - %%at) & 1 && SEAMS_FROM == 0 && SEAMS_TO & 3 == 0
            seams_flip_at bx, al, ah
            %assign %%at 1
        %elif (%%bytes - %%at) & 1
            mov dx, ax
            seams_mask_with dx, SEAMS_BYTE_MASK(%%bytes - 1) * 0x101
            seams_flip_at bx + %%bytes - 1, dl, dh
            %assign %%bytes %%bytes - 1
        %endif
        seams_double_colour
        %rep (%%bytes - %%at) / 2
            seams_mask_with ax, SEAMS_WORD_MASK(%%at)
            seams_mask_with dx, SEAMS_WORD_MASK(%%at)
            seams_flip_at bx + %%at, ax, dx
            %assign %%at %%at + 2
        %endrep
    %endif
    seams_run_flips [si]
%endmacro

zone screen

    align 256
seams_narrow_flips:
SEAMS_FLIP_PAGE equ ($ - $$) >> 8
%assign seams_flip 0
%rep 4 * (SEAMS_NARROW_COLUMNS + 1)
    times seams_narrow_flips + 64 * seams_flip - $ nop
    %assign SEAMS_FROM (seams_flip & 3) & COLUMN_MASK
    %assign SEAMS_TO ((seams_flip & 3) + seams_flip / 4) & COLUMN_MASK
    seams_narrow_flip
    %assign seams_flip seams_flip + 1
%endrep
%undef SEAMS_FROM
%undef SEAMS_TO

; Flips the bytes at both ends through masks, then jumps into an unrolled loop
; for those between. The ends are at least 4 bytes apart, as the flip is not
; narrow, and both are in the viewport.
seams_flip_wide:
    lodsw
    xchg ax, cx
    lodsw
    mov bx, seams_column_bytes
    mov bl, ch
    mov dl, [SEAMS_KEEP_OF]
    mov dh, dl
    and dx, ax
    mov bl, [SEAMS_BYTE_OF]
    seams_flip_at bx, dl, dh
    xchg cx, si                 ; cx keeps the record's `next`
    xchg bx, si
    mov bh, SEAMS_COLUMN_PAGE
    mov dl, [SEAMS_KEEP_OF]
    not dx
    mov dh, dl
    and dx, ax
    mov bl, [SEAMS_BYTE_OF]
    seams_flip_at bx, dl, dh
    seams_double_colour
    sub si, bx
    add si, si
    jmp [cs:si + .entries - 2 * 3]
.entries:                       ; by the last byte's distance from the first
%assign seams_flip 3
%rep VIEWPORT_BYTES - 3
    dw .up_to_%[seams_flip]
    %assign seams_flip seams_flip + 1
%endrep

%macro seams_flip_words 2       ; the greatest distance, and the least
    %assign seams_flip %1
    %rep (%1 - %2) / 2 + 1
.up_to_%[seams_flip]:
        seams_flip_at bx + seams_flip - 2, ax, dx
        %assign seams_flip seams_flip - 2
    %endrep
%endmacro

    seams_flip_words VIEWPORT_BYTES - 1, 3
    mov si, cx
    seams_run_flips [si]
    seams_flip_words VIEWPORT_BYTES - 2, 4
    seams_flip_at bx + 1, al, dl
    mov si, cx
    seams_run_flips [si]
%undef seams_flip
