; Takes the common rows of two lines to the inner loop that suits them.
;
; A run is given as the loops take it, with bh = the row after its last and
; bl = its rows less one. The routines here have the contract of move_run.

; A run of so many rows is offered to a window, which can take edges that move
; this far.
LONG_RUN_ROWS    equ 41
WIDE_WINDOW_MOVE equ 13
; Lines this far apart on many rows only share a slot.
STRANGER_COLUMNS equ 64
STRANGER_ROWS    equ 8
; Lines that cross are cut in two if they have so many rows, and where they part
; by no more than this a row, the rows near the crossing are a third run.
CUT_ROWS     equ 6
GENTLE_SLOPE equ 32 * CREEP_COLUMNS

; Two pictures make the code longer than a short jump reaches.
%if PICTURES == 1
    %define NEARBY short
%else
    %define NEARBY
%endif

; in:       a run of at most 64 rows
; out:      es for it, bx = its place in a loop's entries
; clobbers: ax
%macro place_run 0
    shr bh, 1
    adc bl, bl
    add bx, bx
    xor ax, ax
    xchg al, bh
    xchg ax, bx
    load_segment [ss:end_segments + bx]
    xchg ax, bx
%endmacro

%macro enter_loop 1             ; NAME
    place_run
    jmp [cs:%1_entries + bx]
%endmacro

%macro open_creep_table 0
    push di
    lds di, [di + Pattern.creep]
%endmacro

; For lines of which one starts on or right of the other.
; in:       ax = how the distance grows a row
%macro measure_run 3            ; `right` or `left`, the right line's x, the left's
%1_run:
    sub %2, %3
    test ah, ah
    jnz short .closing
    mul bl
.opened:
    add ax, %2
    jc short .far
.measured:                      ; ax = the greatest distance
    add %2, %3
    cmp ax, CREEP_COLUMNS * 256
    jbe short creep
    cmp ax, GLIDE_COLUMNS * 256
    ja short .wide
    cmp bl, LONG_RUN_ROWS - 1
    jae short .long
.glide:
    enter_loop glide_%1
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
    jmp leap
.wide:
    jmp %1_run_wide
.long:
    jmp %1_run_long
.steep:
    jmp %1_run_steep
.crossed:
    jmp %1_run_crossed
%endmacro

; The rarer ways out of measure_run.
%macro other_runs 3             ; the same
%1_run_wide:
    cmp ax, STRIDE_COLUMNS * 256
    ja .wider
    cmp bl, STRIDE_ROWS
    jae .long
    enter_loop stride_%1
.long:
    offer_one_sided %1, WIDE_WINDOW_MOVE, 2
    mov al, STRIDE_ROWS - 1
    jmp cut_run
.wider:
%if STORES_WINDOWS
    cmp ax, WIDE_WINDOW_MOVE * 256
    ja .leap
    cmp bl, LONG_RUN_ROWS - 1
    jb .leap
    offer_one_sided %1, WIDE_WINDOW_MOVE, 2
.leap:
%endif
    jmp leap

%1_run_long:
    offer_one_sided %1, GLIDE_COLUMNS, 1
    cmp bl, GLIDE_ROWS
    jump_if b, %1_run.glide
    mov al, GLIDE_ROWS - 1
    jmp cut_run

%1_run_steep:                   ; ax = how the distance shrinks
    push dx
    mov dl, bl
    mov dh, 0
    test ax, ax
    js .opens
    mul dx
    pop dx
    jump_if nc, %1_run.closed
.far:
    jmp %1_run.far
.opens:
    neg ax
    mul dx
    pop dx
    jc .far
    jmp %1_run.opened

%1_run_crossed:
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
    jmp crossed_run
%endmacro

; Lets a long run go to a window, if cx stays on one side of dx.
%macro offer_one_sided 3        ; dx's side, the greatest distance, the words
    %if STORES_WINDOWS
        %ifidn %1, right
            mov ax, %3 << 8 | %2
        %else
            mov ax, %3 << 8
        %endif
        call offer_window
    %endif
%endmacro

; XORs a span of any width. Then does EXIT, which need not leave.
; in:       es = its row, bl, bh = its ends in either order, al = the row
; clobbers: ax, bx
%macro xor_between 1+           ; EXIT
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
    cmp ah, GLIDE_COLUMNS
    ja %%wide
    test al, 2
    jnz %%odd
    xor_short_span 0
%%done:
    %1
%%odd:
    xor_short_span 1
    %1
%%wide:
    jmp xor_wide_span
%endmacro

; The start of move_run, which the code before it falls into.
%macro move_run_start 0
; XORs the pixels between two lines.
; in:       a run of any number of rows; dx, bp = one line's x on the first and
;           slope, cx, si = the other's, ds:di = the pattern's table
; out:      dx, cx = their x on the row after the last
; clobbers: ax, bx, es
move_run:
    cmp bl, 1                   ; too few to pay, and a slope may have wrapped
    jle short few_rows
