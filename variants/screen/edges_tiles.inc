; Draws a picture that is given as seams (docs/edges.md). One even and one odd
; row are kept in memory. On the way down, each row's flips are XORed into both,
; and the row is copied to CGA memory.

%define SCREEN_TAKES_SEAMS

; Once in so many rows, overlays are painted and delta narrows what it copies.
%define BAND_ROWS 10
%assign BANDS ROWS / BAND_ROWS

struc Band
    .touched:                   ; the columns that this frame flips
    .first:    resb 1
    .end:      resb 1
    .shown:    resw PAGES       ; those that a page's frame flipped or overlaid
    .address:  resw 1           ; of its first row in the page, less even_row
    .overlays: resw 1
endstruc

NO_COLUMNS equ 1 << 8 | 255

%if ROWS % BAND_ROWS || BAND_ROWS & 1 || VIEWPORT_BYTES != 64
    %error bands are whole pairs of rows, and a pair is half a page
%endif

section .bss
alignb 256
                 resb 256 - 2 * VIEWPORT_BYTES
even_row:        unfenced resb VIEWPORT_BYTES
odd_row:         unfenced resb VIEWPORT_BYTES
column_bytes:    resb 256
column_routines: resb 256       ; the low byte of a narrow flip's routine
column_keeps:    resb 256       ; the bits of its byte that are left of it
row_flips:       resw ROWS + 1
row_bands:       resw ROWS + 1
rows_below:      resw ROWS + 1  ; in the same band
no_band:         resb Band_size ; takes the touches that do not matter
bands:           resb Band_size * BANDS
last_band:       resw 1         ; the one that was started last
painted_band:    resw 1         ; moved so that its `touched` is its `shown`
free_end:        resw 1         ; with room for one more Overlay
shown_in_page:   resw 1         ; the page's offset in Band.shown
copied:          resw 1         ; in even_row: the first and last word that may
                                ; differ from CGA memory

; Addresses as numbers, which can be shifted and subtracted.
EVEN_ROW    equ DATA_BYTES + even_row - bss_start
COLUMN_PAGE equ (DATA_BYTES + column_bytes - bss_start) >> 8

; Each row's flips end with one of these, which have only a Flip's routine.
section .data
even_row_end: dw copy_even_row
odd_row_end:  dw copy_odd_row
band_row_end: dw start_band

; What takes a row's address to the next one's.
EVEN_ROW_STEP equ ROW_START(1) - ROW_START(0)
ODD_ROW_STEP  equ ROW_START(2) - ROW_START(1)

%include "variants/screen/edges_flips.inc"
%include "variants/screen/edges_seams.inc"

zone screen

; See screen.h.
screen_init:
    push ds
    pop es
    mov bx, column_bytes
.column:
    mov al, bl
    ror al, 1
    ror al, 1
    mov ah, al
    and ax, 0xc03f
    mov [BYTE_OF], al
    mov [ROUTINE_OF], ah
    mov cl, bl
    mask_column cl
    and cl, 3
    add cl, cl
    mov ax, 0xff00
    shr ax, cl
    mov [KEEP_OF], al
    inc bl
    jnz .column
    mov bx, bands
    mov si, row_bands
    mov dx, ROW_START(0) - EVEN_ROW
.band:
    mov word [bx + Band.touched], NO_COLUMNS
    mov [bx + Band.address], dx
    mov cx, BAND_ROWS - 1
.row:
    mov [si], bx
    mov [si + rows_below - row_bands], cx
    inc si
    inc si
    dec cx
    jns .row
    add bx, Band_size
    add dx, ROW_START(BAND_ROWS) - ROW_START(0)
    cmp bx, bands + BANDS * Band_size
    jb .band
    mov word [si], no_band
    ; The first row is compared whole, so what it flips need not be noted.
    mov word [row_bands], no_band
    mov word [rows_below], 0

; Leaves each row with no flips.
; clobbers: ax, cx, dx, di, es
empty_rows:
    push ds
    pop es
    mov di, row_flips
    mov dx, odd_row_end
    mov cx, BANDS
.band:
    mov ax, band_row_end
    stosw
    mov ax, even_row_end
%rep BAND_ROWS - 1
    xchg ax, dx
    stosw
%endrep
    xchg ax, dx
    loop .band
    ret

; See screen.h.
; in:       bx and dx = the start and end of free near memory, and not
;           RenderList::disjoint; the polygons are those over the seams
screen_draw:
    push ds
    pop es
    push dx
    sub dx, Overlay_size
    mov [free_end], dx
    mov di, bx
    call list_overlays
    pop dx
    call flip_sloped_seams
    push ds
    pop es
    xor ax, ax
    mov di, even_row
    mov cx, VIEWPORT_BYTES
    rep stosw
    mov ax, CGA_SEGMENT
