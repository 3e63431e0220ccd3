; Draws a small polygon tile by tile, finding each 8x8 block from the bits of
; its position. That saves merging the bands, and the recursion.
;
; prefix: bsp2d_

; The bit of a tile's band or first column that picks its half of a block.
%define BSP2D_HALF_BIT(bsp2d_level) (128 >> ((bsp2d_level) / 2 + \
    BSP2D_HALVES_ROWS(bsp2d_level)))

; Splits the leaf of this level that a tile's block lies in.
%macro bsp2d_open_above_tile 0
.leaf_%[bsp2d_level]:
    test ah, ah
    jnz %%line
    cmp di, [bsp2d_split_pool + Bsp2dPool.end]
    jae %%reuse
    bsp2d_split_solid
    jmp .split_%[bsp2d_level]
%%reuse:
    mov cx, ax
    call bsp2d_reuse_split
    jmp .split_%[bsp2d_level]
%%line:
    push bx
    push dx
    times (BSP2D_TILE_LEVEL - bsp2d_level) / 2 shr bx, 1
    and bl, -BSP2D_BAND_BYTES
    and dl, -BSP2D_WIDTH_AT(bsp2d_level) & 0xff
    or dh, BSP2D_WIDTH_AT(bsp2d_level) - 1
    bsp2d_split_line_at bsp2d_level
    pop dx
    pop bx
    jmp .split_%[bsp2d_level]
%endmacro

; Goes down from the level %1 to the level %2, towards a tile's block.
; in, out:  si = where the node is
%macro bsp2d_descend 2
    %assign bsp2d_level %1
    %rep %2 - %1
        mov ax, [si]
        test ax, ax
        jns .to_leaf_%[bsp2d_level]
        xchg ax, si
    .split_%[bsp2d_level]:
        %if BSP2D_HALVES_ROWS(bsp2d_level)
            test bl, BSP2D_HALF_BIT(bsp2d_level)
        %else
            test dl, BSP2D_HALF_BIT(bsp2d_level)
        %endif
        jz .half_%[bsp2d_level]
        inc si
        inc si
    .half_%[bsp2d_level]:
        %assign bsp2d_level bsp2d_level + 1
    %endrep
%endmacro

; What bsp2d_descend jumps to where it meets a leaf.
%macro bsp2d_open_on_descent 2
    %assign bsp2d_level %1
    %rep %2 - %1
    .to_leaf_%[bsp2d_level]:
        jmp .leaf_%[bsp2d_level]
        %assign bsp2d_level bsp2d_level + 1
    %endrep
    %assign bsp2d_level %1
    %rep %2 - %1
        bsp2d_open_above_tile
        %assign bsp2d_level bsp2d_level + 1
    %endrep
%endmacro

; Goes straight down to one block of the last level, and draws there.
; in:       bx, dx = the block, di = the first fresh split
; out:      di
; clobbers: ax, bx, cx, dx, si, bp
bsp2d_insert_in_tile:
    mov al, dl
    times 4 shr al, 1
    xor al, bl
    and ax, 0x0e
    xor al, bl
    and al, 0x7e
    xchg ax, si
    mov cx, [si + bsp2d_shortcuts]
    jcxz .no_shortcut
    mov si, cx
.shortcut_level:
    bsp2d_descend BSP2D_SHORTCUT_LEVEL, BSP2D_TILE_LEVEL
    jmp bsp2d_insert_%[BSP2D_TILE_LEVEL]
.no_shortcut:
    jmp .from_root
    bsp2d_open_on_descent BSP2D_SHORTCUT_LEVEL, BSP2D_TILE_LEVEL
.from_root:
    push si
    mov si, bsp2d_tree_root
    bsp2d_descend BSP2D_ROOT_LEVEL, BSP2D_SHORTCUT_LEVEL
    xchg ax, si
    pop si
    mov [si + bsp2d_shortcuts], ax
    xchg ax, si
    jmp .shortcut_level
    bsp2d_open_on_descent BSP2D_ROOT_LEVEL, BSP2D_SHORTCUT_LEVEL

; Draws the polygon: tile by tile if it is small, else from the root.
; in:       bx, bp = its first and last tile band
; clobbers: ax, bx, cx, dx, si, di, bp
bsp2d_insert_polygon:
    lea ax, [bx + BSP2D_BAND_BYTES * (BSP2D_SMALL_BANDS - 1)]
    cmp bp, ax
    ja .large
    mov si, bx
.measure:
    mov ah, [si + Bsp2dBand.right_high]
    sub ah, [si + Bsp2dBand.left_low]
    jb .measured
    cmp ah, BSP2D_SMALL_COLUMNS
    ja .large
.measured:
    add si, BSP2D_BAND_BYTES
    cmp si, bp
    jbe .measure
    mov [bsp2d_last_band], bp
    mov di, [bsp2d_split_pool + Bsp2dPool.fresh]
.band:
    mov dl, [bx + Bsp2dBand.left_low]
    cmp dl, [bx + Bsp2dBand.right_high]
    jae .next_band
    and dl, -BSP2D_TILE_SIZE
.tile:
    mov dh, dl
    or dh, BSP2D_TILE_SIZE - 1
    push bx
    push dx
    call bsp2d_insert_in_tile
    pop dx
    pop bx
    add dl, BSP2D_TILE_SIZE
    jc .next_band
    cmp dl, [bx + Bsp2dBand.right_high]
    jb .tile
.next_band:
    add bl, BSP2D_BAND_BYTES
    cmp bl, [bsp2d_last_band]
    jbe .band
    mov [bsp2d_split_pool + Bsp2dPool.fresh], di
    ret
.large:
    call bsp2d_merge_bands
    mov si, bsp2d_tree_root
    mov di, [bsp2d_split_pool + Bsp2dPool.fresh]
    mov bx, BSP2D_ROOT_BAND
    mov dx, 0xff00
    call bsp2d_insert_%[BSP2D_ROOT_LEVEL]
    mov [bsp2d_split_pool + Bsp2dPool.fresh], di
    ret