.many:
    mov ax, bp
    sub ax, si
    cmp dx, cx
    jbe NEARBY not_right
    measure_run right, dx, cx
creep:
    cmp bl, 64
    jae NEARBY left_run.long_creep
    place_run
    open_creep_table
    jmp [cs:creep_entries + bx]
not_right:
    je short left_run.level
    neg ax
    measure_run left, cx, dx
.long_creep:
    jmp long_creep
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
    jump_if ns, right_run
    neg ax
    jmp left_run
%endmacro

zone screen

    other_runs right, dx, cx
    other_runs left, cx, dx

long_creep:
    mov al, CREEP_ROWS - 1
    cmp bl, al
    ja cut_run
    shr bh, 1
    adc bl, bl
    xor ax, ax
    xchg al, bh
    add ax, ax
    add bx, bx
    xchg ax, bx
    load_segment [ss:end_segments + bx]
    xchg ax, bx
    mov ax, [cs:creep_entries + bx]
    mov bh, 0
    open_creep_table
    jmp ax

; For lines that cross.
; in:       al, ah = the most whole columns that cx is beyond to the left of dx,
;           and to the right
crossed_run:
    test ax, ~((CREEP_COLUMNS - 1) * 0x101) & 0xffff
    jump_if z, creep
    cmp bl, CUT_ROWS - 1
    jb .leap
    cmp al, WIDE_WINDOW_MOVE
    jae .leap
    cmp ah, WIDE_WINDOW_MOVE
    jae .leap
%if STORES_WINDOWS
    cmp bl, LONG_RUN_ROWS - 1
    jb .cut
    inc ax
    add ah, al
    cmp ah, WIDE_WINDOW_MOVE
    jae .cut
    cmp ah, GLIDE_COLUMNS
    mov ah, 2
    sbb ah, 0
    call offer_window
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
    mov ax, CREEP_COLUMNS * 256
    cmp dx, -CREEP_COLUMNS * 256
    jge .divide
    not ax
    cmp bp, GENTLE_SLOPE
    jbe .divide
    mov ax, -1
.divide:
    sub ax, dx
    xor dx, dx
    div bp
    pop bp
    pop dx
    jmp short cut_run
.leap:
    jmp leap

; Moves a run in two parts.
; in:       al = the rows of the first, less one
cut_run:
    sub bl, al
    mov ah, bh
    sub ah, bl
    dec bx
    push bx
    xchg ax, bx
    call move_run
    pop bx
    jmp move_run

; For a run whose bl is 1 or less as a signed byte; the flags say if it is 1.
hop:
    je .two
    inc bl
    jz .none
    dec bl
    jump_if nz, move_run.many
.last:
    mov bl, bh
    mov bh, 0
    add bx, bx
    load_segment [ss:row_segments - 2 + bx]
    lea ax, [bx - 2]
    mov bl, dh
    mov bh, ch
    add dx, bp
    add cx, si
    xor_between ret
.two:
    push bx
    dec bh
    call .last
    pop bx
    jmp .last
.none:
    ret

; For lines that may be any distance apart.
leap:
    not bl
    add bl, bh
    mov al, dh
    sub al, ch
    jae .apart
    neg al
.apart:
    cmp al, STRANGER_COLUMNS
    jbe .rows
    mov al, bh
    sub al, bl
    cmp al, STRANGER_ROWS
    jb .rows
    call .loosen
.loosen:
    push bx
    push cx
    push si
    call leave_rows
    mov cx, dx
    mov si, bp
    pop bp
    pop dx
    pop bx
    ret
.rows:
    cmp dx, cx
    jbe leap_rightwards
    call .swap
    call leap_rightwards
.swap:
    xchg dx, cx
    xchg bp, si
    ret

; As move_rows, and fastest if dx stays left of cx.
leap_rightwards:
    mov [cs:.slope - 2], bp
    mov [cs:.other_slope - 2], si
    push bp
    push si
    push di
    mov bp, cx
    mov cx, [di + Pattern.both]
    test bl, 1
    jz .even
    xchg cl, ch
.even:
    mov ax, ss
    mov ds, ax
    mov es, [picture + Picture.segment]
    mov al, bh
    mov ah, 0
    mov bh, ah
    add ax, ax
    add ax, row_starts
    mov [cs:.end - 2], ax
    lea si, [row_starts + bx]
    add si, bx
.row:
    lodsw
    xchg ax, di
    mov ax, bp
    mov bl, dh
    mask_column ah
    mask_column bl
    cmp bl, ah
    jae .not_left
.ordered:
    xor_span
.next_row:
    add dx, strict word 0
.slope:
    add bp, strict word 0
.other_slope:
    xchg cl, ch
    cmp si, strict word 0
.end:
    jne .row
    mov ds, [span_segment]
    mov cx, bp
    pop di
    pop si
    pop bp
    ret
.not_left:
    xchg bl, ah
    jne .ordered
    jmp .next_row
