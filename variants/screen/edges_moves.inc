; The inner loops: rows on which an edge has the same pattern in both frames.
; There is one for each distance that the edge may have moved.
;
; They are unrolled, so that a row's address is part of an instruction. A run
; enters as many rows before the end as it has, and es puts that end on its last
; row. In each of them:
;   dx, bp = one frame's x and slope      ds:di = the pattern's table
;   cx, si = the other's

CREEP_COLUMNS  equ 256 / COLUMNS        ; at most one pixel changes
GLIDE_COLUMNS  equ 5            ; at most two bytes
STRIDE_COLUMNS equ 9            ; at most three

; The rows that each is unrolled over.
CREEP_ROWS  equ 128
GLIDE_ROWS  equ 64
STRIDE_ROWS equ 32
; The loops are written as if the row after a run were this one, or the next.
END_ROW equ 128
; move_run cuts a longer run, so none passes the end of its loop's entries.
%if CREEP_ROWS > 128 || GLIDE_ROWS > 64 || STRIDE_ROWS > 64
    %error long_creep places at most 128 rows, and place_run 64
%endif

; The creep tables, by a pixel's column: its byte; then, for each pattern, its
; bits on even rows and on odd rows. Wide pixels are found by the mean of two
; columns, so their tables start half a pixel in.
far_space creep_segment, 256 * 31 + CREEP_COLUMNS / 2

; The span tables hold words by 512 times a span's end plus twice its start.
; Spans of one width take a diagonal of the segment, a lane, so a table needs a
; lane for each width, and adding LANE to its address moves it to the next.
far_space span_segment, 0x10000
LANE equ 512
; The span's first byte, and above that its bits in the third.
SPAN_BYTE equ 0
; Its bits in the first two bytes.
SPAN_BITS equ SPAN_BYTE + 0x8000
; Each pattern has a table of those bits on even rows, up to GLIDE_COLUMNS wide.
FIRST_PATTERN_TABLE equ LANE * (STRIDE_COLUMNS + 1)
PATTERN_TABLE_BYTES equ LANE * (GLIDE_COLUMNS + 1)
; A pattern's odd rows are another's even rows and the other way about, so the
; two share a pair of tables.
ODD_ROWS equ 0x8000
; Of the 15 patterns, 3 are alike on all rows, and the rest make 6 such pairs.
%if FIRST_PATTERN_TABLE + (3 + 6) * PATTERN_TABLE_BYTES > ODD_ROWS
    %error the patterns' tables do not fit their segment
%endif

; In a pattern's table, in the place of spans that would end past the row.
struc Pattern, LANE - 8
    .creep: resw 2              ; a far pointer to its creep table
    .both:  resw 1              ; as in a Trace
    .even:  resw 1              ; its even rows' byte, twice
endstruc

; These bits of a pattern tell it from the others.
PATTERN_KEY equ 0x1e

section .bss
pattern_tables: resw 16         ; by that key
end_segments:   resw ROWS / 2 + 1       ; es, by half the row after a run

; Loads es from a table that was made for the first picture.
%macro load_segment 1
    %if PICTURES == 1
        mov es, %1
    %else
        push ax
        mov ax, %1
        add ax, [ss:picture + Picture.segment]
        mov es, ax
        pop ax
    %endif
%endmacro

; Turns even rows' pattern into odd rows', or back.
%macro swap_pixels 1
    times 2 ror %1, 1
%endmacro

; Turns di from a Trace's pattern to its table, or jumps if it is blank.
%macro find_pattern_table 1
    and di, PATTERN_KEY
    jz %1
    mov di, [ss:pattern_tables + di]
%endmacro

; XORs into a row, and notes where the instruction holds the row's address.
%macro xor_row 2                ; address, value
    xor [word es:bx + %1], %2
%%after:
    %if in_template
section .data
        dw %%after - 2
section .text
    %endif
%endmacro

