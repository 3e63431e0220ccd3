; The inner loops, which XOR the pixels between an edge's old and new lines. The
; less the edge has moved, the cheaper the loop that can do it.
;
; They are unrolled, so that a row's address is part of an instruction. A run
; enters as many rows before the end as it has, and es puts that end on its last
; row. In each of them:
;   dx, bp = one frame's x and slope      ds:di = the pattern's table
;   cx, si = the other's
;
; prefix: edges_

EDGES_PIXEL_LOOP_COLUMNS  equ 256 / COLUMNS     ; at most one pixel changes
EDGES_WORD_LOOP_COLUMNS   equ 5 ; at most two bytes
EDGES_TRIPLE_LOOP_COLUMNS equ 9 ; at most three

; The rows that each is unrolled over.
EDGES_PIXEL_LOOP_ROWS  equ 128
EDGES_WORD_LOOP_ROWS   equ 64
EDGES_TRIPLE_LOOP_ROWS equ 32
; The loops' addresses are for a run that ends just above this row, or on it.
EDGES_END_ROW equ 128
; edges_move_run cuts a longer run, so none passes the end of its loop's
; entries.
%if EDGES_PIXEL_LOOP_ROWS > 128 || EDGES_WORD_LOOP_ROWS > 64 || \
    EDGES_TRIPLE_LOOP_ROWS > 64
    %error edges_long_pixel_loop places at most 128 rows, and edges_place_run 64
%endif

; The pixel loop tables, by a pixel's column: its byte; then, for each pattern,
; its bits on even rows and on odd rows. Wide pixels are found by the mean of
; two columns, so their tables start half a pixel in.
far_space edges_pixel_loop_segment, 256 * 31 + EDGES_PIXEL_LOOP_COLUMNS / 2

; A span table is indexed by 512 * end + 2 * start, which is the two columns in
; one register, doubled. Only narrow spans are looked up, so a table uses only a
; few diagonals of the segment: a "lane" for each width. Other tables fit
; between them, each starting some multiple of EDGES_LANE further on.
far_space edges_span_segment, 0x10000
EDGES_LANE equ 512
; The table of each span's first byte (low), and its bits in the third (high).
EDGES_SPAN_BYTE equ 0
; The table of its bits in the first two bytes.
EDGES_SPAN_BITS equ EDGES_SPAN_BYTE + 0x8000
; Each pattern has a table of those bits on even rows, up to
; EDGES_WORD_LOOP_COLUMNS wide.
EDGES_FIRST_PATTERN_TABLE equ EDGES_LANE * (EDGES_TRIPLE_LOOP_COLUMNS + 1)
EDGES_PATTERN_TABLE_BYTES equ EDGES_LANE * (EDGES_WORD_LOOP_COLUMNS + 1)
; A pattern's odd rows are another's even rows and the other way about, so the
; two share a pair of tables.
EDGES_ODD_ROWS equ 0x8000
; Of the 15 patterns, 3 are alike on all rows, and the rest make 6 such pairs.
%if EDGES_FIRST_PATTERN_TABLE + (3 + 6) * \
    EDGES_PATTERN_TABLE_BYTES > EDGES_ODD_ROWS
    %error the patterns' tables do not fit their segment
%endif

; More facts about a pattern, kept in entries of its table that no span uses.
struc EdgesPattern, EDGES_LANE - 8
    .pixel_loop: resw 2         ; a far pointer to its pixel loop table
    .both:       resw 1         ; as in an EdgesTrace
    .even:       resw 1         ; its even rows' byte, twice
endstruc

; These bits of a pattern tell it from the others.
EDGES_PATTERN_KEY equ 0x1e

section .bss
edges_pattern_tables: resw 16   ; by that key
edges_end_segments:   resw ROWS / 2 + 1 ; es, by half the row after a run

; Loads es from a table that was made for the first picture.
%macro edges_load_segment 1
    %if EDGES_PICTURES == 1
        mov es, %1
    %else
        push ax
        mov ax, %1
        add ax, [ss:edges_picture + EdgesPicture.segment]
        mov es, ax
        pop ax
    %endif
%endmacro

; Turns even rows' pattern into odd rows', or back.
%macro edges_swap_pixels 1
    times 2 ror %1, 1
%endmacro

; Turns di from an EdgesTrace's pattern to its table, or jumps if it is blank.
%macro edges_find_pattern_table 1
    and di, EDGES_PATTERN_KEY
    jz %1
    mov di, [ss:edges_pattern_tables + di]
%endmacro

; XORs into a row, and notes where the instruction holds the row's address.
%macro edges_xor_row 2          ; address, value
    xor [word es:bx + %1], %2
%%after:
    %if edges_in_template
