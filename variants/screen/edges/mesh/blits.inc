; Where an edge has no other within eight columns, the word around it depends
; only on its colours and its column, and can be stored without being read. That
; blit need only be placed so that it holds the edge's last column too.
;
; Blits are stored after all of the frame's XORs, and only if it is one sheet.
;
; prefix: edges_

EDGES_BLIT_COLUMNS equ 8        ; twice as many for a wide blit, of two words
EDGES_BLIT_ROWS    equ 24       ; fewer do not pay for the set-up
EDGES_MAX_BLITS    equ 32
; A run's corners and set-up use up EDGES_LONG_RUN_ROWS of its rows. What the
; last frame's runs had beyond that must pay for finding each polygon's clear
; rows.
EDGES_ROWS_PER_POLYGON_SHIFT equ 4

; The table of blits. Four paragraphs are for a pair of colours, two words in
; them for how many columns are held left of the edge, and each quarter of the
; segment for a place of the blit's left end in its byte.
EDGES_BLIT_STRIDE equ 0x4000
far_space edges_blit_segment, 4 * EDGES_BLIT_STRIDE
%if EDGES_WIDE_BLIT_MOVE + 3 > 2 * EDGES_BLIT_COLUMNS
    %error a wide blit that starts 3 columns early must still hold the move
%endif

struc EdgesBlit
    .trace: resw 1
    .rows:  resw 1              ; the first, and how many
    .x:     resw 1              ; on the first row
    .lead:  resb 1              ; the columns that it holds on the left
    .words: resb 1              ; 1 or 2
endstruc

section .data
; By how fast two edges part, in sixteenths of a column a row: the rows that it
; takes them to be a blit apart. None is under 2.
edges_rows_to_part:
    db ROWS
%assign edges_n 1
%rep 127
    db (EDGES_BLIT_COLUMNS * 256 / 16 + edges_n - 1) / edges_n
    %assign edges_n edges_n + 1
%endrep
%undef edges_n
edges_blits_end: dw edges_blits

section .bss
; edges_offer_blit takes none unless two are free: the rows above a wide blit
; may take a narrow one before it is listed.
edges_blits:         resb EdgesBlit_size * EDGES_MAX_BLITS
edges_blits_allowed: resb 1
edges_rows_saved:    resw 1
; the new EdgesTrace of edges_move_rows' dx and bp, or 0
edges_run_trace:     resw 1

; Takes the rows above row cl, or from it on, out of two edges' clear rows.
; in:       bp = the right edge
%macro edges_mark_crowded_rows 3 ; the field, when it stays, the left edge
    cmp [%3 + Edge_size + %1], cl
    j%+2 %%left_kept
    mov [%3 + Edge_size + %1], cl
%%left_kept:
    cmp [bp + Edge_size + %1], cl
    j%+2 %%right_kept
    mov [bp + Edge_size + %1], cl
%%right_kept:
%endmacro

; in:       dx = how fast two edges part
; out:      al = the rows that it takes them to be a blit apart
; clobbers: dx
%macro edges_count_close_rows 0
    mov al, 1
    cmp dh, EDGES_BLIT_COLUMNS
    jae %%counted
    times 4 add dx, dx
    mov al, dh
    xchg bx, dx
    mov bx, edges_rows_to_part
    xlatb
    mov bx, dx
%%counted:
%endmacro

; in:       ax = a signed column, dh = 256ths of one
; out:      ax:dx = the same in bytes and 65,536ths
%macro edges_bytes_and_fraction 0
    mov dl, 0
    %rep 2
        sar ax, 1
        rcr dx, 1
    %endrep
%endmacro

; Turns ds to the table of a pair of colours.
; in:       al = the pair
; clobbers: ax
%macro edges_open_blit_table 0
    mov ah, 0
    add ax, ax
    add ax, ax
    add ax, [ss:edges_blit_segment]
    mov ds, ax
%endmacro

