; XORs spans of any width, and brings together the steps that have no partner
; in the other frame.
;
; A row's patterns XOR to 0 in each frame, so its unpaired steps cancel once
; they have all been moved to one column. Each row has a word, its "cell", in
; which the first such step waits, and those near it are moved to its column.
; One far away is listed until the frame's end, and then joined to its nearest
; neighbour. That saves XORing, twice, a long span between two corners that only
; happen to share a row.
;
; prefix: edges_

EDGES_NEAR_COLUMNS       equ 48
EDGES_MAX_UNPAIRED_STEPS equ 512

struc EdgesUnpairedStep
    .next:    resw 1
    .column:  resb 1
    .pattern: resb 1
endstruc

section .data
edges_last_step: dw 0
           db 255, 0
; Three tables by column: its byte; that byte's pixels from the column on; and
; the pixels of a span's last byte, if the span ends just before the column.
edges_column_bytes:
%assign edges_n 0
%rep VIEWPORT_BYTES
    dd edges_n * 0x01010101
    %assign edges_n edges_n + 1
%endrep
edges_pixels_from:   times VIEWPORT_BYTES db 0xff, 0x3f, 0x0f, 0x03
edges_pixels_before: times VIEWPORT_BYTES db 0xff, 0xc0, 0xf0, 0xfc
; By how far a span's last byte is from its first: the code for those between.
edges_whole_byte_entries:
    dw edges_xor_first_byte
%assign edges_n 0
%rep VIEWPORT_BYTES / 2
    dw edges_xor_even_count_end - 2 * edges_n, edges_xor_odd_count_end - 2 * edges_n
    %assign edges_n edges_n + 2
%endrep

section .bss
edges_row_starts:      resw ROWS
edges_row_segments:    resw ROWS ; es for which a row is at EDGES_PICTURE_ROW(0)
alignb 4                       ; so that a cell's address shows its row's parity
; The cells: a column, then the even-row pattern that waits there, or 0.
edges_unpaired_cells:  resw ROWS
; Each row's first EdgesUnpairedStep; a list runs from left to right.
edges_unpaired_lists:  resw ROWS
edges_listed_rows:     resw ROWS    ; after the cell of each row that has a list
edges_listed_rows_end: resw 1
; When these run out, a far step moves to its cell as a near one does. The last
; is kept for the cell's own step, in edges_settle_unpaired_steps.
edges_unpaired_steps: resb EdgesUnpairedStep_size * (EDGES_MAX_UNPAIRED_STEPS + 1)
edges_free_step:       resw 1

; From a row's cell to its other words.
%define EDGES_CELL_LIST  (edges_unpaired_lists - edges_unpaired_cells)
%define EDGES_CELL_START (edges_row_starts - edges_unpaired_cells)
%define EDGES_CELL_SEGMENT (edges_row_segments - edges_unpaired_cells)

; XORs a span of any width but 0. Where both ends are in one byte, their masks
; XOR to the pixels outside the span, and the whole byte puts that right.
; in:       es:di = a row, bx = the first column, ah = the column after the
;           last, cl = the pattern
; out:      bh = 0
; clobbers: ax, bl, di
%macro edges_xor_span 0-1       ; `ss:` if ds is not the near data
    mov al, [%1 edges_pixels_from + bx]
    and al, cl
    mov bl, [%1 edges_column_bytes + bx]
    add di, bx
    xor [es:di], al
    xchg bl, ah
    mov al, [%1 edges_pixels_before + bx]
    and al, cl
    mov bl, [%1 edges_column_bytes + bx - 1]
    sub bl, ah
    xor [es:bx + di], al
    mov al, cl
    mov ah, cl
    add bl, bl
    call [%1 edges_whole_byte_entries + bx]
%endmacro

; XORs a span of up to EDGES_WORD_LOOP_COLUMNS.
; in:       es = its row, bl = its first column, bh = that after its last,
;           ds:di = the pattern's table
; clobbers: ax, bx
%macro edges_xor_short_span 1   ; the row's parity
    edges_look_up_span %1
    xor [es:bx + EDGES_PICTURE_ROW(0)], ax
%endmacro

