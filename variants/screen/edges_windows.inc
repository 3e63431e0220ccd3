; Where an edge has no other within eight columns, the word around it depends
; only on its colours and its column, and can be stored without being read. That
; window need only be placed so that it holds the edge's last column too.
;
; Windows are stored after all of the frame's XORs, and only if it is one sheet.

WINDOW_COLUMNS equ 8            ; twice as many for a wide window, of two words
WINDOW_ROWS    equ 24           ; fewer do not pay for the set-up
MAX_WINDOWS    equ 32
; A run's corners and set-up use up LONG_RUN_ROWS of its rows. What the last
; frame's runs had beyond that must pay for finding each polygon's clear rows.
ROWS_PER_POLYGON_SHIFT equ 4

; The table of windows. Four paragraphs are for a pair of colours, two words in
; them for how many columns are held left of the edge, and each quarter of the
; segment for a place of the window's left end in its byte.
WINDOW_STRIDE equ 0x4000
far_space window_segment, 4 * WINDOW_STRIDE
%if WIDE_WINDOW_MOVE + 3 > 2 * WINDOW_COLUMNS
    %error a wide window that starts 3 columns early must still hold the move
%endif

struc Window
    .trace: resw 1
    .rows:  resw 1              ; the first, and how many
    .x:     resw 1              ; on the first row
    .lead:  resb 1              ; the columns that it holds on the left
    .words: resb 1              ; 1 or 2
endstruc

section .data
; By how fast two edges part, in sixteenths of a column a row: the rows that it
; takes them to be a window apart. None is under 2.
rows_to_part:
    db ROWS
%assign n 1
%rep 127
    db (WINDOW_COLUMNS * 256 / 16 + n - 1) / n
    %assign n n + 1
%endrep
%undef n
windows_end: dw windows

section .bss
; offer_window takes none unless two are free: the rows above a wide window may
; take a narrow one before it is listed.
windows:         resb Window_size * MAX_WINDOWS
windows_allowed: resb 1
rows_saved:      resw 1
run_trace:       resw 1         ; the new Trace of move_rows' dx and bp, or 0

; Takes the rows above row cl, or from it on, out of two edges' clear rows.
; in:       bp = the right edge
%macro crowd_rows 3             ; the field, when it stays, the left edge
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
; out:      al = the rows that it takes them to be a window apart
; clobbers: dx
%macro count_close_rows 0
    mov al, 1
    cmp dh, WINDOW_COLUMNS
    jae %%counted
    times 4 add dx, dx
    mov al, dh
    xchg bx, dx
    mov bx, rows_to_part
    xlatb
    mov bx, dx
%%counted:
%endmacro

; in:       ax = a signed column, dh = 256ths of one
; out:      ax:dx = the same in bytes and 65,536ths
%macro bytes_and_fraction 0
    mov dl, 0
    %rep 2
        sar ax, 1
        rcr dx, 1
    %endrep
%endmacro

; Turns ds to the table of a pair of colours.
; in:       al = the pair
; clobbers: ax
%macro open_window_table 0
    mov ah, 0
    add ax, ax
    add ax, ax
    add ax, [ss:window_segment]
    mov ds, ax
%endmacro

; Stores a Window's rows, then the other Windows.
; in:       ax:bp = two rows' step, bh = the rows; di, a pushed word and cl =
;           the first row's place and colours; si:dx and ch = the second's
%macro store_both_banks 1       ; the entries of its loop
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
    open_window_table
    mov cx, 3 * WINDOW_STRIDE + 63
    call [cs:%1 + si]
    pop ax
    pop si
    pop di
    pop dx
    open_window_table
    call [cs:%1 + 2 + si]
    mov ax, ss
    mov ds, ax
    mov si, [windows_end]
    cmp si, windows
    je %%done
    jmp store_windows
%%done:
    ret
%endmacro

zone screen

; These three are for a trapezoid that may be narrower than a window.
; in:       bx, bp = its edges, ch = the row after its last
; clobbers: ax, cl, dx

; in:       cl = its rows less one, dx = how fast it narrows, 0 or less
crowd_from_top:
    neg dx
    count_close_rows
    stc
    sbb al, cl
    mov cl, ch
    jnc .crowd
    add cl, al
.crowd:
    crowd_rows Slot.clear, ae, bx
    ret

; For one or two rows, which it checks for crossing too. May jump to too_hard.
; in:       ax = the width on the first, carry if there is only one
check_short_rows:
    jb .last_row
    push ax
    call list_crossings_upwards
    pop ax
    inc cx
    cmp cl, ch
    jne .narrow
    cmp ah, 2 * WINDOW_COLUMNS
    jb .narrow
    sub ax, [bx + Edge.slope]
    add ax, [bp + Edge.slope]
