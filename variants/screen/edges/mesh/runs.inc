; Chooses the inner loop for a run: the rows that an edge's old and new lines
; share. The distance between the lines is linear in the row, so one multiply
; gives its greatest value, and that decides.
;
; A run is given as bh = the row after its last, and bl = its rows less one. The
; routines here have the contract of edges_move_run.
;
; prefix: edges_

; A run of at least this many rows is offered to a blit.
EDGES_LONG_RUN_ROWS equ 41
; Two lines over EDGES_UNRELATED_COLUMNS apart, for at least this many rows, are
; not one edge that has moved: they only happen to share a slot.
EDGES_UNRELATED_ROWS equ 8
; Two lines that cross are cut at the crossing, so that each part has a known
; left line, if they have at least these rows and stay within these columns.
EDGES_CUT_ROWS    equ 6
EDGES_CUT_COLUMNS equ 13
; If their slopes differ by no more than this, the rows near the crossing are a
; third part, for the pixel loop.
EDGES_GENTLE_SLOPE equ 32 * EDGES_PIXEL_LOOP_COLUMNS

; Two pictures make the code longer than a short jump reaches.
%if EDGES_PICTURES == 1
    %define EDGES_NEARBY short
%else
    %define EDGES_NEARBY
%endif

; Sets es so that an unrolled loop ends on a run's last row.
; in:       a run of at most 64 rows
; out:      es, bx = the run's index in a loop's entries
; clobbers: ax
%macro edges_place_run 0
    shr bh, 1
    adc bl, bl
    add bx, bx
    xor ax, ax
    xchg al, bh
    xchg ax, bx
    edges_load_segment [ss:edges_end_segments + bx]
    xchg ax, bx
%endmacro

%macro edges_enter_loop 1       ; NAME
    edges_place_run
    jmp [cs:%1_entries + bx]
%endmacro

%macro edges_open_pixel_loop_table 0
    push di
    lds di, [di + EdgesPattern.pixel_loop]
%endmacro

; Makes edges_right_run, for when dx starts on or right of cx, or
; edges_left_run. It finds the greatest distance, and jumps to that loop.
; in:       ax = how much the distance grows on each row
%macro edges_measure_run 3   ; `right` or `left`, the right line's x, the left's
edges_%1_run:
    sub %2, %3
    test ah, ah
    jnz short .closing
    mul bl
.opened:
    add ax, %2
    jc short .far
.measured:                      ; ax = the greatest distance
    add %2, %3
    cmp ax, EDGES_PIXEL_LOOP_COLUMNS * 256
    jbe short edges_pixel_loop
    cmp ax, EDGES_WORD_LOOP_COLUMNS * 256
    ja short .wide
    cmp bl, EDGES_LONG_RUN_ROWS - 1
    jae short .long
.word_loop:
    edges_enter_loop edges_word_loop_%1
.closing:
    neg ax
    test ah, ah
    jnz short .steep
    mul bl
.closed:
    cmp ax, %2
    ja short .crossed
    mov ax, %2
    jmp short .measured
.far:
    add %2, %3
    jmp edges_span_loop
.wide:
    jmp edges_%1_run_wide
.long:
    jmp edges_%1_run_long
.steep:
    jmp edges_%1_run_steep
.crossed:
    jmp edges_%1_run_crossed
%endmacro

; The rarer ways out of edges_measure_run.
%macro edges_other_runs 3       ; the same
edges_%1_run_wide:
    cmp ax, EDGES_TRIPLE_LOOP_COLUMNS * 256
    ja .wider
    cmp bl, EDGES_TRIPLE_LOOP_ROWS
    jae .long
    edges_enter_loop edges_triple_loop_%1
.long:
    mov al, EDGES_TRIPLE_LOOP_ROWS - 1
    jmp edges_cut_run
.wider:
    jmp edges_span_loop

edges_%1_run_long:
%if EDGES_STORES_BLITS
    %ifidn %1, right
        mov al, EDGES_WORD_LOOP_COLUMNS
    %else
        mov al, 0
    %endif
    call edges_offer_blit
