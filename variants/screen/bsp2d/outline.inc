; Traces a polygon: its sides' columns on each row, and their bounds in each
; band (see outline.h).
;
; prefix: bsp2d_

%if BSP2D_PADDED_ROWS != 2 * BSP2D_TILE_SIZE
    %error the padding reaches one tile band beyond the polygon, at most
%endif

; A side's heading: whether its column last rose or fell. The values are those
; that `sbb` leaves after comparing two columns.
BSP2D_RISING    equ 0
BSP2D_FALLING   equ 0xff
BSP2D_NOT_MOVED equ 1

; Lists a turn: a row on which a side stops moving right and moves left, or the
; reverse. A band with a turn in it cannot hold that side as a line.
; in:       flags = of comparing a column with the one before, whose address is
;           %1; bh = the heading
; out:      bh
; clobbers: ax
%macro bsp2d_follow_side 1
    je %%same_way
    sbb al, al
    cmp al, bh
    je %%same_way
    xchg al, bh
    cmp al, BSP2D_NOT_MOVED
    je %%first_move
    lea ax, [%1]
    xchg di, [bsp2d_turns_top]
    stosw
    xchg di, [bsp2d_turns_top]
    jmp %%same_way
%%first_move:
    mov [bsp2d_first_heading], bh
%%same_way:
%endmacro

; Stores a column, then steps to the next, with %1 (adc or sbb), for each row.
; The column is in the low byte and its fraction, a row ahead, in the high one,
; so that the fraction's carry arrives with the next step.
%macro bsp2d_step_rows 1
    times ROWS - 1 db 0xaa, %1, 0xc2
%endmacro
BSP2D_ADC_AX_DX equ 0x13
BSP2D_SBB_AX_DX equ 0x1b

; bsp2d_trace_edge, below, stores a side's columns and notes its turns.
; in:       bp = its first edge, bl = that edge's first column, ss:si = the rest
;           of its chain, di = where the column goes, bh = BSP2D_NOT_MOVED
; out:      si, di = the ends of the chain and the columns; if it has moved,
;           [bsp2d_first_heading] and bh = its last
; clobbers: ax, bl, cx, dx, bp
bsp2d_falling_rows:
    bsp2d_step_rows BSP2D_SBB_AX_DX
bsp2d_falling_rows_end:
    stosb
    jmp bsp2d_edge_stepped
bsp2d_rising_rows:
    bsp2d_step_rows BSP2D_ADC_AX_DX
bsp2d_rising_rows_end:
    stosb
bsp2d_edge_stepped:
    cmp al, bl
    bsp2d_follow_side bp
bsp2d_edge_followed:
    ss lodsw
    test ax, ax
    jz bsp2d_trace_edge.done
    xchg ax, bp
    mov bl, [bp + Edge.x + 1]
    cmp bl, [di - 1]
    bsp2d_follow_side di - 1
bsp2d_trace_edge:
    mov cx, [bp + Edge.top]
    sub ch, cl
    mov cl, ch
    mov ch, 0
    mov al, bl
    mov dx, [bp + Edge.slope]
    test dx, dx
    jz .vertical
    mov ah, [bp + Edge.x]
    js .falling
    mov bp, bsp2d_rising_rows_end + 3
    sub bp, cx
    add cx, cx
    sub bp, cx
    xchg dl, dh
    add ah, dh
    mov cx, bp
    mov bp, di
    jmp cx
.falling:
    mov bp, bsp2d_falling_rows_end + 3
    sub bp, cx
    add cx, cx
    sub bp, cx
    neg dx
    xchg dl, dh
    sub ah, dh
    mov cx, bp
    mov bp, di
    jmp cx
.vertical:
    rep stosb
    jmp bsp2d_edge_followed
.done:
    ret

; Traces a side, and notes in bsp2d_end_flags whether it turns where it meets
; the padding. Those turns are the commonest, and change no bounds.
; in:       ss:si = its chain, di = where its first column goes
;           %1 = its heading out of the padding above, %2 = its flag
; out:      si, di = the ends of the chain and the columns
; clobbers: ax, bx, cx, dx, bp
%macro bsp2d_trace_side 2
    ss lodsw
    xchg ax, bp
    mov bl, [bp + Edge.x + 1]
    mov bh, BSP2D_NOT_MOVED
    call bsp2d_trace_edge
    cmp bh, BSP2D_NOT_MOVED
    je %%turns_below
    cmp byte [bsp2d_first_heading], %1
    je %%straight_above
    or byte [bsp2d_end_flags], %2
