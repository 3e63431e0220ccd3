; Draws the traced polygon over what the tree holds.
;
; Each level has a routine of its own, bsp2d_insert_LEVEL. They and their
; helpers have
; in:       si = where the node is, bx, dx = its block, which the polygon
;           reaches; di = the first fresh split; es = ds
; out:      di
; clobbers: ax, bx, cx, dx, si, bp
;
; prefix: bsp2d_

; Both make the block solid. The first is for a large block, into which
; shortcuts may point, and forgets those.
; in:       ax = the node
bsp2d_cover_shortcuts:
    xchg ax, dx
    mov bp, di
    bsp2d_forget_shortcuts
    mov di, bp
    xchg ax, dx
bsp2d_cover_block:
    mov cx, [bsp2d_polygon_ink]
    mov [si], cx
    jmp bsp2d_free_node

; Only the side %1 of the polygon passes through the block. Draws it as a line,
; unless an earlier line would still show beside it: then jumps to bp, keeping
; every register but cx.
; in:       ax = the node, a solid or a line
%macro bsp2d_draw_side 1
    %ifidn %1, left
        %define BSP2D_SIDE 0
        %define BSP2D_INSIDE ah
    %else
        %define BSP2D_SIDE 2
        %define BSP2D_INSIDE al
    %endif
    mov cx, [bsp2d_kept_columns + BSP2D_SIDE]
    jcxz %%keep
%%kept:
    test ah, ah
    jnz %%over_line
    %if BSP2D_SIDE != 0
        mov ah, al
    %endif
    mov BSP2D_INSIDE, [bsp2d_polygon_ink]
    cmp al, ah
    je %%done
    mov bx, di
    bsp2d_take_block bsp2d_line_pool, Bsp2dLine_size
    mov [si], di
    stosw
    mov [di], cx
    mov di, bx
%%done:
    ret
%%keep:
    push di
    mov di, BSP2D_SIDE
    call bsp2d_keep_side
    pop di
    mov cx, [bsp2d_kept_columns + BSP2D_SIDE]
    jnc %%kept
%%divide:
    jmp bp
%%over_line:
    push si
    push di
    mov si, ax
    %if BSP2D_SIDE == 0
        mov di, [si + Bsp2dLine.columns]
        mov si, cx
    %else
        mov si, [si + Bsp2dLine.columns]
        mov di, cx
    %endif
    call bsp2d_check_order
    pop di
    pop si
    mov ax, [si]
    jc %%divide
    mov bx, ax
    mov cl, [bsp2d_polygon_ink]
    cmp cl, [bx + Bsp2dLine.inks + BSP2D_SIDE / 2]
    screen_jump_if e, bsp2d_cover_block
    mov [bx + Bsp2dLine.inks + 1 - BSP2D_SIDE / 2], cl
    mov ax, [bsp2d_kept_columns + BSP2D_SIDE]
    mov [bx + Bsp2dLine.columns], ax
    ret
%endmacro

; See bsp2d_draw_side.
bsp2d_draw_left_side:
    bsp2d_draw_side left
bsp2d_draw_right_side:
    bsp2d_draw_side right
%undef BSP2D_SIDE
%undef BSP2D_INSIDE

; Jumps to .crossed if, within the block, the first is right of the other.
; in:       %1, %2 = two lines' columns on a row, dx = a block's columns
%macro bsp2d_check_row 2
    cmp %1, %2
    jbe %%in_order
    cmp %1, dl
    jbe %%in_order
    cmp %2, dh
    jbe .crossed
%%in_order:
%endmacro

; in:       si, di = two lines' columns, bx, dx = a block
; out:      carry set if, within the block, the first is ever right of the other
; clobbers: ax, cx, si, di
bsp2d_check_order:
    push bx
    mov cx, [bx + Bsp2dBand.row_count]
    shr cx, 1
    mov bl, [bx + Bsp2dBand.rows]
    add si, bx
    add di, bx
.scan:
    repe cmpsw
    je .done
    mov ax, [si - 2]
    mov bx, [di - 2]
    bsp2d_check_row al, bl
    bsp2d_check_row ah, bh
    inc cx
    loop .scan
    clc
.done:
    pop bx
    ret
.crossed:
    stc
    pop bx
    ret

; Puts a split in place of a line.
; in:       ax, cx = its halves, bp = the line, si = where the line is
; out:      si = the split; keeps bx and dx
bsp2d_split_line:
    cmp ax, bp
    je .in_first
    cmp cx, bp
    je .halves_known
    xchg bp, [bsp2d_line_pool + Bsp2dPool.freed]
    push bx
    mov bx, [si]
    mov [bx], bp
    pop bx
    jmp .halves_known
.in_first:
    cmp cx, bp
    jne .halves_known
    push di
    bsp2d_take_block bsp2d_line_pool, Bsp2dLine_size
    mov cx, di
    xchg si, bp
    movsw
    movsw
    mov si, bp
    pop di
.halves_known:
    cmp di, [bsp2d_split_pool + Bsp2dPool.end]
    jae bsp2d_reuse_split
    mov [si], di
    mov si, di
    stosw
    mov [di], cx
    inc di
    inc di
    ret