; bh = 0.
%macro creep_row 3              ; the row; the columns, in either order
    %if COLUMNS == 256
        cmp %2, %3
        jz short %%next
        mov bl, %3
        sbb bl, bh
    %else
        mov al, %2
        xor al, %3
        test al, COLUMN_MASK
        jz short %%next
        mov bl, %3
        add bl, %2
        rcr bl, 1
    %endif
    mov al, [bx + di + 256 * (%1 & 1)]
    mov bl, [bx]
    xor_row PICTURE_ROW(%1), al
%%next:
    add dx, bp
    add cx, si
%endmacro

%macro creep_return 0
    pop di
    mov ds, [ss:span_segment]
    ret
%endmacro

; in:       bl = a span's first column, bh = that after its last
; out:      bx = its first byte, ax = what to XOR there
%macro look_up_span 1           ; the row
    add bx, bx
    mov ax, [bx + di + ODD_ROWS * (%1 & 1)]
    mov bx, [bx + SPAN_BYTE]
%endmacro

%macro glide_row 3              ; the row, the left column, the right
    mov bl, %2
    mov bh, %3
    look_up_span %1
    xor_row PICTURE_ROW(%1), ax
    add dx, bp
    add cx, si
%endmacro

%macro stride_row 3             ; the same
    mov bl, %2
    mov bh, %3
    add bx, bx
    mov ax, [di + Pattern.even + ODD_ROWS * (%1 & 1)]
    and ax, [bx + SPAN_BITS]
    mov bx, [bx + SPAN_BYTE]
    test bh, bh
    jz short %%two_bytes
    push ax
    xor ax, ax
    xchg al, bh
    and al, [di + Pattern.even + ODD_ROWS * (%1 & 1)]
    xor_row PICTURE_ROW(%1) + 2, al
    pop ax
%%two_bytes:
    xor_row PICTURE_ROW(%1), ax
    add dx, bp
    add cx, si
%endmacro

; Assembles a loop's first two rows, leaves room for the rest, and describes
; it to `unroll`. Its last row is odd, or with 1 for `more`, even.
%macro loop_copy 7              ; label, more, rows, ROW, two columns, RETURN
section .data
    dw %1, %1.rest - %1, %3 / 2 - 1
section .text
%1:
    %assign in_template 1
    %4 (END_ROW - %3), %5, %6
.odd:
    %4 (END_ROW - %3 + 1), %5, %6
.rest:
    times (.rest - %1) * (%3 / 2 - 1) db 0
    %assign in_template 0
    %if %2
        %4 END_ROW, %5, %6
    %endif
    %7
section .data
    dw 0
section .text
%endmacro

; NAME_entries is by four times a run's rows less one, plus 2 if the last is
; even.
%macro unrolled_loop 5-6 ret    ; NAME, rows, ROW, two columns, RETURN
    loop_copy %1_to_odd, 0, %2, %3, %4, %5, %6
    loop_copy %1_to_even, 1, %2, %3, %4, %5, %6
%1_entries:
    %assign pair %2 / 2
    %define PAIR_BYTES (%1_to_odd.rest - %1_to_odd)
    %rep %2 / 2
        dw %1_to_odd.odd + PAIR_BYTES * (pair - 1)
        dw %1_to_even + PAIR_BYTES * pair
        %assign pair pair - 1
        dw %1_to_odd + PAIR_BYTES * pair, %1_to_even.odd + PAIR_BYTES * pair
    %endrep
    %undef pair
    %undef PAIR_BYTES
%endmacro

zone screen

section .data
unrolled_loops:
section .text
    unrolled_loop creep, CREEP_ROWS, creep_row, dh, ch, creep_return
    ; Those named `right` are for runs on which dx is never left of cx.
    unrolled_loop glide_right, GLIDE_ROWS, glide_row, ch, dh
    unrolled_loop glide_left, GLIDE_ROWS, glide_row, dh, ch
    unrolled_loop stride_right, STRIDE_ROWS, stride_row, ch, dh
    unrolled_loop stride_left, STRIDE_ROWS, stride_row, dh, ch
section .data
    dw 0
section .text
