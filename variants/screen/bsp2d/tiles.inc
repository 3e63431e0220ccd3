; Paints the sixteen 4x1 leaves of a subdivided 8x8 node.
;
; prefix: bsp2d_

; At 256 * left + right, each as bsp2d_tile_steps gives it: the pixels of a
; tile's row from `left` up to `right`, in the order of CGA memory.
bsp2d_tile_masks:
%assign bsp2d_left 0
%rep BSP2D_TILE_SIZE + 1
    times 512 * bsp2d_left - ($ - bsp2d_tile_masks) db 0
    %assign bsp2d_right 0
    %rep BSP2D_TILE_SIZE + 1
        %assign bsp2d_mask (0xffff >> 2 * bsp2d_left) & ~(0xffff >> 2 * \
            bsp2d_right)
        db bsp2d_mask >> 8, bsp2d_mask & 0xff
        %assign bsp2d_right bsp2d_right + 1
    %endrep
    %assign bsp2d_left bsp2d_left + 1
%endrep
%undef bsp2d_left
%undef bsp2d_right
%undef bsp2d_mask

BSP2D_TILE_STEPS equ bsp2d_tile_steps + 256 - BSP2D_TILE_SIZE

; Each of these paints a row with the pattern in %1, and moves on to the next.
; in:       si = the address of the row's column, di = the tile's row,
;           bx = BSP2D_TILE_STEPS less the tile's first column
; clobbers: ax, bp
%macro bsp2d_paint_after_row 1  ; right of the column
    lodsb
    xlatb
    cbw
    xchg ax, bp
    mov ax, [di]
    xor ax, %1
    and ax, [cs:bp + bsp2d_tile_masks]
    xor ax, %1
    stosw
%endmacro

%macro bsp2d_paint_before_row 1 ; left of the column
    lodsb
    xlatb
    cbw
    bsp2d_paint_masked_row %1
%endmacro

%macro bsp2d_paint_between_row 1 ; from the left side's to the right side's
    lodsb
    xlatb
    mov ah, al
    mov al, [si + BSP2D_SIDE_BYTES - 1]
    xlatb
    bsp2d_paint_masked_row %1
%endmacro

%macro bsp2d_paint_masked_row 1
    xchg ax, bp
    mov ax, [di]
    xor ax, %1
    and ax, [cs:bp + bsp2d_tile_masks]
    xor ax, [di]
    stosw
%endmacro

; Makes the routine %1_N, which paints N rows, the last with dx and the one
; before with cx, then pops di and returns; and their table, %1_entries.
%macro bsp2d_tile_painter 1
    %assign bsp2d_count BSP2D_TILE_SIZE
    %rep BSP2D_TILE_SIZE / 2
        %1_%[bsp2d_count]:
        %1_row cx
        %assign bsp2d_count bsp2d_count - 1
        %1_%[bsp2d_count]:
        %1_row dx
        %assign bsp2d_count bsp2d_count - 1
    %endrep
    pop di
    ret
    %1_entries:
    %rep BSP2D_TILE_SIZE
        %assign bsp2d_count bsp2d_count + 1
        dw %1_%[bsp2d_count]
    %endrep
%endmacro

bsp2d_tile_painter bsp2d_paint_after
bsp2d_tile_painter bsp2d_paint_before
bsp2d_tile_painter bsp2d_paint_between
%undef bsp2d_count

; in:       si = an ink's place in bsp2d_ink_patterns
; out:      cx, dx = its rows of a tile, even and odd
%macro bsp2d_tile_patterns 0
    mov cx, [si + bsp2d_ink_patterns]
    mov dx, cx
    mov ch, cl
    mov dl, dh
%endmacro

; in:       al = an ink, di = a tile
; out:      di = the byte after it
; clobbers: ax, cx
%macro bsp2d_flood_tile 0
    mov ah, 0
    add ax, ax
    xchg ax, di
    mov cx, [di + bsp2d_ink_patterns]
    xchg ax, di
    mov al, cl
    mov ah, cl
    mov cl, ch
    %rep BSP2D_TILE_SIZE - 1
        stosw
        xchg ax, cx
    %endrep
    stosw
%endmacro

; Turns a solid or a line into a tile, then goes on as bsp2d_paint_tile.
; in:       si = where the node is, ax = the node
bsp2d_open_tile:
    push di
    bsp2d_take_block bsp2d_tile_pool, BSP2D_TILE_BYTES
    mov [si], di
    test ah, ah
    jnz .line
    bsp2d_flood_tile
    sub di, BSP2D_TILE_BYTES
    jmp bsp2d_paint_tile.saved
.line:
    push bx
    push dx
    mov si, ax
    xchg ax, [bsp2d_line_pool + Bsp2dPool.freed]
    xchg ax, [si + Bsp2dLine.inks]
    mov bp, [si + Bsp2dLine.columns]
    mov bl, [bx + Bsp2dBand.rows]
    add bp, bx
    mov bl, ah
    add bx, bx
    mov si, bx
    bsp2d_flood_tile
    sub di, BSP2D_TILE_BYTES
    mov dh, 0
    mov bx, BSP2D_TILE_STEPS
    sub bx, dx
    bsp2d_tile_patterns
    mov si, bp
    call .right_ink
    pop dx
    pop bx
    jmp bsp2d_paint_tile.saved
.right_ink:
    push di
    jmp bsp2d_paint_after_8

; Draws the polygon on a tile.
; in:       ax = the tile, bx, dx = its block
; clobbers: ax, bx, cx, dx, si, bp
bsp2d_paint_tile:
    push di
    xchg ax, di
.saved:
    mov si, [bsp2d_left_columns]
    mov bp, bsp2d_paint_after_entries
    cmp dh, [bx + Bsp2dBand.right_low]
    jb .sides_known
    mov bp, bsp2d_paint_between_entries
    cmp dl, [bx + Bsp2dBand.left_high]
    jb .sides_known
    mov bp, bsp2d_paint_before_entries
    add si, BSP2D_SIDE_BYTES
.sides_known:
    mov ax, [bx + Bsp2dBand.rows]
    mov cx, [bsp2d_polygon_rows]
    cmp al, cl
    jae .top_known
    sub cl, al
    add al, cl
    mov bl, cl
    add di, bx
    add di, bx
.top_known:
    cmp ah, ch
    jbe .bottom_known
    mov ah, ch
.bottom_known:
    mov bl, al
    add si, bx
    mov bl, ah
    sub bl, al
    add bx, bx
    add bp, bx
    mov dh, bh
    mov bx, BSP2D_TILE_STEPS
    sub bx, dx
    mov cx, [bsp2d_ink_even]
    mov dx, [bsp2d_ink_odd]
    sahf                        ; carry: the last row is odd
    jc .paint
    xchg cx, dx
.paint:
    jmp [cs:bp]
