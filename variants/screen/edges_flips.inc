; The routines that XOR a colour into some columns of the even and odd rows.
;
; A row's flips are a linked list that runs as threaded code, with si going
; through each record. The routines keep di and bp. Popping would be faster, but
; an NMI cannot be held off, and would push over the records below sp.

struc Flip
    .routine: resw 1
    .place:   resw 1            ; the first column's entry in column_bytes;
                                ; for flip_wide, the columns
    .colour:  resw 1
    .next:    resw 1
endstruc

; Up to this width, there is a routine for each width and each place in a byte.
; The width picks its page, and column_routines its place there.
NARROW_COLUMNS equ 17

; Here bh is the page of column_bytes, and bl a column or an offset in a row.
%define BYTE_OF    bx
%define ROUTINE_OF bx + column_routines - column_bytes
%define KEEP_OF    bx + column_keeps - column_bytes
%define IN_EVEN    even_row - column_bytes
%define IN_ODD     odd_row - column_bytes

%macro flip_at 3                ; where, what for the even row, and the odd
    xor [%1 + IN_EVEN], %2
    xor [%1 + IN_ODD], %3
%endmacro

; Runs a list of flips.
%macro run_flips 1              ; where its first record's address is
    mov si, %1
    lodsw
    jmp ax
%endmacro

; Of the byte at an offset, the bits from pixel FROM up to pixel TO.
%define BITS_FROM(offset, pixel) \
    (0xff >> 2 * ((pixel) - 4 * (offset)) * ((pixel) > 4 * (offset)))
%define BYTE_MASK(offset) (BITS_FROM(offset, FROM) & ~BITS_FROM(offset, TO))
%define WORD_MASK(offset) (BYTE_MASK(offset) | BYTE_MASK(offset + 1) << 8)

%macro mask_with 2
    %if (%2) != 0xffff
        and %1, %2
    %endif
%endmacro

; Makes ax the even row's pattern twice, and dx the odd row's.
%macro double_colour 0          ; ax = the colour
    mov dl, ah
    mov dh, ah
    mov ah, al
%endmacro

%macro narrow_flip 0            ; FROM, TO
    %assign %%bytes (TO + 3) / 4 * (TO > FROM)
    lodsw
    xchg ax, bx
    lodsw
    %if %%bytes > 0
        mov bl, [BYTE_OF]
    %endif
    %if %%bytes == 1
        mask_with ax, BYTE_MASK(0) * 0x101
        flip_at bx, al, ah
    %elif %%bytes == 2
        mov dx, ax
        mask_with ax, BYTE_MASK(0) * 0x101
        mask_with dx, BYTE_MASK(1) * 0x101
        xchg ah, dl
        flip_at bx, ax, dx
    %elif %%bytes > 2
        %assign %%at 0
        %if FROM > 0
            mov dx, ax
            and dx, BYTE_MASK(0) * 0x101
            flip_at bx, dl, dh
            %assign %%at 1
        %endif
        %if (%%bytes - %%at) & 1 && FROM == 0 && TO & 3 == 0
            flip_at bx, al, ah
            %assign %%at 1
        %elif (%%bytes - %%at) & 1
            mov dx, ax
            mask_with dx, BYTE_MASK(%%bytes - 1) * 0x101
            flip_at bx + %%bytes - 1, dl, dh
            %assign %%bytes %%bytes - 1
        %endif
        double_colour
        %rep (%%bytes - %%at) / 2
            mask_with ax, WORD_MASK(%%at)
            mask_with dx, WORD_MASK(%%at)
            flip_at bx + %%at, ax, dx
            %assign %%at %%at + 2
        %endrep
    %endif
    run_flips [si]
%endmacro

zone screen

    align 256
narrow_flips:
FLIP_PAGE equ ($ - $$) >> 8
%assign flip 0
%rep 4 * (NARROW_COLUMNS + 1)
    times narrow_flips + 64 * flip - $ nop
    %assign FROM (flip & 3) & COLUMN_MASK
    %assign TO ((flip & 3) + flip / 4) & COLUMN_MASK
    narrow_flip
    %assign flip flip + 1
%endrep
%undef FROM
%undef TO

; Flips the bytes at both ends, and then enters a chain for those between. They
; are at least 4 apart, as the flip is not narrow, and both in the viewport.
flip_wide:
    lodsw
    xchg ax, cx
    lodsw
    mov bx, column_bytes
    mov bl, ch
    mov dl, [KEEP_OF]
    mov dh, dl
    and dx, ax
    mov bl, [BYTE_OF]
    flip_at bx, dl, dh
    xchg cx, si                 ; cx keeps the record's `next`
    xchg bx, si
    mov bh, COLUMN_PAGE
    mov dl, [KEEP_OF]
    not dx
    mov dh, dl
    and dx, ax
    mov bl, [BYTE_OF]
    flip_at bx, dl, dh
    double_colour
    sub si, bx
    add si, si
    jmp [cs:si + .entries - 2 * 3]
.entries:                       ; by the last byte's distance from the first
%assign flip 3
%rep VIEWPORT_BYTES - 3
    dw .up_to_%[flip]
    %assign flip flip + 1
%endrep

%macro flip_words 2             ; the greatest distance, and the least
    %assign flip %1
    %rep (%1 - %2) / 2 + 1
.up_to_%[flip]:
        flip_at bx + flip - 2, ax, dx
        %assign flip flip - 2
    %endrep
%endmacro

    flip_words VIEWPORT_BYTES - 1, 3
    mov si, cx
    run_flips [si]
    flip_words VIEWPORT_BYTES - 2, 4
    flip_at bx + 1, al, dl
    mov si, cx
    run_flips [si]
%undef flip
