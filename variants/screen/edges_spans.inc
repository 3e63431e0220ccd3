; XORs spans of any width, and brings together the steps that have no partner
; in the other frame.
;
; A row's patterns XOR to 0 in each frame, so its loose steps cancel once they
; have all been moved to one column. The first waits in the row's cell, and
; those near it move there. One far away is listed until the frame's end, so
; that no long streak shows between two corners that happen to share a row.

NEAR_COLUMNS    equ 48
MAX_LOOSE_STEPS equ 512

struc LooseStep
    .next:    resw 1
    .column:  resb 1
    .pattern: resb 1
endstruc

section .data
last_step: dw 0
           db 255, 0
; By column: its byte, that byte's pixels from it on, and the pixels left of it
; in the byte of the column before.
column_bytes:
%assign n 0
%rep VIEWPORT_BYTES
    dd n * 0x01010101
    %assign n n + 1
%endrep
pixels_from:   times VIEWPORT_BYTES db 0xff, 0x3f, 0x0f, 0x03
pixels_before: times VIEWPORT_BYTES db 0xff, 0xc0, 0xf0, 0xfc
; By how far a span's last byte is from its first: the code for those between.
whole_byte_entries:
    dw xor_first_byte
%assign n 0
%rep VIEWPORT_BYTES / 2
    dw xor_even_count_end - 2 * n, xor_odd_count_end - 2 * n
    %assign n n + 2
%endrep

section .bss
row_starts:      resw ROWS
row_segments:    resw ROWS      ; es for which a row is at PICTURE_ROW(0)
alignb 4                        ; so that a cell's address shows its row's parity
loose_cells:     resw ROWS      ; each a column, then an even row's pattern or 0
loose_lists:     resw ROWS      ; each a LooseStep; they run from left to right
listed_rows:     resw ROWS      ; after the cell of each row that has a list
listed_rows_end: resw 1
; When these run out, a far step moves to its cell as a near one does. The last
; is kept for the cell's own step, in settle_loose_steps.
loose_steps:     resb LooseStep_size * (MAX_LOOSE_STEPS + 1)
free_step:       resw 1

; From a row's cell to its other words.
%define CELL_LIST  (loose_lists - loose_cells)
%define CELL_START (row_starts - loose_cells)
%define CELL_SEGMENT (row_segments - loose_cells)

; XORs a span of any width but 0. Where both ends are in one byte, their masks
; XOR to the pixels outside the span, and the whole byte puts that right.
; in:       es:di = a row, bx = the first column, ah = the column after the
;           last, cl = the pattern
; out:      bh = 0
; clobbers: ax, bl, di
%macro xor_span 0-1             ; `ss:` if ds is not the near data
    mov al, [%1 pixels_from + bx]
    and al, cl
    mov bl, [%1 column_bytes + bx]
    add di, bx
    xor [es:di], al
    xchg bl, ah
    mov al, [%1 pixels_before + bx]
    and al, cl
    mov bl, [%1 column_bytes + bx - 1]
    sub bl, ah
    xor [es:bx + di], al
    mov al, cl
    mov ah, cl
    add bl, bl
    call [%1 whole_byte_entries + bx]
%endmacro

; XORs a span of up to GLIDE_COLUMNS.
; in:       es = its row, bl = its first column, bh = that after its last,
;           ds:di = the pattern's table
; clobbers: ax, bx
%macro xor_short_span 1         ; the row's parity
    look_up_span %1
    xor [es:bx + PICTURE_ROW(0)], ax
%endmacro

; Moves a loose step to the column in its row's cell, and then does EXIT.
; in:       ax = the cell, which is not free; bl = the step's column, bh = its
;           even rows' pattern, ds:di = that's table
; out:      jumps to WIDE with what meet_widely takes, but for si
; clobbers: ax, bx, es
%macro meet_in_cell 4+          ; the register and offset of the cell, WIDE, EXIT
    xor [%1 + %2 + 1], bh
    mov bh, al
    sub al, bl
    ja %%ordered
    jz %%met
    xchg bl, bh
    neg al
%%ordered:
    cmp al, GLIDE_COLUMNS
    ja %3
    load_segment [%1 + %2 + CELL_SEGMENT]
    %ifidn %1, bp
        test bp, 2
        jnz %%odd
    %else
        test si, 2
        jz %%odd
    %endif
    xor_short_span 0
%%met:
    %4
%%odd:
    xor_short_span 1
%endmacro

%macro next_loose_row 0
    dec cl
    jnz .row
    ret
%endmacro

zone screen

; Entered through whole_byte_entries.
; in:       es:di = the byte before the first, al = ah = the pattern
%assign n VIEWPORT_BYTES - 2
%rep VIEWPORT_BYTES / 2 - 1
    xor [byte es:di + n - 1], ax
    %assign n n - 2
%endrep
xor_even_count_end:
    ret
%assign n VIEWPORT_BYTES - 2
%rep VIEWPORT_BYTES / 2 - 1
    xor [byte es:di + n], ax
    %assign n n - 2
%endrep
%undef n
xor_odd_count_end:
%if $ - (xor_even_count_end + 1) != 2 * (VIEWPORT_BYTES - 2)
    %error whole_byte_entries counts four bytes of code for each word
%endif
    xor [es:di + 1], al
    ret
xor_first_byte:
    xor [es:di], al
    ret

; clobbers: ax, cx, di, es
init_loose_steps:
    push ds
    pop es
    mov di, row_starts
    mov ax, PICTURE_ROW(0)
    mov cx, ROWS / 2
