; span-list's presenters. Both leave every row empty for the next frame.
;
; prefix: spans_

zone present

; Tables by column. They are in the code segment because ds is a row's.

; Where the column's byte is in a row's CGA segment. No span ends at column 0,
; so that stands for the end of the row.
spans_column_bytes:
    db VIEWPORT_FIRST_BYTE + VIEWPORT_BYTES
%assign spans_column 1
%rep 255
    db VIEWPORT_FIRST_BYTE + spans_column / 4
    %assign spans_column spans_column + 1
%endrep

%if COLUMNS != 64
; The bits of the column's byte that lie left of it.
spans_left_masks:
    times 64 db 0x00, 0xc0, 0xf0, 0xfc
%endif

%if COLUMNS != 64 && PRESENT_DELTA
; The bits between a column and that column XOR 1, 2 and 3.
spans_between_masks:
    times 64 db 0xc0, 0xc0, 0x0c, 0x0c
    times 64 db 0xf0, 0x3c, 0xf0, 0x3c
    times 64 db 0xfc, 0x30, 0x30, 0xfc
%endif

; Goes on to the next span, of which under columns:128 the first two pixels may
; share a byte with this one's last.
%macro spans_end_one 3          ; NEXT, its WHOLE_BYTES, and the row's EXIT
    %if COLUMNS == 128
        test bl, 2
        jz %%ends_with_byte
        mov dl, al
        lodsw
        mov bl, al
        mov al, dl
        xor al, ah
        and al, 0xf0
        xor al, ah
        stosb
        jmp %2
    %%ends_with_byte:
    %endif
    test bx, bx
    jnz %1
    %3
%endmacro

; Writes a row from its list, each byte once.
; in:       ds = the row, with a word of 0 after its last span; es = its CGA
;           segment
; clobbers: ax, bx, cx, dx, si, di
%macro spans_walk 1+            ; EXIT, which must not fall through
    mov si, SPANS_ROW_GUARD + 2
    mov di, VIEWPORT_FIRST_BYTE
    xor bx, bx
    mov ch, bh
%%span:
    lodsw
    %if COLUMNS == 256
        ; dl gathers the byte at di, which several spans may share.
        xor dl, ah
        and dl, [cs:spans_left_masks + bx]
        xor dl, ah
        mov bl, al
        mov cl, [cs:spans_column_bytes + bx]
        sub cx, di
        jz %%span
        xchg ax, dx
        stosb
        mov al, dh
        mov dl, dh
        dec cx
    %else
        mov bl, al
    %%whole_bytes:
        mov al, ah
        mov cl, [cs:spans_column_bytes + bx]
        sub cx, di
    %endif
    fill_bytes_then spans_end_one %%span, %%whole_bytes, %1
%endmacro

; in:       bp = a row in spans_rows
%macro spans_empty_row 0
    %if SPANS_ROW_FULL < 256
        mov byte [bp], SPANS_ROW_GUARD
    %else
        mov word [bp], SPANS_ROW_GUARD
    %endif
%endmacro

%if !PRESENT_DELTA

%macro spans_repaint_next_row 0
    add bp, 4
    cmp bp, spans_rows + 4 * ROWS
    jb spans_present.row
    push ss
    pop ds
    ret
%endmacro

; clobbers: all but ds
spans_present:
    mov bp, spans_rows
.row:
    lds si, [bp]
    spans_empty_row
    mov word [si + 2], 0
    mov es, [SPANS_ROW_CGA]
%if PAGES == 2
    cmp byte [ss:display_page + 1], 0
    je .page_known
    mov es, [SPANS_ROW_CGA + 2]
.page_known:
%endif
    spans_walk spans_repaint_next_row

%else

; Presents the rows that have spans, or had them when the page was last drawn.
; Most have the patterns that they had, and only their spans' ends have moved.
; The ends are moved one at a time, from right to left. At the first span that
; does not match, spans_reshape_row writes the whole row instead.
; clobbers: all but ds
%macro spans_present_page 1
    xor ax, ax
    xchg ax, [extent_frame]
    extent_changed [extent_shown + 2 * %1]
    extent_rows
    add ax, ax
    add ax, ax
    add ax, spans_rows
    xchg ax, bp
    std
    jmp %%row

