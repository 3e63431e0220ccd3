; Makes the inner loops' tables and unrolls their code, once at the start.

section .data
; By a column: four bytes with the pixels left of it set.
leading_pixels:
%assign n 0
%rep 17
    %assign bits 0xffffffff << (32 - 2 * (n & COLUMN_MASK))
    db (bits >> 24) & 0xff, (bits >> 16) & 0xff, (bits >> 8) & 0xff, bits & 0xff
    %assign n n + 1
%endrep
%undef n
%undef bits

%if COLUMNS == 256
    CREEP_BITS equ 0x030c30c0   ; of a byte's four columns
%elif COLUMNS == 128
    CREEP_BITS equ 0x0f0ff0f0
%else
    CREEP_BITS equ 0xffffffff
%endif

zone screen

; clobbers: all but ds
init_move_tables:
    call unroll
    call init_segments
    call init_creep_tables
    mov es, [span_segment]
    xor di, di
    call fill_byte_lanes
    mov di, SPAN_BITS
    mov bp, 0xffff
    mov cl, STRIDE_COLUMNS + 1
    call fill_bit_lanes
    mov di, FIRST_PATTERN_TABLE
    mov bp, 0x1111
.pattern:
    mov ax, bp
    swap_pixels ax
    cmp ax, bp
    jb .next
    call fill_pattern_table
    call fill_pattern_table
    add di, PATTERN_TABLE_BYTES
.next:
    add bp, 0x1111
    jnc .pattern
    ret

; Copies each loop's first two rows to all the others.
; clobbers: all but ds
unroll:
    mov si, unrolled_loops
    push cs
    pop es
    lodsw
.loop:
    xchg ax, bx
    lodsw
    xchg ax, bp
    lodsw
    push si
    push ax
    mul bp
    xchg ax, cx
    mov si, bx
    lea di, [bp + si]
    push cs
    pop ds
    rep movsb
    push ss
    pop ds
    pop dx
    pop si
    lodsw
.address:
    xchg ax, di
    mov ax, [es:di]
    mov cx, dx
.pair:
    add di, bp
    add ax, PICTURE_ROW(2) - PICTURE_ROW(0)
    mov [es:di], ax
    loop .pair
    lodsw
    test ax, ax
    jnz .address
    lodsw
    test ax, ax
    jnz .loop
    ret

; Fills row_segments and end_segments.
; clobbers: ax, bx, cx, di, es
init_segments:
    push ds
    pop es
%if PICTURES == 1
    mov bx, [picture + Picture.segment]
%else
    xor bx, bx
%endif
    mov di, row_segments
    mov ax, bx
    mov cx, ROWS / 2
.rows:
    stosw
    add ax, (PICTURE_ROW(1) - PICTURE_ROW(0)) / 16
    stosw
    sub ax, (PICTURE_ROW(1) - PICTURE_ROW(2)) // 16
    loop .rows
    mov di, end_segments
    lea ax, [bx - (PICTURE_ROW(END_ROW) - PICTURE_ROW(0)) / 16]
    mov cl, ROWS / 2 + 1
.ends:
    stosw
    add ax, (PICTURE_ROW(2) - PICTURE_ROW(0)) / 16
    loop .ends
    ret

; clobbers: ax, cx, dx, si, di, es
init_creep_tables:
    mov es, [creep_segment]
    mov di, CREEP_COLUMNS / 2
    mov si, column_bytes
    mov cx, 256 / 2
    rep movsw
    mov dx, 0x1111
.pattern:
    call .table
    call .table
    add dx, 0x1111
    jnc .pattern
    ret
.table:
    mov cl, VIEWPORT_BYTES
.byte:
    mov ax, CREEP_BITS & 0xffff
    and ax, dx
    stosw
    mov ax, CREEP_BITS >> 16
    and ax, dx
    stosw
    loop .byte
    swap_pixels dx
    ret

; in:       es:di = a pattern's table, bp = its even rows' byte, twice
; out:      di, bp = the same for its odd rows
; clobbers: ax, bx, cx, dx, si
fill_pattern_table:
    push di
    mov cl, GLIDE_COLUMNS + 1
    call fill_bit_lanes
    pop di
    mov bx, bp
    and bx, PATTERN_KEY
    mov [pattern_tables + bx], di
    mov ax, bp
    mov [es:di + Pattern.even], ax
    swap_pixels bp
    mov bx, bp
    mov ah, bh
    mov [es:di + Pattern.both], ax
    and ax, 15
    add al, al
    dec ax
    xchg al, ah
    mov [es:di + Pattern.creep], ax
    mov ax, [creep_segment]
    mov [es:di + Pattern.creep + 2], ax
    xor di, ODD_ROWS
    ret

; in:       es:di = a table, cl = its lanes, bp = the pattern of their bits
; clobbers: ax, bx, cx, dx, si, di
fill_bit_lanes:
    mov si, leading_pixels
.lane:
    xor bx, bx
.place:
    mov ax, [leading_pixels + bx]
    xor ax, [bx + si]
    and ax, bp
    xor dx, dx
    call fill_place
    jne .place
    dec cl
    jnz .lane
    ret

; in:       es:di = the table of bytes
; clobbers: ax, bx, cx, dx, si, di
fill_byte_lanes:
    mov cl, STRIDE_COLUMNS + 1
    mov si, leading_pixels
.lane:
    xor bx, bx
.place:
    mov ah, [bx + si + 2]
    mov al, 0
    mov dx, 1
    call fill_place
    jne .place
    dec cl
    jnz .lane
    ret

; Fills the entries of a lane for spans that start at one place in their byte.
; in:       es:di = the first, ax = its value, dx = what to add for each byte,
;           bx = four times the place, si = leading_pixels for the lane's width
; out:      bx, si and di for the next place; zero if that is in the next lane
; clobbers: ax, ch
fill_place:
    push di
    mov ch, VIEWPORT_BYTES
.byte:
    stosw
    add di, 4 * (LANE + 2) - 2
    add ax, dx
    dec ch
    jnz .byte
    pop di
    add di, LANE + 2
    add bx, 4
    cmp bx, 4 * 4
    jne .done
    lea di, [di + LANE - 4 * (LANE + 2)]
    lea si, [si + 4]
.done:
    ret