; Stores an EdgesBlit's rows, then the other EdgesBlits.
; in:       ax:bp = two rows' step, bh = the rows; di, a pushed word and cl =
;           the first row's place and colours; si:dx and ch = the second's
%macro edges_store_both_banks 1 ; the entries of its loop
    xchg ax, bx
    push di
    mov di, si
    mov al, ah
    mov ah, 0
    add ax, ax
    xchg ax, si
    push si
    push cx
    mov al, ch
    edges_open_blit_table
    mov cx, 3 * EDGES_BLIT_STRIDE + 63
    call [cs:%1 + si]
    pop ax
    pop si
    pop di
    pop dx
    edges_open_blit_table
    call [cs:%1 + 2 + si]
    mov ax, ss
    mov ds, ax
    mov si, [edges_blits_end]
    cmp si, edges_blits
    je %%done
    jmp edges_store_blits
%%done:
    ret
%endmacro

zone screen

; These three are for a trapezoid that may be narrower than a blit.
; in:       bx, bp = its edges, ch = the row after its last
; clobbers: ax, cl, dx

; in:       cl = its rows less one, dx = how fast it narrows, 0 or less
edges_crowd_from_top:
    neg dx
    edges_count_close_rows
    stc
    sbb al, cl
    mov cl, ch
    jnc .crowd
    add cl, al
.crowd:
    edges_mark_crowded_rows EdgesSlot.clear, ae, bx
    ret

; For one or two rows, which it checks for crossing too. May jump to
; edges_give_up.
; in:       ax = the width on the first, carry if there is only one
edges_check_short_rows:
    jb .last_row
    push ax
    call edges_list_crossings_upwards
    pop ax
    inc cx
    cmp cl, ch
    jne .narrow
    cmp ah, 2 * EDGES_BLIT_COLUMNS
    jb .narrow
    sub ax, [bx + Edge.slope]
    add ax, [bp + Edge.slope]
.last_row:
    cmp ah, 2 * EDGES_BLIT_COLUMNS
    jb .narrow
    ret
.narrow:
    mov cl, ch
    mov al, [bx + Edge.top]
    cmp al, [bp + Edge.top]
    je edges_crowd_from_top.crowd
    sub cl, 2
    jmp edges_crowd_from_bottom.crowd

; in:       cl = the last row on which its edges are in order
edges_crowd_from_bottom:
    mov dx, [bx + Edge.slope]
    sub dx, [bp + Edge.slope]
    edges_count_close_rows
    inc cx
    sub cl, al
    jae .crowd
    mov cl, 0
.crowd:
    edges_mark_crowded_rows EdgesSlot.clear + 1, be, bx
    ret

; Notes what a blit would save on a long run. If it may have one, and enough
; of its rows are clear, lists an EdgesBlit for those, moves the others, and
; returns to the caller's caller.
; in:       what edges_move_run takes, ax = EdgesBlit.lead and EdgesBlit.words
; clobbers: ax, es
edges_offer_blit:
    push di
    mov es, ax
    mov al, bl
    sub al, EDGES_LONG_RUN_ROWS - 1
    mov ah, 0
    add [ss:edges_rows_saved], ax
    mov di, [ss:edges_run_trace]
    test di, di
    jz .refused
    mov di, [ss:di + EdgesTrace.slot]
    mov ax, es
    dec ah
    mov ax, [ss:di + EdgesSlot.clear]
    jnz .wide
.clear:
    not bl
    add bl, bh
    edges_narrow_rows bl, bh
    sub ah, al
    jb .too_few
    cmp ah, EDGES_BLIT_ROWS
    jb .too_few
    cmp word [ss:edges_blits_end], \
        edges_blits + EdgesBlit_size * (EDGES_MAX_BLITS - 1)
    jb .taken
.too_few:
    sub bl, bh
    not bl
.refused:
    pop di
    ret
.wide:                          ; edges take twice the rows to be twice as far apart
    push bx
    mov bx, [ss:di - Edge_size + Edge.top]
    edges_narrow_rows bl, bh
    mov di, ax
    sub al, bl
    sub bh, ah
    mov ah, bh
    mov bx, di
    add al, bl
    jc .never
    sub bh, ah
    mov ah, bh
    jae .doubled
.never:
    xor ax, ax
.doubled:
    pop bx
    jmp .clear
.taken:
    pop di
    push bx
    push es
    push ax
    cmp al, bl
    je .no_rows_above
    mov bh, al
    call edges_move_rows