.last_row:
    cmp ah, 2 * WINDOW_COLUMNS
    jb .narrow
    ret
.narrow:
    mov cl, ch
    mov al, [bx + Edge.top]
    cmp al, [bp + Edge.top]
    je crowd_from_top.crowd
    sub cl, 2
    jmp crowd_from_bottom.crowd

; in:       cl = the last row on which its edges are in order
crowd_from_bottom:
    mov dx, [bx + Edge.slope]
    sub dx, [bp + Edge.slope]
    count_close_rows
    inc cx
    sub cl, al
    jae .crowd
    mov cl, 0
.crowd:
    crowd_rows Slot.clear + 1, be, bx
    ret

; Notes what a window would save on a long run. If it may have one, and enough
; of its rows are clear, lists a Window for those, moves the others, and returns
; to the caller's caller.
; in:       what move_run takes, ax = Window.lead and Window.words
; clobbers: ax, es
offer_window:
    push di
    mov es, ax
    mov al, bl
    sub al, LONG_RUN_ROWS - 1
    mov ah, 0
    add [ss:rows_saved], ax
    mov di, [ss:run_trace]
    test di, di
    jz .refused
    mov di, [ss:di + Trace.slot]
    mov ax, es
    dec ah
    mov ax, [ss:di + Slot.clear]
    jnz .wide
.clear:
    not bl
    add bl, bh
    narrow_rows bl, bh
    sub ah, al
    jb .too_few
    cmp ah, WINDOW_ROWS
    jb .too_few
    cmp word [ss:windows_end], windows + Window_size * (MAX_WINDOWS - 1)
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
    narrow_rows bl, bh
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
    call move_rows
.no_rows_above:
    push ss
    pop es
    mov bx, di
    mov di, [ss:windows_end]
    mov ax, [ss:run_trace]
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
    mov [ss:windows_end], di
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
    jump_if ne, move_rows
    ret

; in:       es = the picture, si = [windows_end]; there are some
; clobbers: ax, bx, cx, dx, si, di, bp
store_windows:
    sub si, Window_size
    mov [windows_end], si
    lodsw
    xchg ax, di
    mov cx, [di + Trace.pattern]
    and cx, 0x0f0f
    mov bp, [di + Edge.slope]
    mov di, [di + Trace.slot]
    xor cx, [di + Slot.right]   ; the pairs of colours, for even and odd rows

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
    sub al, [si]                ; the window's left end
    sbb ah, ah
    bytes_and_fraction
    mov bl, [si]
    add bl, bl
    add bl, bl
    or dl, bl
    push dx
    mov bl, [si + Window.words - Window.lead]
    mov si, [row_starts + di + 2]
    mov di, [row_starts + di]
    add si, ax
    add di, ax

    xchg ax, bp
    mov dh, al
    mov al, ah
    cbw
    bytes_and_fraction
    pop bp
    xchg bp, dx                 ; ax:bp = one row's step, di:dx = the first row
    push dx
    add dx, bp
    adc si, ax                  ; si:dx = the second
    add bp, bp
    adc ax, ax
    add ax, PICTURE_ROW(2) - PICTURE_ROW(0) - 2
    dec bl
    jnz .wide
    store_both_banks narrow_window_entries
.wide:
    dec ax
    dec ax
    store_both_banks wide_window_entries

; dx has the window's place in the table in its top and bottom bits. ENTRIES
; says, by a count of rows, where to enter for half of them, rounded down.
%macro window_rows 3            ; the label before them, ENTRIES, a row's words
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
    %assign n 0
    %rep ROWS / 2 + 1
        times 2 dw %%end - n * (8 + %3) + 4        ; past the first step
        %assign n n + 1
    %endrep
    %undef n
%endmacro
    window_rows narrow_window_rows, narrow_window_entries, 1
    window_rows wide_window_rows, wide_window_entries, 2

; clobbers: ax, bx, cx, dx, si, di, bp, es
init_windows:
    mov es, [window_segment]
    xor di, di
    mov bp, leading_pixels
.place:
    xor bx, bx                  ; the colour on the right
.right:
    xor dx, dx                  ; and on the left
.left:
    mov si, bp
    mov cx, 2 * (WIDE_WINDOW_MOVE + 1)
    xor dx, bx
.word:
    lodsw
    and ax, dx
    xor ax, bx
    stosw
    loop .word
    add di, 64 - 4 * (WIDE_WINDOW_MOVE + 1)
    xor dx, bx
    add dx, 0x1111
    jnc .left
    add bx, 0x1111
    jnc .right
    add bp, 4
    test di, di
    jnz .place
    ret
