; span-list's presenters. Both leave every row empty for the next frame.
;
; prefix: spans_

; A span of fewer bytes is stored without asking what the page shows there.
SPANS_SHORT_SPAN_BYTES equ 24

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

; Stores a span's whole bytes, as fill_bytes does, and goes on with EXIT.
%macro spans_store_bytes 1+     ; EXIT
    %if PRESENT_DELTA
        cmp cl, SPANS_SHORT_SPAN_BYTES
        jae %%long
    %endif
%%fill:
    fill_bytes_then %1
    %if PRESENT_DELTA
    %%long:
        call spans_store_changed_bytes
        jmp %%fill
    %endif
%endmacro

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
; in:       ds = the row, with its list closed; es = its CGA segment; for
;           delta, bp = its first shown span
; clobbers: ax, bx, cx, dx, si, di, and bp for delta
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
    spans_store_bytes spans_end_one %%span, %%whole_bytes, %1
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
; Those are moved one at a time, from right to left, in CGA memory and in the
; shown list alike, so that a row can be given up to spans_reshape_row at any
; span.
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
    push bp
    mov bp, SPANS_SHOWN(%1)
    call spans_reshape_row
    mov [SPANS_ROW_SHOWN_LAST + 2 * %1], ax
    pop bp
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

; Presents a row whose spans do not pair up with the shown ones, and makes them
; the shown ones. It finds and leaves the direction flag set.
; in:       ds = the row, es = its CGA segment, bp = SPANS_SHOWN(page), and the
;           word
;           above the return address = the row in spans_rows
; out:      ax = its last span
; clobbers: bx, cx, dx, si, di, bp, es
spans_reshape_row:
    cld
    mov bx, sp
    mov bx, [ss:bx + 2]
    mov bx, [ss:bx]
    mov word [bx + 2], 0
    push bx
    add bp, SPANS_ROW_GUARD + 2
    push bp
    spans_walk jmp .written
.written:
    pop di
    pop dx
    push ds
    pop es
    mov si, SPANS_ROW_GUARD + 2
    mov cx, dx
    sub cx, SPANS_ROW_GUARD
    shr cx, 1
    rep movsw
    mov ax, SPANS_CLOSING_SPAN
    stosw
    xchg ax, cx
    stosw
    xchg ax, dx
    std
    ret

; Stores those bytes of a run in which the shown spans have another pattern.
; in:       es:di = the first byte, al = the pattern, cx = the count, bh = 0,
;           ds:bp = a shown span that starts at or left of the run
; out:      di and cx = the last bytes of the run, which the caller stores;
;           bp = a shown span that starts at or left of the run's end
; clobbers: ah, dx but for dl = the pattern
spans_store_changed_bytes:
    push bx
    xchg si, bp
    add cx, di
    mov dl, al
    mov dh, cl                  ; the byte after the run
    lea bx, [di - VIEWPORT_FIRST_BYTE]
    add bx, bx
    add bx, bx
.find_first:
    lodsw
    cmp al, bl
    jb .find_first
.shown_span:
    mov bl, al
    mov cl, [cs:spans_column_bytes + bx]
    cmp ah, dl
    jne .changed
    cmp cl, dh
    jae .rest_kept
    cmp cx, di
    jbe .next_span
    mov di, cx
.next_span:
    lodsw
    jmp .shown_span
.changed:
%if COLUMNS != 64
    inc cx                      ; the byte in which it ends
%endif
    cmp cl, dh
    jae .rest_changed
    sub cx, di
    mov al, dl
    fill_bytes
    lodsw
    jmp .shown_span
.rest_kept:
    mov cl, dh
    mov di, cx
.rest_changed:
    mov cl, dh
    sub cx, di
    mov al, dl
    dec si
    dec si
    xchg si, bp
    pop bx
    ret

%endif