.no_rows_above:
    push ss
    pop es
    mov bx, di
    mov di, [ss:edges_blits_end]
    mov ax, [ss:edges_run_trace]
    stosw
    pop ax
    stosw
    xchg ax, dx
    stosw
    xchg ax, cx                 ; cx = the new x, ax = the old
    sub ax, cx
    pop word [es:di]
    inc di
    inc di
    mov [ss:edges_blits_end], di
    mov di, bx
    pop bx
    mov bl, dl
    add bl, dh
    push ax
    push cx
    mov cl, dh
    mov ax, si
    sub ax, bp                  ; under a column, on so many rows
    mov ch, ah
    and ch, cl
    mul cl
    sub ah, ch
    xchg ax, cx
    mov ah, 0
    mul bp
    pop dx
    add dx, ax
    pop ax
    add cx, ax
    add cx, dx
    pop ax
    cmp bl, bh
    screen_jump_if ne, edges_move_rows
    ret

; in:       es = the picture, si = [edges_blits_end]; there are some
; clobbers: ax, bx, cx, dx, si, di, bp
edges_store_blits:
    sub si, EdgesBlit_size
    mov [edges_blits_end], si
    lodsw
    xchg ax, di
    mov cx, [di + EdgesTrace.pattern]
    and cx, 0x0f0f
    mov bp, [di + Edge.slope]
    mov di, [di + EdgesTrace.slot]
    xor cx, [di + EdgesSlot.right] ; the pairs of colours, for even and odd rows

    lodsw
    mov bx, ax
    mov ah, 0
    add ax, ax
    xchg ax, di
    shr bl, 1
    jnc .even
    xchg cl, ch
.even:
    lodsw
    mov dh, al
    mov al, ah
    sub al, [si]                ; the blit's left end
    sbb ah, ah
    edges_bytes_and_fraction
    mov bl, [si]
    add bl, bl
    add bl, bl
    or dl, bl
    push dx
    mov bl, [si + EdgesBlit.words - EdgesBlit.lead]
    mov si, [edges_row_starts + di + 2]
    mov di, [edges_row_starts + di]
    add si, ax
    add di, ax

    xchg ax, bp
    mov dh, al
    mov al, ah
    cbw
    edges_bytes_and_fraction
    pop bp
    xchg bp, dx                 ; ax:bp = one row's step, di:dx = the first row
    push dx
    add dx, bp
    adc si, ax                  ; si:dx = the second
    add bp, bp
    adc ax, ax
    add ax, EDGES_PICTURE_ROW(2) - EDGES_PICTURE_ROW(0) - 2
    dec bl
    jnz .wide
    edges_store_both_banks edges_narrow_blit_entries
.wide:
    dec ax
    dec ax
    edges_store_both_banks edges_wide_blit_entries

; dx has the blit's place in the table in its top and bottom bits. ENTRIES
; says, by a count of rows, where to enter for half of them, rounded down.
%macro edges_blit_rows 3        ; the label before them, ENTRIES, a row's words
%1:
    %rep ROWS / 2
        add dx, bp
        adc di, bx
        mov si, dx
        and si, cx
        times %3 movsw
    %endrep
%%end:
    %if $ - %1 != ROWS / 2 * (8 + %3)
        %error the entries would be in the middle of rows
    %endif
    ret
%2:
    %assign edges_n 0
    %rep ROWS / 2 + 1
        times 2 dw %%end - edges_n * (8 + %3) + 4  ; past the first step
        %assign edges_n edges_n + 1
    %endrep
    %undef edges_n
%endmacro
    edges_blit_rows edges_narrow_blit_rows, edges_narrow_blit_entries, 1
    edges_blit_rows edges_wide_blit_rows, edges_wide_blit_entries, 2

; clobbers: ax, bx, cx, dx, si, di, bp, es
edges_init_blits:
    mov es, [edges_blit_segment]
    xor di, di
    mov bp, edges_leading_pixels
.place:
    xor bx, bx                  ; the colour on the right
.right:
    xor dx, dx                  ; and on the left
.left:
    mov si, bp
    mov cx, 2 * (EDGES_WIDE_BLIT_MOVE + 1)
    xor dx, bx
.word:
    lodsw
    and ax, dx
    xor ax, bx
    stosw
    loop .word
    add di, 64 - 4 * (EDGES_WIDE_BLIT_MOVE + 1)
    xor dx, bx
    add dx, 0x1111
    jnc .left
    add bx, 0x1111
    jnc .right
    add bp, 4
    test di, di
    jnz .place
    ret