; Moves an unpaired step to the column in its row's cell, and then does EXIT.
; in:       ax = the cell, which is not free; bl = the step's column, bh = its
;           even rows' pattern, ds:di = the pattern's table
; out:      jumps to WIDE with what edges_meet_widely takes, but for si
; clobbers: ax, bx, es
%macro edges_meet_in_cell 4+   ; the register and offset of the cell, WIDE, EXIT
    xor [%1 + %2 + 1], bh
    mov bh, al
    sub al, bl
    ja %%ordered
    jz %%met
    xchg bl, bh
    neg al
%%ordered:
    cmp al, EDGES_WORD_LOOP_COLUMNS
    ja %3
    edges_load_segment [%1 + %2 + EDGES_CELL_SEGMENT]
    %ifidn %1, bp
        test bp, 2
        jnz %%odd
    %else
        test si, 2
        jz %%odd
    %endif
    edges_xor_short_span 0
%%met:
    %4
%%odd:
    edges_xor_short_span 1
%endmacro

%macro edges_next_unpaired_row 0
    dec cl
    jnz .row
    ret
%endmacro

zone screen

; Entered through edges_whole_byte_entries.
; in:       es:di = the byte before the first, al = ah = the pattern
%assign edges_n VIEWPORT_BYTES - 2
%rep VIEWPORT_BYTES / 2 - 1
    xor [byte es:di + edges_n - 1], ax
    %assign edges_n edges_n - 2
%endrep
edges_xor_even_count_end:
    ret
%assign edges_n VIEWPORT_BYTES - 2
%rep VIEWPORT_BYTES / 2 - 1
    xor [byte es:di + edges_n], ax
    %assign edges_n edges_n - 2
%endrep
%undef edges_n
edges_xor_odd_count_end:
%if $ - (edges_xor_even_count_end + 1) != 2 * (VIEWPORT_BYTES - 2)
    %error edges_whole_byte_entries counts four bytes of code for each word
%endif
    xor [es:di + 1], al
    ret
edges_xor_first_byte:
    xor [es:di], al
    ret

; clobbers: ax, cx, di, es
edges_init_unpaired_steps:
    push ds
    pop es
    mov di, edges_row_starts
    mov ax, EDGES_PICTURE_ROW(0)
    mov cx, ROWS / 2
.pair:
    stosw
    add ax, EDGES_PICTURE_ROW(1) - EDGES_PICTURE_ROW(0)
    stosw
    add ax, EDGES_PICTURE_ROW(2) - EDGES_PICTURE_ROW(1)
    loop .pair
    mov di, edges_unpaired_lists
    mov cx, ROWS
    mov ax, edges_last_step
    rep stosw
    ; falls through

edges_empty_unpaired_steps:
    mov word [edges_listed_rows_end], edges_listed_rows
    mov word [edges_free_step], edges_unpaired_steps
    ret

; As edges_xor_short_span, for any width but 0.
; in:       al = twice the row, or its low bits
edges_xor_wide_span:
    push cx
    push di
    mov cx, [di + EdgesPattern.both]
    test al, 2
    jz .even
    mov cl, ch
.even:
    mov ah, bh
    mov bh, 0
    mov di, EDGES_PICTURE_ROW(0)
    edges_xor_span ss:
    pop di
    pop cx
    ret

; As edges_unpair_row, jumped to with the column and row pushed.
edges_unpair_pushed_row:
    pop ax
    mov bl, ah
    ; falls through

; Adds one row of an edge that has no partner.
; in:       al = the row, bl = the column, ds:di = the pattern's table
; clobbers: ax, bx, si, bp, es
edges_unpair_row:
    screen_mask_column bl
    mov ah, 0
    add ax, ax
    xchg ax, bp
    mov bh, [di + EdgesPattern.even]
    mov ax, [bp + edges_unpaired_cells]
    test ah, ah
    jz .first
    edges_meet_in_cell bp, edges_unpaired_cells, .wide, ret
    ret
.first:
    mov [bp + edges_unpaired_cells], bx
    ret
.wide:
    lea si, [bp + edges_unpaired_cells + 2]
    ; falls through

; For a step that is too far from its cell's column for edges_xor_short_span.
; in:       si = the word after the cell, which has taken the step's pattern;
;           bl, bh = both columns in order, al = their distance, ds:di = the
;           pattern's table
; clobbers: ax, bx, es
edges_meet_widely:
    cmp al, EDGES_NEAR_COLUMNS
    ja .far