section .data
        dw %%after - 2
section .text
    %endif
%endmacro

; bh = 0.
%macro edges_pixel_loop_row 3   ; the row; the columns, in either order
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
    edges_xor_row EDGES_PICTURE_ROW(%1), al
%%next:
    add dx, bp
    add cx, si
%endmacro

%macro edges_pixel_loop_return 0
    pop di
    mov ds, [ss:edges_span_segment]
    ret
%endmacro

; in:       bl = a span's first column, bh = that after its last
; out:      bx = its first byte, ax = what to XOR there
%macro edges_look_up_span 1     ; the row
    add bx, bx
    mov ax, [bx + di + EDGES_ODD_ROWS * (%1 & 1)]
    mov bx, [bx + EDGES_SPAN_BYTE]
%endmacro

%macro edges_word_loop_row 3    ; the row, the left column, the right
    mov bl, %2
    mov bh, %3
    edges_look_up_span %1
    edges_xor_row EDGES_PICTURE_ROW(%1), ax
    add dx, bp
    add cx, si
%endmacro

%macro edges_triple_loop_row 3  ; the same
    mov bl, %2
    mov bh, %3
    add bx, bx
    mov ax, [di + EdgesPattern.even + EDGES_ODD_ROWS * (%1 & 1)]
    and ax, [bx + EDGES_SPAN_BITS]
    mov bx, [bx + EDGES_SPAN_BYTE]
    test bh, bh
    jz short %%two_bytes
    push ax
    xor ax, ax
    xchg al, bh
    and al, [di + EdgesPattern.even + EDGES_ODD_ROWS * (%1 & 1)]
    edges_xor_row EDGES_PICTURE_ROW(%1) + 2, al
    pop ax
%%two_bytes:
    edges_xor_row EDGES_PICTURE_ROW(%1), ax
    add dx, bp
    add cx, si
%endmacro

; Assembles a loop's first two rows, leaves room for the rest, and describes it
; to edges_unroll. It ends on an odd row, or if `more` is 1, on an even one.
%macro edges_loop_copy 7        ; label, more, rows, ROW, two columns, RETURN
section .data
    dw %1, %1.rest - %1, %3 / 2 - 1
section .text
%1:
    %assign edges_in_template 1
    %4 (EDGES_END_ROW - %3), %5, %6
.odd:
    %4 (EDGES_END_ROW - %3 + 1), %5, %6
.rest:
    times (.rest - %1) * (%3 / 2 - 1) db 0
    %assign edges_in_template 0
    %if %2
        %4 EDGES_END_ROW, %5, %6
    %endif
    %7
section .data
    dw 0
section .text
%endmacro

; Makes both copies of a loop, and NAME_entries: where a run enters, at the
; offset 4 * (rows - 1), plus 2 if its last row is even.
%macro edges_unrolled_loop 5-6 ret      ; NAME, rows, ROW, two columns, RETURN
    edges_loop_copy %1_to_odd, 0, %2, %3, %4, %5, %6
    edges_loop_copy %1_to_even, 1, %2, %3, %4, %5, %6
%1_entries:
    %assign edges_pair %2 / 2
    %define EDGES_PAIR_BYTES (%1_to_odd.rest - %1_to_odd)
    %rep %2 / 2
        dw %1_to_odd.odd + EDGES_PAIR_BYTES * (edges_pair - 1)
        dw %1_to_even + EDGES_PAIR_BYTES * edges_pair
        %assign edges_pair edges_pair - 1
        dw %1_to_odd + EDGES_PAIR_BYTES * edges_pair, %1_to_even.odd + EDGES_PAIR_BYTES * edges_pair
    %endrep
    %undef edges_pair
    %undef EDGES_PAIR_BYTES
%endmacro

zone screen

section .data
edges_unrolled_loops:
section .text
    edges_unrolled_loop edges_pixel_loop, EDGES_PIXEL_LOOP_ROWS, \
        edges_pixel_loop_row, dh, ch, edges_pixel_loop_return
    ; Those named `right` are for runs on which dx is never left of cx.
    edges_unrolled_loop edges_word_loop_right, EDGES_WORD_LOOP_ROWS, \
        edges_word_loop_row, ch, dh
    edges_unrolled_loop edges_word_loop_left, EDGES_WORD_LOOP_ROWS, \
        edges_word_loop_row, dh, ch
    edges_unrolled_loop edges_triple_loop_right, EDGES_TRIPLE_LOOP_ROWS, \
        edges_triple_loop_row, ch, dh
    edges_unrolled_loop edges_triple_loop_left, EDGES_TRIPLE_LOOP_ROWS, \
        edges_triple_loop_row, dh, ch
section .data
    dw 0
section .text