%%straight_above:
    cmp bh, %1
    jne %%done
%%turns_below:
    or byte [bsp2d_end_flags + 1], %2
%%done:
%endmacro

; Stores the lower and the higher of two columns.
%macro bsp2d_store_range 2
    mov al, %1
    mov ah, %2
    cmp al, ah
    jbe %%in_order
    xchg al, ah
%%in_order:
    bsp2d_mask_columns ax
    stosw
%endmacro

; Stores the range that holds those of an upper and a lower band.
%macro bsp2d_join_ranges 0
    lodsw
    mov dx, [si + BSP2D_BAND_BYTES - 2]
    cmp al, dl
    jbe %%low_known
    mov al, dl
%%low_known:
    cmp ah, dh
    jae %%high_known
    mov ah, dh
%%high_known:
    stosw
%endmacro

; Marks the band at %1 as one that the polygon does not reach.
; clobbers: al
%macro bsp2d_miss_band 1
    mov word [%1 + Bsp2dBand.left_low], 0x00ff
    mov word [%1 + Bsp2dBand.right_low], 0x00ff
    mov al, [%1 + Bsp2dBand.flags_if_missed]
    mov [%1 + Bsp2dBand.flags], al
%endmacro

; in:       ss:si = a polygon, es = ds
; out:      its variables and tile bands; bx, bp = the first and last of those
; clobbers: ax, cx, dx, si, di
bsp2d_trace_polygon:
    ss lodsw
    mov dl, al
    mov dh, al
    mov [bsp2d_ink_even], dx
    mov dl, ah
    mov dh, ah
    mov [bsp2d_ink_odd], dx
    and ax, 0x0ff0
    or al, ah
    mov [bsp2d_polygon_ink], al
    xor ax, ax
    mov [bsp2d_kept_columns], ax
    mov [bsp2d_kept_columns + 2], ax
    mov [bsp2d_end_flags], ax
    mov word [bsp2d_turns_top], bsp2d_turn_list
    mov bp, [ss:si]
    mov al, [bp + Edge.top]
    mov [bsp2d_polygon_rows], al
    mov di, ax
    and di, BSP2D_PADDED_ROWS - 1
    add di, [bsp2d_store_next]
    push di
    neg ax
    add ax, di
    mov [bsp2d_left_columns], ax
    bsp2d_trace_side BSP2D_FALLING, BSP2D_LEFT_BENDS
    lea ax, [di - 1]
    sub ax, [bsp2d_left_columns]
    mov [bsp2d_polygon_rows + 1], al
    pop di
    add di, BSP2D_SIDE_BYTES
    bsp2d_trace_side BSP2D_RISING, BSP2D_RIGHT_BENDS

    ; A tile band's bounds are at its ends, once the polygon's first and last
    ; rows are copied there.
    mov si, [bsp2d_left_columns]
    mov cx, [bsp2d_polygon_rows]
    xor bx, bx
    mov bl, ch
    mov al, [bx + si]
    mov ah, [bx + si + BSP2D_SIDE_BYTES]
    or bl, BSP2D_TILE_SIZE - 1
    mov [bx + si], al
    mov [bx + si + BSP2D_SIDE_BYTES], ah
    lea bp, [bx + si]
    mov bl, cl
    mov al, [bx + si]
    mov ah, [bx + si + BSP2D_SIDE_BYTES]
    and bl, -BSP2D_TILE_SIZE
    add si, bx
    mov [si], al
    mov [si + BSP2D_SIDE_BYTES], ah
    shr bx, 1
    add bl, BSP2D_TILE_BANDS
    mov di, bx
.tile_band:
    mov [di + Bsp2dBand.flags], bh
    bsp2d_store_range [si], [si + BSP2D_TILE_SIZE - 1]
    bsp2d_store_range [si + BSP2D_SIDE_BYTES], \
        [si + BSP2D_SIDE_BYTES + BSP2D_TILE_SIZE - 1]
    add si, BSP2D_TILE_SIZE
    cmp si, bp
    jb .tile_band
    sub di, BSP2D_BAND_BYTES
    mov ax, [bsp2d_end_flags]
    test cl, BSP2D_PADDED_ROWS - 1
    jz .top_flagged
    test cl, BSP2D_TILE_SIZE - 1
    jz .starts_whole
    or al, BSP2D_PARTIAL_BAND