%endif
    cmp bl, EDGES_WORD_LOOP_ROWS
    screen_jump_if b, edges_%1_run.word_loop
    mov al, EDGES_WORD_LOOP_ROWS - 1
    jmp edges_cut_run

edges_%1_run_steep:             ; ax = how the distance shrinks
    push dx
    mov dl, bl
    mov dh, 0
    test ax, ax
    js .opens
    mul dx
    pop dx
    screen_jump_if nc, edges_%1_run.closed
.far:
    jmp edges_%1_run.far
.opens:
    neg ax
    mul dx
    pop dx
    jc .far
    jmp edges_%1_run.opened

edges_%1_run_crossed:
    stc
    sbb ax, %2
    dec %2
    %ifidn %1, right
        mov al, dh
    %else
        mov al, ah
        mov ah, ch
    %endif
    stc
    adc %2, %3
    jmp edges_crossed_run
%endmacro

; XORs a span of any width. Then does EXIT, which need not leave.
; in:       es = its row, bl, bh = its ends in either order, al = the row
; clobbers: ax, bx
%macro edges_xor_between 1+     ; EXIT
%if COLUMNS != 256
    and bx, COLUMN_MASK * 0x101
%endif
    mov ah, bh
    sub ah, bl
    ja %%ordered
    jz %%done
    xchg bl, bh
    neg ah
%%ordered:
    cmp ah, EDGES_WORD_LOOP_COLUMNS
    ja %%wide
    test al, 2
    jnz %%odd
    edges_xor_short_span 0
%%done:
    %1
%%odd:
    edges_xor_short_span 1
    %1
%%wide:
    jmp edges_xor_wide_span
%endmacro

; The start of edges_move_run, which the code before it falls into.
%macro edges_move_run_start 0
; XORs the pixels between two lines.
; in:       a run of any number of rows; dx, bp = one line's x on the first and
;           slope, cx, si = the other's, ds:di = the pattern's table
; out:      dx, cx = their x on the row after the last
; clobbers: ax, bx, es
edges_move_run:
    cmp bl, 1                   ; too few to pay, and a slope may have wrapped
    jle short edges_pair_few_rows
.many:
    mov ax, bp
    sub ax, si
    cmp dx, cx
    jbe EDGES_NEARBY edges_run_not_right
    edges_measure_run right, dx, cx
edges_pixel_loop:
    cmp bl, 64
    jae EDGES_NEARBY edges_left_run.long_pixel_loop
    edges_place_run
    edges_open_pixel_loop_table
    jmp [cs:edges_pixel_loop_entries + bx]
edges_run_not_right:
    je short edges_left_run.level
    neg ax
    edges_measure_run left, cx, dx
.long_pixel_loop:
    jmp edges_long_pixel_loop
.level:
    test ax, ax
    jnz .parting
    test bp, bp
    jnz .still
    ret
.still:
    xchg ax, bx
    mov ah, 0
    inc ax
    mul bp
    add cx, ax
    mov dx, cx
    ret
.parting:
    screen_jump_if ns, edges_right_run
    neg ax
    jmp edges_left_run
%endmacro

zone screen

    edges_other_runs right, dx, cx
    edges_other_runs left, cx, dx

edges_long_pixel_loop:
    mov al, EDGES_PIXEL_LOOP_ROWS - 1
    cmp bl, al
    ja edges_cut_run
    shr bh, 1
    adc bl, bl
    xor ax, ax
    xchg al, bh
    add ax, ax
    add bx, bx
    xchg ax, bx
    edges_load_segment [ss:edges_end_segments + bx]
    xchg ax, bx
    mov ax, [cs:edges_pixel_loop_entries + bx]
    mov bh, 0
    edges_open_pixel_loop_table
    jmp ax

; For lines that cross.
; in:       al, ah = how far cx gets to the left of dx, and to its right, in
;           whole columns
edges_crossed_run:
    test ax, ~((EDGES_PIXEL_LOOP_COLUMNS - 1) * 0x101) & 0xffff
    screen_jump_if z, edges_pixel_loop
    cmp bl, EDGES_CUT_ROWS - 1
    jb .span_loop
    cmp al, EDGES_CUT_COLUMNS
    jae .span_loop
    cmp ah, EDGES_CUT_COLUMNS
    jae .span_loop
