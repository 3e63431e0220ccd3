; Blits: where an edge has no other within eight columns, the word around it
; depends only on its two colours and its column. That word can be stored
; without reading CGA memory, and if it is placed so that it also covers the
; edge's old column, storing it is the whole move.
;
; An edge's "clear" rows are those with no other edge so near; the rest are
; "crowded". Blits are stored after all of the frame's XORs, and only if the
; frame is a single sheet.
;
; prefix: edges_

EDGES_BLIT_COLUMNS equ 8
EDGES_BLIT_ROWS    equ 24       ; fewer do not pay for the set-up
EDGES_MAX_BLITS    equ 32

; The words to store. A word's address is the sum of
;   EDGES_BLIT_STRIDE * the place of the blit's left end in its byte, 0 to 3
;   EDGES_BLIT_PAIR_BYTES * the two colours, four bits each
;   2 * EdgesBlit.lead
EDGES_BLIT_STRIDE     equ 0x4000
EDGES_BLIT_PAIR_BYTES equ 16
far_space edges_blit_segment, \
    3 * EDGES_BLIT_STRIDE + 256 * EDGES_BLIT_PAIR_BYTES
%if EDGES_WORD_LOOP_COLUMNS + 3 > EDGES_BLIT_COLUMNS
    %error a blit that starts 3 columns early must still cover the move
%endif

struc EdgesBlit
    .trace: resw 1
    .rows:  resw 1              ; the first, and how many
    .x:     resw 1              ; on the first row
    .lead:  resw 1              ; low byte: the columns from its left end to x
endstruc

section .data
; rows_to_part[n]: how many rows from their corner two edges are a blit apart,
; if their slopes differ by n sixteenths of a column a row.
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
edges_blits:         resb EdgesBlit_size * EDGES_MAX_BLITS
edges_blits_allowed: resb 1
; The new trace of the edge that is being moved, or 0 if it may not have a blit.
edges_run_trace:     resw 1

; Takes the rows above row cl, or from it on, out of two edges' clear rows.
; in:       bp = the right edge
%macro edges_mark_crowded_rows 3 ; field, condition to keep it, left edge
    cmp [%3 + Edge_size + %1], cl
    j%+2 %%left_kept
    mov [%3 + Edge_size + %1], cl
%%left_kept:
    cmp [bp + Edge_size + %1], cl
    j%+2 %%right_kept
    mov [bp + Edge_size + %1], cl
%%right_kept:
%endmacro

; in:       dx = the difference of two edges' slopes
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

; Points ds at the words for a pair of colours.
; in:       al = the pair
; clobbers: ax
%macro edges_open_blit_table 0
    mov ah, 0
    add ax, [ss:edges_blit_segment]
    mov ds, ax
%endmacro

zone screen

; The next three mark the crowded rows of a trapezoid: the rows that a left and
; a right edge share.
; in:       bx, bp = its edges, ch = the row after its last
; clobbers: ax, cl, dx

; For one that widens downwards.
; in:       cl = its rows less one, dx = the left slope less the right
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
    cmp ah, EDGES_BLIT_COLUMNS
    jb .narrow
    sub ax, [bx + Edge.slope]
    add ax, [bp + Edge.slope]
.last_row:
    cmp ah, EDGES_BLIT_COLUMNS
    jb .narrow
    ret
.narrow:
    mov cl, ch
    mov al, [bx + Edge.top]
    cmp al, [bp + Edge.top]
    je edges_crowd_from_top.crowd
    sub cl, 2
    jmp edges_crowd_from_bottom.crowd

; For one that narrows downwards.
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

; If a run has enough clear rows, lists an EdgesBlit for those, moves its other
; rows by XOR, and returns to the caller's caller. Otherwise it just returns.
; in:       what edges_move_run takes, al = EdgesBlit.lead
; clobbers: ax, es
edges_offer_blit:
    push di
    mov di, [ss:edges_run_trace]
    test di, di
    jz .refused
    mov es, ax
    mov di, [ss:di + EdgesTrace.slot]
    mov ax, [ss:di + EdgesSlot.clear]
    not bl
    add bl, bh
    edges_narrow_rows bl, bh
    sub ah, al
    jb .too_few
    cmp ah, EDGES_BLIT_ROWS
    jb .too_few
    cmp word [ss:edges_blits_end], \
        edges_blits + EdgesBlit_size * EDGES_MAX_BLITS
    jb .taken
.too_few:
    sub bl, bh
    not bl
.refused:
    pop di
    ret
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
    sub ax, bp                  ; under a column, as the run is long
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
    or dl, bl
    push dx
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

    ; Each CGA bank is a pass of its own, with one pair of colours.
    xchg ax, bx                 ; bx:bp = two rows' step, ah = the rows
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
    mov cx, 3 * EDGES_BLIT_STRIDE + EDGES_BLIT_PAIR_BYTES - 1
    call [cs:edges_blit_entries + si]
    pop ax
    pop si
    pop di
    pop dx
    edges_open_blit_table
    call [cs:edges_blit_entries + 2 + si]
    mov ax, ss
    mov ds, ax
    mov si, [edges_blits_end]
    cmp si, edges_blits
    screen_jump_if ne, edges_store_blits
    ret

; Stores one bank's rows. di:dx is the blit's address and its fraction. The top
; two bits of dx are then the place in a byte, and its lowest bits, which no
; step changes, hold 2 * EdgesBlit.lead. So masking dx gives the word's offset.
EDGES_BLIT_ROW_BYTES equ 9
edges_blit_rows:
%rep ROWS / 2
    add dx, bp
    adc di, bx
    mov si, dx
    and si, cx
    movsw
%endrep
.end:
%if $ - edges_blit_rows != ROWS / 2 * EDGES_BLIT_ROW_BYTES
    %error the entries would be in the middle of rows
%endif
    ret

; entries[n]: where to enter to store n / 2 rows, just after a step.
edges_blit_entries:
%assign edges_n 0
%rep ROWS / 2 + 1
    times 2 dw edges_blit_rows.end - edges_n * EDGES_BLIT_ROW_BYTES + 4
    %assign edges_n edges_n + 1
%endrep
%undef edges_n

; Fills edges_blit_segment.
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
    mov cx, EDGES_BLIT_PAIR_BYTES / 2
    xor dx, bx
.lead:
    lodsw
    and ax, dx
    xor ax, bx
    stosw
    lodsw
    loop .lead
    xor dx, bx
    add dx, 0x1111
    jnc .left
    add bx, 0x1111
    jnc .right
    add bp, 4
    add di, EDGES_BLIT_STRIDE - 256 * EDGES_BLIT_PAIR_BYTES
    jnz .place
    ret