.move:
    edges_load_segment [ss:si - 2 + EDGES_CELL_SEGMENT]
    lea ax, [si - 2]
    jmp edges_xor_wide_span
.far:
    cmp word [ss:edges_free_step], \
        edges_unpaired_steps + EdgesUnpairedStep_size * EDGES_MAX_UNPAIRED_STEPS
    je .move
    push di
    mov ah, [di + EdgesPattern.even]
    push ss
    pop ds
    xor [si - 1], ah
    mov al, [si - 2]
    xor al, bl
    xor al, bh
    call edges_list_far_step
    mov ds, [edges_span_segment]
    pop di
    ret

edges_long_rows_left:
    jmp edges_add_unpaired_run

; Adds rows of an edge that have no partner. A long run first looks for one.
; in:       bl = the first row, bh = the row after the last, dx = x on the
;           first, bp = the slope, ds:di = the pattern's table
; out:      dx = x on the row after the last
; clobbers: ax, bx, cx, si, es
edges_leave_rows:
    mov cl, bh
    sub cl, bl
    cmp cl, EDGES_UNPAIRED_RUN_ROWS
    jae edges_long_rows_left
    ; falls through

; The same without looking for a partner, with cl = how many rows.
edges_unpair_rows:
    mov ch, [di + EdgesPattern.even]
    mov bh, 0
    lea si, [edges_unpaired_cells + bx]
    add si, bx
.row:
    ss lodsw
    mov bl, dh
    screen_mask_column bl
    mov bh, ch
    add dx, bp
    test ah, ah
    jz .first
    edges_meet_in_cell ss:si, -2, .wide, edges_next_unpaired_row
    edges_next_unpaired_row
.first:
    mov [ss:si - 2], bx
    edges_next_unpaired_row
.wide:
    call edges_meet_widely
    edges_next_unpaired_row

; As edges_list_step, but it takes the next free EdgesUnpairedStep, which must
; exist.
; clobbers: ax, bx, di
edges_list_far_step:
    mov di, [edges_free_step]
    add word [edges_free_step], EdgesUnpairedStep_size
    cmp word [si - 2 + EDGES_CELL_LIST], edges_last_step
    jne edges_list_step
    mov bx, [edges_listed_rows_end]
    mov [bx], si
    add word [edges_listed_rows_end], 2
    ; falls through

; Inserts a step in its row's list.
; in:       si = the word after a row's cell, di = an unused EdgesUnpairedStep,
;           al = its column, ah = its pattern
; clobbers: ax, bx
edges_list_step:
    mov [di + EdgesUnpairedStep.column], ax
    push di
    lea di, [si - 2 + EDGES_CELL_LIST - EdgesUnpairedStep.next]
.further:
    mov bx, di
    mov di, [bx + EdgesUnpairedStep.next]
    cmp [di + EdgesUnpairedStep.column], al
    jb .further
    xchg ax, di
    pop di
    mov [di + EdgesUnpairedStep.next], ax
    mov [bx + EdgesUnpairedStep.next], di
    ret

; XORs the spans between the steps that were listed.
; out:      es = the picture
; clobbers: ax, bx, cx, dx, si, di, bp
edges_settle_unpaired_steps:
    mov es, [edges_picture + EdgesPicture.segment]
    mov bp, [edges_listed_rows_end]
    cmp bp, edges_listed_rows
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
    mov di, \
        edges_unpaired_steps + EdgesUnpairedStep_size * EDGES_MAX_UNPAIRED_STEPS
    call edges_list_step
.listed:
    mov bp, edges_last_step
    xchg bp, [si - 2 + EDGES_CELL_LIST]
    mov ch, 0
.step:
    mov bl, dl
    mov dx, [bp + EdgesUnpairedStep.column]
    test ch, ch
    jz .passed
    cmp bl, dl
    je .passed
    mov ah, dl
    mov bh, 0
    mov di, [si - 2 + EDGES_CELL_START]
    mov cl, ch
    test si, 2
    jnz .even
    edges_swap_pixels cl
.even:
    edges_xor_span
.passed:
    xor ch, dh
    mov bp, [bp + EdgesUnpairedStep.next]
    cmp bp, edges_last_step
    jne .step
    pop bp
    cmp bp, edges_listed_rows
    jne .row
    jmp edges_empty_unpaired_steps