.pair:
    stosw
    add ax, PICTURE_ROW(1) - PICTURE_ROW(0)
    stosw
    add ax, PICTURE_ROW(2) - PICTURE_ROW(1)
    loop .pair
    mov di, loose_lists
    mov cx, ROWS
    mov ax, last_step
    rep stosw
    ; falls through

empty_loose_steps:
    mov word [listed_rows_end], listed_rows
    mov word [free_step], loose_steps
    ret

; As xor_short_span, for any width but 0.
; in:       al = twice the row, or its low bits
xor_wide_span:
    push cx
    push di
    mov cx, [di + Pattern.both]
    test al, 2
    jz .even
    mov cl, ch
.even:
    mov ah, bh
    mov bh, 0
    mov di, PICTURE_ROW(0)
    xor_span ss:
    pop di
    pop cx
    ret

; As loosen_row, jumped to with the column and row pushed.
loosen_pushed_row:
    pop ax
    mov bl, ah
    ; falls through

; Adds one row of an edge that has no partner.
; in:       al = the row, bl = the column, ds:di = the pattern's table
; clobbers: ax, bx, si, bp, es
loosen_row:
    mask_column bl
    mov ah, 0
    add ax, ax
    xchg ax, bp
    mov bh, [di + Pattern.even]
    mov ax, [bp + loose_cells]
    test ah, ah
    jz .first
    meet_in_cell bp, loose_cells, .wide, ret
    ret
.first:
    mov [bp + loose_cells], bx
    ret
.wide:
    lea si, [bp + loose_cells + 2]
    ; falls through

; For a step that is too far from its cell's column for xor_short_span.
; in:       si = the word after the cell, which has taken the step's pattern;
;           bl, bh = both columns in order, al = their distance, ds:di = the
;           pattern's table
; clobbers: ax, bx, es
meet_widely:
    cmp al, NEAR_COLUMNS
    ja .far
.move:
    load_segment [ss:si - 2 + CELL_SEGMENT]
    lea ax, [si - 2]
    jmp xor_wide_span
.far:
    cmp word [ss:free_step], loose_steps + LooseStep_size * MAX_LOOSE_STEPS
    je .move
    push di
    mov ah, [di + Pattern.even]
    push ss
    pop ds
    xor [si - 1], ah
    mov al, [si - 2]
    xor al, bl
    xor al, bh
    call list_far_step
    mov ds, [span_segment]
    pop di
    ret

long_rows_left:
    jmp add_stray

; Adds rows of an edge that have no partner. A long run first looks for one.
; in:       bl = the first row, bh = the row after the last, dx = x on the
;           first, bp = the slope, ds:di = the pattern's table
; out:      dx = x on the row after the last
; clobbers: ax, bx, cx, si, es
leave_rows:
    mov cl, bh
    sub cl, bl
    cmp cl, STRAY_ROWS
    jae long_rows_left
    ; falls through

; The same without looking, with cl = how many rows.
loosen_rows:
    mov ch, [di + Pattern.even]
    mov bh, 0
    lea si, [loose_cells + bx]
    add si, bx
.row:
    ss lodsw
    mov bl, dh
    mask_column bl
    mov bh, ch
    add dx, bp
    test ah, ah
    jz .first
    meet_in_cell ss:si, -2, .wide, next_loose_row
    next_loose_row
.first:
    mov [ss:si - 2], bx
    next_loose_row
.wide:
    call meet_widely
    next_loose_row

; As list_step, with a LooseStep of its own choice. One must be free.
; clobbers: ax, bx, di
list_far_step:
    mov di, [free_step]
    add word [free_step], LooseStep_size
    cmp word [si - 2 + CELL_LIST], last_step
    jne list_step
    mov bx, [listed_rows_end]
    mov [bx], si
    add word [listed_rows_end], 2
    ; falls through

; in:       si = the word after a row's cell, di = an unused LooseStep,
;           al = its column, ah = its pattern
; clobbers: ax, bx
list_step:
    mov [di + LooseStep.column], ax
    push di
    lea di, [si - 2 + CELL_LIST - LooseStep.next]
.further:
    mov bx, di
    mov di, [bx + LooseStep.next]
    cmp [di + LooseStep.column], al
    jb .further
    xchg ax, di
    pop di
    mov [di + LooseStep.next], ax
    mov [bx + LooseStep.next], di
    ret

; XORs the spans between the steps that were listed.
; out:      es = the picture
; clobbers: ax, bx, cx, dx, si, di, bp
settle_loose_steps:
    mov es, [picture + Picture.segment]
    mov bp, [listed_rows_end]
    cmp bp, listed_rows
    jne .row
    ret
.row:
    dec bp
    dec bp
    push bp
    mov si, [bp]
    xor ax, ax
    xchg ax, [si - 2]
    test ah, ah
    jz .listed
    mov di, loose_steps + LooseStep_size * MAX_LOOSE_STEPS
    call list_step
.listed:
    mov bp, last_step
    xchg bp, [si - 2 + CELL_LIST]
    mov ch, 0
.step:
    mov bl, dl
    mov dx, [bp + LooseStep.column]
    test ch, ch
    jz .passed
    cmp bl, dl
    je .passed
    mov ah, dl
    mov bh, 0
    mov di, [si - 2 + CELL_START]
    mov cl, ch
    test si, 2
    jnz .even
    swap_pixels cl
.even:
    xor_span
.passed:
    xor ch, dh
    mov bp, [bp + LooseStep.next]
    cmp bp, last_step
    jne .step
    pop bp
    cmp bp, listed_rows
    jne .row
    jmp empty_loose_steps
