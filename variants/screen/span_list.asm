; screen:span-list: keeps each row as a sorted list of spans, and presents it
; from the list, or from its differences with the list that the page shows.

%include "variants/screen/extent.inc"

%if RowSpan.end != 0 || RowSpan.pattern != 1
    %error a span is read as one word
%endif

; Each row has a segment of its own, with these offsets.
ROW_CGA        equ 0            ; for each page, the row's segment in CGA memory
ROW_SHOWN_LAST equ 4            ; for each page, its list's last span, as if it
                                ; were in the list being built
ROW_GUARD      equ 8            ; the list being built: the guard, the spans,
                                ; and room for two words that close it
ROW_FULL       equ ROW_GUARD + 2 * ROW_SPANS
LIST_BYTES     equ 2 * (ROW_SPANS + 3)
; For delta, the list that each page shows follows, this far on.
%define SHOWN(page) (LIST_BYTES * ((page) + 1))
ROW_PARAGRAPHS equ \
    (ROW_GUARD + LIST_BYTES * (1 + PRESENT_DELTA * PAGES) + 15) / 16

; A shown list is closed by the background up to the last column. Any list that
; is walked is closed by a word of 0: the background, to the end of the row.
CLOSING_SPAN equ 0x00ff

far_space span_segment, ROWS * ROW_PARAGRAPHS * 16

section .bss
span_rows: resd ROWS            ; a far pointer to each row's last span

zone screen

; See screen.h.
screen_init:
    mov dx, [span_segment]
    mov si, span_rows
    mov bx, CGA_SEGMENT
.row:
    mov word [si], ROW_GUARD
    mov [si + 2], dx
    mov es, dx
    mov word [es:ROW_GUARD], GUARD_SPAN
%assign page 0
%rep PAGES
    lea ax, [bx + page * CGA_BANK_BYTES / 16]
    mov [es:ROW_CGA + 2 * page], ax
    %if PRESENT_DELTA
        mov word [es:ROW_SHOWN_LAST + 2 * page], ROW_GUARD
        mov word [es:ROW_GUARD + SHOWN(page)], GUARD_SPAN
        mov word [es:ROW_GUARD + SHOWN(page) + 2], CLOSING_SPAN
        mov word [es:ROW_GUARD + SHOWN(page) + 4], 0
    %endif
    %assign page page + 1
%endrep
%if ROWS == 200
    xor bx, CGA_BANK_BYTES / 16
    test bx, CGA_BANK_BYTES / 16
    jnz .next_row
%endif
    add bx, CGA_ROW_BYTES / 16
.next_row:
    add dx, ROW_PARAGRAPHS
    add si, 4
    cmp si, span_rows + 4 * ROWS
    jb .row
    jmp init_order

; See screen.h.
screen_draw:
%if !ROWS_CAN_OVERFLOW && ROW_SPANS < COLUMNS - 1
    ; A polygon adds at most two spans to a row, so rows need no check.
    cmp cx, ROW_SPANS / 2
    jump_if a, out_of_room
%endif
    jcxz .present
    call insert_leading
    jcxz .present
.polygon:
    lodsw
    push si
    push cx
    xchg ax, si
    call insert_polygon
    pop cx
    pop si
    loop .polygon
.present:
    jmp present_spans

%include "variants/screen/span_list_insert.inc"
%include "variants/screen/span_list_order.inc"
%include "variants/screen/span_list_present.inc"