.starts_whole:
    mov [bx + Bsp2dBand.flags], al
.top_flagged:
    cmp ch, [di + Bsp2dBand.rows + 1]
    jne .ends_within
    test ch, BSP2D_TILE_SIZE
    jnz .flagged
    cmp ch, ROWS - 1
    jne .padded_below
    jmp .flagged
.ends_within:
    or ah, BSP2D_PARTIAL_BAND
.padded_below:
    or [di + Bsp2dBand.flags], ah
.flagged:
    mov cx, bx
    mov bp, di

    mov si, bsp2d_turn_list
    jmp .more_turns
.turn:
    lodsw
    xchg ax, bx
    mov al, [bx]
    sub bx, [bsp2d_left_columns]
    mov dx, BSP2D_LEFT_BENDS << 8 | Bsp2dBand.left_low
    cmp bx, BSP2D_SIDE_BYTES
    jb .side_known
    sub bx, BSP2D_SIDE_BYTES
    mov dx, BSP2D_RIGHT_BENDS << 8 | Bsp2dBand.right_low
.side_known:
    shr bx, 1
    and bl, -BSP2D_BAND_BYTES
    or [bx + BSP2D_TILE_BANDS + Bsp2dBand.flags], dh
    add bl, dl
    cmp al, [bx + BSP2D_TILE_BANDS]
    jae .not_lower
    mov [bx + BSP2D_TILE_BANDS], al
.not_lower:
    cmp al, [bx + BSP2D_TILE_BANDS + 1]
    jbe .more_turns
    mov [bx + BSP2D_TILE_BANDS + 1], al
.more_turns:
    cmp si, [bsp2d_turns_top]
    jb .turn
    mov bx, cx
    ret

; Merges a level's bands in pairs, and so on up to the root.
; in:       bx, bp = the first and last band of the level that has the polygon
; clobbers: ax, bx, cx, dx, si, di, bp
bsp2d_merge_bands:
    cmp bl, BSP2D_ROOT_BAND
    jne .level
    ret
.level:
    test bl, BSP2D_BAND_BYTES
    jz .starts_upper
    sub bl, BSP2D_BAND_BYTES
    bsp2d_miss_band bx
.starts_upper:
    mov si, bx
    shr bx, 1
    test bp, BSP2D_BAND_BYTES
    jnz .ends_lower
    add bp, BSP2D_BAND_BYTES
    mov di, bp
    bsp2d_miss_band di
.ends_lower:
    mov di, bx
.band:
    mov al, [si + Bsp2dBand.flags]
    or al, [si + BSP2D_BAND_BYTES + Bsp2dBand.flags]
    mov [di + Bsp2dBand.flags], al
    bsp2d_join_ranges
    bsp2d_join_ranges
    add si, BSP2D_BAND_BYTES
    cmp si, bp
    jb .band
    lea bp, [di - BSP2D_BAND_BYTES]
    jmp bsp2d_merge_bands

; Pads a side's columns, and keeps the polygon's in the store.
; in:       di = the side: 0 for the left, 2 for the right
; out:      carry set if the store is full; else the side's bsp2d_kept_columns
; clobbers: cx, di
bsp2d_keep_side:
    push ax
    push bx
    mov bx, [bsp2d_left_columns]
    mov cl, [bsp2d_polygon_rows + 1]
    mov ch, 0
    mov ax, cx
    or al, BSP2D_PADDED_ROWS - 1
    stc
    adc ax, bx
    cmp [bsp2d_store_limit], ax
    jb .done
    mov [bsp2d_store_next], ax
    mov al, 0xff
    test di, di
    jz .side_known
    inc ax
    add bx, BSP2D_SIDE_BYTES
.side_known:
    mov [di + bsp2d_kept_columns], bx
    mov di, cx
    lea di, [bx + di + 1]
    not cx
    and cx, BSP2D_PADDED_ROWS - 1
    rep stosb
    mov cl, [bsp2d_polygon_rows]
    mov di, cx
    and di, -BSP2D_PADDED_ROWS
    add di, bx
    and cx, BSP2D_PADDED_ROWS - 1
    rep stosb
.done:
    pop bx
    pop ax
    ret
