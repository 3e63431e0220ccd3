; Draws solids, lines and tiles in CGA memory. Only a byte's final value is ever
; stored, and CGA memory is never read.
;
; Every routine here has
; in:       bx, dx = the block, es = the page
; clobbers: ax, bx, cx, dx, si, di, bp
;
; prefix: bsp2d_

zone present

; Under rows:100, the viewport's bottom cuts the tiles of this band.
BSP2D_FOOT_BAND equ BSP2D_TILE_BANDS + ROWS / BSP2D_TILE_SIZE * BSP2D_BAND_BYTES

; From an even row to the next, and from an odd one.
%define BSP2D_ROW_STEP(parity) (SCREEN_ROW_START((parity) + 1) - \
    SCREEN_ROW_START(parity))

; out:      %1 = the block's first byte in CGA memory
; clobbers: dh
%macro bsp2d_find_block 1
    mov dh, bh
    mov %1, dx
    shr %1, 1
    shr %1, 1
    add %1, [bx + Bsp2dBand.cga]
%endmacro

; out:      ax = the block's width in bytes
%macro bsp2d_count_block_bytes 0
    mov al, dh
    sub al, dl
    mov ah, bh
    inc ax
    shr ax, 1
    shr ax, 1
%endmacro

; in:       di = a solid
bsp2d_fill_block:
    add di, di
    mov si, [di + bsp2d_ink_patterns]
    bsp2d_count_block_bytes
    xchg ax, bp
    bsp2d_find_block di
    mov dx, [bx + Bsp2dBand.row_count]
    mov bx, si
    mov si, SCREEN_ROW_START(2) - SCREEN_ROW_START(0)
    sub si, bp                  ; from past a row to the next in its bank
    shr dx, 1
    mov dh, dl
    push di
    mov al, bl
.even_row:
    mov cx, bp
    fill_bytes
    add di, si
    dec dl
    jnz .even_row
    pop di
    add di, BSP2D_ROW_STEP(0)
    mov al, bh
.odd_row:
    mov cx, bp
    fill_bytes
    add di, si
    dec dh
    jnz .odd_row
    ret

; Jumps to %1 after the fourth row of a tile that the viewport's bottom cuts.
%macro bsp2d_stop_at_foot 1
    %if ROWS % BSP2D_TILE_SIZE != 0 && bsp2d_row == ROWS % BSP2D_TILE_SIZE
        cmp bl, BSP2D_FOOT_BAND
        je %1
    %endif
%endmacro

; in:       di = a tile
bsp2d_draw_tile:
    mov si, di
    bsp2d_find_block di
%assign bsp2d_row 0
%rep BSP2D_TILE_SIZE
    bsp2d_stop_at_foot .done
    lodsw
    mov [es:di + SCREEN_ROW_START(bsp2d_row) - SCREEN_ROW_START(0)], ax
    %assign bsp2d_row bsp2d_row + 1
%endrep
.done:
    ret
%undef bsp2d_row

; Looks up the patterns on a line's two sides.
; in:       ax = a line's inks
; clobbers: ax, di
bsp2d_set_line_inks:
    mov [bsp2d_line_inks], ax
    push bx
    mov bl, ah
    mov ah, bh
    add ax, ax
    xchg ax, di
    add bx, bx
    mov ax, [di + bsp2d_ink_patterns]
    mov bx, [bx + bsp2d_ink_patterns]
    mov [bsp2d_left_patterns], ax
    mov [bsp2d_right_patterns], bx
    xor ax, bx
    mov [bsp2d_flip_patterns], ax
    pop bx
    ret

; The same, unless they are set already.
%macro bsp2d_use_line_inks 0
    cmp ax, [bsp2d_line_inks]
    je %%set
    call bsp2d_set_line_inks
%%set:
%endmacro

; Sets up the registers for drawing a line's rows.
; in:       ax = a line's inks, si = its columns, cx = the block's BSP2D_CLAMP;
;           if %1 is 1, bp = the columns of the line shown
; out:      si = its first column, [ds:bp + si] = that of the line shown,
;           bx = the block's table for xlatb, dx = its first byte in CGA memory,
;           ch = 0, [bsp2d_columns_end], and the inks' patterns
%macro bsp2d_open_line 1
    bsp2d_use_line_inks
    %if %1
        sub bp, si
    %endif
    mov dh, bh
    sub cx, dx
    shr dx, 1
    shr dx, 1
    add dx, [bx + Bsp2dBand.cga]
    mov ax, [bx + Bsp2dBand.row_count]
    mov bl, [bx + Bsp2dBand.rows]
    add si, bx
    add ax, si
    mov [bsp2d_columns_end], ax
    mov bx, cx
    mov ch, 0