%if EDGES_STORES_BLITS
    cmp bl, EDGES_LONG_RUN_ROWS - 1
    jb .cut
    inc ax
    add ah, al
    cmp ah, EDGES_WORD_LOOP_COLUMNS
    jae .cut
    call edges_offer_blit
%endif
.cut:
    push dx
    push bp
    sub dx, cx
    sub bp, si
    jns .rising
    neg dx
    neg bp
.rising:                        ; ax = the last distance of the first part
    mov ax, EDGES_PIXEL_LOOP_COLUMNS * 256
    cmp dx, -EDGES_PIXEL_LOOP_COLUMNS * 256
    jge .divide
    not ax
    cmp bp, EDGES_GENTLE_SLOPE
    jbe .divide
    mov ax, -1
.divide:
    sub ax, dx
    xor dx, dx
    div bp
    pop bp
    pop dx
    jmp short edges_cut_run
.span_loop:
    jmp edges_span_loop

; Moves a run in two parts.
; in:       al = the rows of the first, less one
edges_cut_run:
    sub bl, al
    mov ah, bh
    sub ah, bl
    dec bx
    push bx
    xchg ax, bx
    call edges_move_run
    pop bx
    jmp edges_move_run

; For runs of up to two rows. As the test is signed, those of over 128 rows come
; here too, and are sent back.
; in:       the flags of `cmp bl, 1`
edges_short_loop:
    je .two
    inc bl
    jz .none
    dec bl
    screen_jump_if nz, edges_move_run.many
.last:
    mov bl, bh
    mov bh, 0
    add bx, bx
    edges_load_segment [ss:edges_row_segments - 2 + bx]
    lea ax, [bx - 2]
    mov bl, dh
    mov bh, ch
    add dx, bp
    add cx, si
    edges_xor_between ret
.two:
    push bx
    dec bh
    call .last
    pop bx
    jmp .last
.none:
    ret

; For lines that may be any distance apart. If they are unrelated, both are left
; unpaired, to find nearer partners.
edges_span_loop:
    not bl
    add bl, bh
    mov al, dh
    sub al, ch
    jae .apart
    neg al
.apart:
    cmp al, EDGES_UNRELATED_COLUMNS
    jbe .rows
    mov al, bh
    sub al, bl
    cmp al, EDGES_UNRELATED_ROWS
    jb .rows
    call .unpair
.unpair:
    push bx
    push cx
    push si
    call edges_leave_rows
    mov cx, dx
    mov si, bp
    pop bp
    pop dx
    pop bx
    ret
.rows:
    cmp dx, cx
    jbe edges_span_loop_rightwards
    call .swap
    call edges_span_loop_rightwards
.swap:
    xchg dx, cx
    xchg bp, si
    ret

; As edges_move_rows, and fastest if dx stays left of cx.
edges_span_loop_rightwards:
    mov [cs:.slope - 2], bp
    mov [cs:.other_slope - 2], si
    push bp
    push si
    push di
    mov bp, cx
    mov cx, [di + EdgesPattern.both]
    test bl, 1
    jz .even
    xchg cl, ch
.even:
    mov ax, ss
    mov ds, ax
    mov es, [edges_picture + EdgesPicture.segment]
    mov al, bh
    mov ah, 0
    mov bh, ah
    add ax, ax
    add ax, edges_row_starts
    mov [cs:.end - 2], ax
    lea si, [edges_row_starts + bx]
    add si, bx
.row:
    lodsw
    xchg ax, di
    mov ax, bp
    mov bl, dh
    screen_mask_column ah
    screen_mask_column bl
    cmp bl, ah
    jae .not_left
.ordered:
    edges_xor_span
.next_row:
    add dx, strict word 0
.slope:
    add bp, strict word 0
.other_slope:
    xchg cl, ch
    cmp si, strict word 0
.end:
    jne .row
    mov ds, [edges_span_segment]
    mov cx, bp
    pop di
    pop si
    pop bp
    ret
.not_left:
    xchg bl, ah
    jne .ordered
    jmp .next_row