; The same for any leaf, when the pool has no unused split left.
; in:       ax, cx = its halves, si = where the leaf is
; out:      si = the split; keeps bx and dx
bsp2d_reuse_split:
    push di
    mov di, bsp2d_split_pool
    call bsp2d_take_freed
    mov [si], di
    mov si, di
    stosw
    mov [di], cx
    pop di
    ret

; These two put a split in place of a solid and of a line. The first needs an
; unused split at di.
; in:       ax = the leaf, si = where it is; for a line, %1 = its level
; out:      si = the split; keeps bx and dx
%macro bsp2d_split_solid 0
    mov [si], di
    mov si, di
    stosw
    stosw
%endmacro

%macro bsp2d_split_line_at 1
    xchg ax, bp
    push si
    bsp2d_halve_line %1
    pop si
    call bsp2d_split_line
%endmacro

; Jumps to %2 unless the polygon reaches the block's columns in the band at %1.
%macro bsp2d_unless_reached 2
    cmp dh, [%1 + Bsp2dBand.left_low]
    jb %2
    cmp dl, [%1 + Bsp2dBand.right_high]
    jae %2
%endmacro

; Goes into the halves that the polygon reaches. It jumps or falls through to
; the next level for the last of them.
; in:       si = the split
%macro bsp2d_insert_halves 0
    %if BSP2D_HALVES_ROWS(bsp2d_level)
        add bx, bx
        bsp2d_unless_reached bx, %%lower_alone
        bsp2d_unless_reached bx + BSP2D_BAND_BYTES, %%upper_alone
        push si
        push bx
        push dx
        call bsp2d_insert_%[bsp2d_next]
        pop dx
        pop bx
        pop si
        add bl, BSP2D_BAND_BYTES
        lodsw
    %%upper_alone:
        jmp bsp2d_insert_%[bsp2d_next]
    %%neither:
        ret
    %%lower_alone:
        add bl, BSP2D_BAND_BYTES
        bsp2d_unless_reached bx, %%neither
        lodsw
    %else
        mov al, BSP2D_WIDTH_AT(bsp2d_next)
        add al, dl
        cmp al, [bx + Bsp2dBand.left_low]
        jbe %%right
        cmp al, [bx + Bsp2dBand.right_high]
        jb %%both
        sub dh, BSP2D_WIDTH_AT(bsp2d_next)
        jmp bsp2d_insert_%[bsp2d_next]
    %%both:
        push si
        push bx
        push dx
        sub dh, BSP2D_WIDTH_AT(bsp2d_next)
        call bsp2d_insert_%[bsp2d_next]
        pop dx
        pop bx
        pop si
    %%right:
        add dl, BSP2D_WIDTH_AT(bsp2d_next)
        lodsw
    %endif
%endmacro

%assign bsp2d_level BSP2D_ROOT_LEVEL
%rep BSP2D_TILE_LEVEL + 1 - BSP2D_ROOT_LEVEL
    %assign bsp2d_next bsp2d_level + 1
bsp2d_insert_%[bsp2d_level]:
    mov ax, [si]
    test ax, ax
    jns .leaf
    cmp dl, [bx + Bsp2dBand.left_high]
    jae .subdivided_left_clear
.subdivided:
    %if bsp2d_level == BSP2D_TILE_LEVEL
        jmp bsp2d_paint_tile
    %else
        xchg ax, si
    .halves:
        bsp2d_insert_halves
        jmp bsp2d_insert_%[bsp2d_next]
    %endif
.subdivided_left_clear:
    cmp dh, [bx + Bsp2dBand.right_low]
    jae .subdivided
    test byte [bx + Bsp2dBand.flags], BSP2D_PARTIAL_BAND
    jnz .subdivided
    %if bsp2d_level < BSP2D_SHORTCUT_LEVEL
        jmp bsp2d_cover_shortcuts
    %endif
.cover:
    jmp bsp2d_cover_block
.left_clear:
    mov cl, [bx + Bsp2dBand.flags]
    cmp dh, [bx + Bsp2dBand.right_low]
    jae .right_side
    test cl, BSP2D_PARTIAL_BAND
    jz .cover
    test cl, BSP2D_LEFT_BENDS
    jz .left_side
.right_side:
    test cl, BSP2D_RIGHT_BENDS
    jnz .open
    mov bp, .open
    jmp bsp2d_draw_right_side
.right_clear:
    test byte [bx + Bsp2dBand.flags], BSP2D_LEFT_BENDS
    jnz .open
.left_side:
    mov bp, .open
    jmp bsp2d_draw_left_side
.unchanged:
    ret
.leaf:
    cmp dl, [bx + Bsp2dBand.left_high]
    jae .left_clear
    cmp dh, [bx + Bsp2dBand.right_low]
    jb .right_clear
.open:
    cmp ax, [bsp2d_polygon_ink]
    je .unchanged
    %if bsp2d_level == BSP2D_TILE_LEVEL
        jmp bsp2d_open_tile
    %else
        test ah, ah
        jnz .open_line
        cmp di, [bsp2d_split_pool + Bsp2dPool.end]
        jae .reuse
        bsp2d_split_solid
        bsp2d_insert_halves
        jmp bsp2d_insert_%[bsp2d_next]
    .reuse:
        mov cx, ax
        call bsp2d_reuse_split
        jmp .halves
    .open_line:
        bsp2d_split_line_at bsp2d_level
        jmp .halves
    %endif
    %assign bsp2d_level bsp2d_level + 1
%endrep