%endmacro

; Takes a place in a block, as its clamp gives it, to the byte that it is in.
%macro bsp2d_to_bytes 1
    times 2 - BSP2D_CLAMP_SHIFT shr %1, 1
%endmacro

; in:       di = a line's place in the block, %1 = the row's parity
; out:      al = the byte that it is in
%macro bsp2d_shared_byte 1-2 bsp2d_masks_before
    mov al, [di + %2]
    and al, [bsp2d_flip_patterns + %1]
    xor al, [bsp2d_right_patterns + %1]
%endmacro

; Draws a whole row of a line's block.
; in:       as bsp2d_open_line leaves them, %1 = the row's parity
%macro bsp2d_draw_row 1
    mov di, dx
    lodsb
    xlatb
    mov cl, [bsp2d_block_bytes]
    test al, al
    jz %%right_ink
    cmp al, [bsp2d_block_width]
    jne %%both_inks
    mov al, [bsp2d_left_patterns + %1]
    jmp %%last_run
%%both_inks:
    mov cl, al
    push cx
    bsp2d_to_bytes cx
    mov al, [bsp2d_left_patterns + %1]
    fill_bytes
    mov cx, [bsp2d_block_bytes]
    add cx, dx
    sub cx, di
    pop ax
    %if COLUMNS != 64
        jz %%done
        xchg ax, di
        xchg ax, cx
        mov ah, al
        bsp2d_shared_byte %1
        mov di, cx
        stosb
        mov cl, ah
        mov ch, 0
        dec cx
    %endif
%%right_ink:
    mov al, [bsp2d_right_patterns + %1]
%%last_run:
    fill_bytes
%%done:
    add dx, BSP2D_ROW_STEP(%1)
%endmacro

; Draws the rows of one parity of a tile-sized line.
; in:       si = their first column, di = the block in CGA memory, bx = its
;           BSP2D_TILE_STEPS; %1 = the parity
%macro bsp2d_draw_narrow_rows 1
    mov cl, [bsp2d_flip_patterns + %1]
    mov ch, cl
    mov dl, [bsp2d_right_patterns + %1]
    mov dh, dl
    %assign bsp2d_row %1
    %rep BSP2D_TILE_SIZE / 2
        mov al, [si + bsp2d_row]
        xlatb
        cbw
        xchg ax, bp
        mov ax, [cs:bp + bsp2d_tile_masks]
        and ax, cx
        xor ax, dx
        mov [es:di + SCREEN_ROW_START(bsp2d_row) - SCREEN_ROW_START(0)], ax
        %assign bsp2d_row bsp2d_row + 2
    %endrep
    %undef bsp2d_row
%endmacro

; Draws a line of the last level, as if it were a tile.
; in:       di = the line
bsp2d_draw_narrow_line:
%if ROWS % BSP2D_TILE_SIZE != 0
    mov cx, BSP2D_CLAMP(BSP2D_TILE_LEVEL)
    cmp bl, BSP2D_FOOT_BAND
    screen_jump_if e, bsp2d_draw_line
%endif
    mov ax, [di + Bsp2dLine.inks]
    mov si, [di + Bsp2dLine.columns]
    bsp2d_use_line_inks
    bsp2d_find_block di
    mov bl, [bx + Bsp2dBand.rows]
    add si, bx
    mov bx, BSP2D_TILE_STEPS
    sub bx, dx
    bsp2d_draw_narrow_rows 0
    bsp2d_draw_narrow_rows 1
    ret

; in:       di = a line, cx = the block's BSP2D_CLAMP
bsp2d_draw_line:
    bsp2d_count_block_bytes
    mov [bsp2d_block_bytes], ax
    times 2 - BSP2D_CLAMP_SHIFT add al, al
    mov [bsp2d_block_width], al
    mov ax, [di + Bsp2dLine.inks]
    mov si, [di + Bsp2dLine.columns]
    bsp2d_open_line 0
.two_rows:
    bsp2d_draw_row 0
    bsp2d_draw_row 1
    cmp si, [bsp2d_columns_end]
    screen_jump_if b, .two_rows
    ret