%%reshape:
    push cx
    mov di, SPANS_ROW_GUARD + 2 + SPANS_SHOWN(%1)
    call spans_reshape_row
    mov [SPANS_ROW_SHOWN_LAST + 2 * %1], ax
    pop cx
    jmp %%next_row

%%row:
    lds si, [bp]
    mov es, [SPANS_ROW_CGA + 2 * %1]
    cmp si, [SPANS_ROW_SHOWN_LAST + 2 * %1]
    jne %%reshape
    mov byte [si + 3], 0        ; the pattern right of the last span
    cmp si, SPANS_ROW_GUARD
    je %%next_row
%%span:
    lodsw
    mov dx, [si + 2 + SPANS_SHOWN(%1)]
    xor dx, ax
    jnz %%differs
    cmp si, SPANS_ROW_GUARD
    jne %%span
%%next_row:
    spans_empty_row
    add bp, 4
    loop %%row
%%done:
    cld
    push ss
    pop ds
    ret

    %if COLUMNS != 64
    %%differs:
        cmp dx, 4
        jae %%leaves_byte
        mov [si + 2 + SPANS_SHOWN(%1)], al
        xor ah, [si + 5]
        mov bl, al
        mov bh, dl
        and ah, [cs:spans_between_masks - 256 + bx]
        mov bh, 0
        shr bx, 1
        shr bx, 1
        xor [es:bx + VIEWPORT_FIRST_BYTE], ah
        cmp si, SPANS_ROW_GUARD
        jne %%span
        spans_empty_row
        add bp, 4
        loop %%row
        jmp %%done
    %endif

%%give_up:
    jmp %%reshape
    %if COLUMNS == 64
    %%differs:
    %endif
%%leaves_byte:
    test dh, dh
    jnz %%give_up
    cmp al, [si + SPANS_SHOWN(%1)] ; it would pass the end of the span before
    jb %%give_up
    mov [si + 2 + SPANS_SHOWN(%1)], al
    xor dl, al
    mov dh, [si + 5]
    cmp al, dl
    ja %%ordered
    xchg ax, dx
%%ordered:
    spans_recolour_columns
    cmp si, SPANS_ROW_GUARD
    screen_jump_if ne, %%span
    jmp %%next_row
%endmacro

; in:       dl = the first column, al = the one after the last, in another byte;
;           dh = their pattern, ah = their new one; es = the row's CGA segment
; clobbers: ax, bx, dx, di
%macro spans_recolour_columns 0
    mov bl, dl
    mov bh, 0
    mov di, bx
    shr di, 1
    shr di, 1
    add di, VIEWPORT_FIRST_BYTE
    %if COLUMNS != 64
        xor dh, ah
        mov dl, [cs:spans_left_masks + bx]
        not dl
        and dl, dh
        xor [es:di], dl
        inc di
    %endif
    mov bl, al
    %if COLUMNS != 64
        and dh, [cs:spans_left_masks + bx]
    %endif
    mov bl, [cs:spans_column_bytes + bx]
    sub bx, di
    jz %%last_byte
    xchg bx, cx
    mov al, ah
    cld
    fill_bytes
    std
    mov cx, bx
%%last_byte:
    %if COLUMNS != 64
        xor [es:di], dh
    %endif
%endmacro

spans_present:
%if PAGES == 2
    cmp word [display_page], 0
    je .first_page
    spans_present_page 1
.first_page:
%endif
    spans_present_page 0

; Writes the whole of a row whose spans do not pair up with the shown ones, and
; makes them the shown ones. It finds and leaves the direction flag set.
; in:       bp = the row in spans_rows, ds = the row, es = its CGA segment,
;           di = its first shown span
; out:      ax = its last span
; clobbers: bx, cx, dx, si, di, es
spans_reshape_row:
    cld
    mov bx, [bp]
    mov word [bx + 2], 0
    push di
    spans_walk jmp .written
.written:
    pop di
    push ds
    pop es
    mov si, SPANS_ROW_GUARD + 2
    mov ax, [bp]
    mov cx, ax
    sub cx, SPANS_ROW_GUARD
    shr cx, 1
    rep movsw
    std
    ret

%endif