%if PAGES == 2
    cmp [display_page], cx
    je .page_known
    add ah, CGA_BANK_BYTES / 16 >> 8
    mov cl, 2
.page_known:
    mov [shown_in_page], cx
%endif
    mov es, ax
    mov word [row_flips + 2 * ROWS], band_row_end
    mov word [last_band], no_band
    mov word [copied], (EVEN_ROW & 0xff) * 0x101 + (VIEWPORT_BYTES - 2 << 8)
    mov bp, row_flips
    run_flips [bp]

; Copies a row. Under delta, start_band writes the range into the operands.
%macro copy_row 2               ; the row, its step to the next
    mov si, %1
.from equ $ - 2
    mov cx, VIEWPORT_BYTES / 2
.words equ $ - 2
.copy:
    rep movsw
    add di, strict word %2 - VIEWPORT_BYTES
.skip equ $ - 2
%endmacro

; The routines that end rows follow. Each copies its row, and starts the next.
; in:       es:di = where to copy to, bp = the even row's place in row_flips

copy_odd_row:
    copy_row odd_row, ODD_ROW_STEP
    add bp, 4
    run_flips [bp]

frame_drawn:
    jmp empty_rows

paint_band:
    mov word [bx + Band.overlays], 0
%if PRESENT_DELTA
    add bx, Band.shown - Band.touched
    %if PAGES == 2
        add bx, [shown_in_page]
    %endif
    mov [painted_band], bx
%endif
    push bp
    call paint_overlays
    pop bp
    mov bx, [last_band]
    jmp short start_band.painted

; Paints the overlays of the band above, too.
start_band:
    mov bx, [last_band]
    mov si, [bx + Band.overlays]
    test si, si
    jnz paint_band
.painted:
    add bx, Band_size
    cmp bx, bands + BANDS * Band_size
    je frame_drawn
    mov [last_band], bx
    mov di, [bx + Band.address]
%if PRESENT_DELTA
    ; Where neither frame touches a band, its first two rows show what all of
    ; it does. So the copied words take in what is touched, and drop the others
    ; at their ends that match those rows.
    mov ax, NO_COLUMNS
    xchg ax, [bx + Band.touched]
    mov dx, ax
    %if PAGES == 2
        add bx, [shown_in_page]
    %endif
    xchg ax, [bx + Band.shown]
    cmp dl, al
    jbe .first_touched
    mov dl, al
.first_touched:
    cmp dh, ah
    jae .end_touched
    mov dh, ah
.end_touched:
    dec dh
    and dx, 0xf8f8
    shr dx, 1
    shr dx, 1
    add dx, (EVEN_ROW & 0xff) * 0x101
    cmp dl, dh
    ja .untouched
.touched:
    mov cx, [copied]
    mov bh, EVEN_ROW >> 8
    %macro compare_word 1       ; DIFFERS
        mov ax, [bx]
        cmp ax, [es:bx + di]
        jne %1
        mov ax, [bx + odd_row - even_row]
        cmp ax, [es:bx + di + EVEN_ROW_STEP]
        jne %1
    %endmacro
    mov bl, cl
    cmp bl, dl
    jae .left_known
.left:
    cmp bl, ch
    ja .right_known
    compare_word .left_found
    inc bx
    inc bx
    cmp bl, dl
    jb .left
.left_found:
    mov dl, bl
.left_known:
    mov bl, ch
    cmp bl, dh
    jbe .right_known
.right:
    cmp bl, dl
    jb .right_known
    compare_word .right_found
    dec bx
    dec bx
    cmp bl, dh
    ja .right
.right_found:
    mov dh, bl
.right_known:
    mov [copied], dx
    mov bl, dl
    lea si, [bx + odd_row - even_row]
    mov [cs:copy_odd_row.from], si
    mov [cs:copy_even_row.from], bx
    add di, bx
    mov al, dh
    sub al, dl
    jb .nothing
    cbw
    inc ax
    inc ax
.counted:
    mov dx, ODD_ROW_STEP
    sub dx, ax
    mov [cs:copy_odd_row.skip], dx
    mov dx, EVEN_ROW_STEP
    sub dx, ax
    mov [cs:copy_even_row.skip], dx
    shr ax, 1
    mov [cs:copy_even_row.words], ax
    mov [cs:copy_odd_row.words], ax
    mov si, bx
    xchg ax, cx
    jmp short copy_even_row.copy    ; which drops any old bytes from the queue
%else
    add di, even_row
%endif
copy_even_row:
    copy_row even_row, EVEN_ROW_STEP
    run_flips [bp + 2]

%if PRESENT_DELTA
start_band.untouched:
    mov dx, (EVEN_ROW & 0xff) * 0x101 + VIEWPORT_BYTES
    jmp start_band.touched
start_band.nothing:
    xor ax, ax
    jmp start_band.counted
%endif
