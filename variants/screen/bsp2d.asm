; screen:bsp2d: draws polygons into a tree of halved blocks, and presents the
; tree, or its differences with the tree that the page shows. The C++ headers
; in bsp2d/ explain the tree, the bands and the delta cases.
;
; The trees and their tables share one far segment, which is in ds throughout.
; While a tree is walked, these say which block a node stands for:
;   bx = its band, as an offset in the tables of bands (so bh = 0)
;   dl = its first column, dh = its last
;
; prefix: bsp2d_

%include "variants/screen/bsp2d/tree.inc"

zone screen

; See screen.h.
screen_init:
    mov es, [bsp2d_tree_segment]
    push es
    pop ds
    xor di, di
    mov cx, bsp2d_tables_end / 2
    xor ax, ax
    rep stosw
    dec ax
    mov di, bsp2d_all_left
    mov cx, ROWS / 2
    rep stosw
    call bsp2d_make_band_tables
    call bsp2d_make_byte_tables
    mov si, bsp2d_clamp_widths
    mov di, bsp2d_clamps
.clamp:
    cs lodsw
    xchg ax, bp
    call bsp2d_make_clamp
    cmp di, bsp2d_tile_steps
    jb .clamp
    mov bp, BSP2D_TILE_SIZE
    call bsp2d_make_clamp
    mov si, bsp2d_tile_steps
.step:
    times 1 + BSP2D_CLAMP_SHIFT shl byte [si], 1
    inc si
    cmp si, di
    jb .step
    mov word [bsp2d_next_tree], bsp2d_tree_layouts
    push ss
    pop ds
    ret

bsp2d_clamp_widths: dw 256, 128, 64, 32, 16, 8

; in:       bp = a block's width, di = where its table goes (see BSP2D_CLAMP)
; out:      di = the byte after the table
; clobbers: ax, bx
bsp2d_make_clamp:
    lea bx, [bp - 256]
.entry:
    xor ax, ax
    test bx, bx
    js .store
    mov ax, bx
    screen_mask_column al
    cmp ax, bp
    jb .store
    mov ax, bp
.store:
    times BSP2D_CLAMP_SHIFT shr ax, 1
    stosb
    inc bx
    cmp bx, 256
    jl .entry
    ret

; Fills in what never changes about each band.
; clobbers: ax, bx, cx, dx, si, bp
bsp2d_make_band_tables:
    mov bx, BSP2D_BAND_BYTES
    mov bp, 256                 ; the height
.level:
    xor si, si                  ; the first row
.band:
    lea cx, [bp + si]
    cmp cx, ROWS
    jbe .ends
    mov cx, ROWS
.ends:
    mov ax, si
    mov ah, cl
    dec ah
    sub cx, si
    ja .in_view
    mov al, ah
    jmp .store
.in_view:
    mov dl, BSP2D_PARTIAL_BAND
    cmp bp, BSP2D_PADDED_ROWS
    jb .padded
    mov dl, BSP2D_PARTIAL_BAND | BSP2D_LEFT_BENDS | BSP2D_RIGHT_BENDS
.padded:
    mov [bx + Bsp2dBand.flags_if_missed], dl
    mov [bx + Bsp2dBand.row_count], cx
.store:
    mov [bx + Bsp2dBand.rows], ax
    mov ah, (SCREEN_ROW_START(2) - SCREEN_ROW_START(0)) / 2
    mul ah
    add ax, SCREEN_ROW_START(0)
    mov [bx + Bsp2dBand.cga], ax
    add bx, BSP2D_BAND_BYTES
    add si, bp
    cmp si, 256
    jb .band
    shr bp, 1
    cmp bp, BSP2D_TILE_SIZE
    jae .level
    ret

; Fills bsp2d_ink_patterns and the masks.
; clobbers: ax, bx, cx, dx, di
bsp2d_make_byte_tables:
    mov di, bsp2d_ink_patterns
    xor bx, bx
.ink:
    mov al, bl
    mov ah, bl
    and ax, 0x0ff0
    mov dx, ax
    mov cl, 4
    rol dl, cl
    rol dh, cl
    or ax, dx
    stosw
    mov cl, bl
    and cl, 3
    add cl, cl
    mov al, 0xff
    shr al, cl
    not al
    mov [bx + bsp2d_masks_before], al
    sar al, 1
    sar al, 1
    or al, 0xc0
    mov [bx + bsp2d_masks_through], al
    inc bl
    jnz .ink
    ret

; See screen.h.
screen_draw:
    mov ds, [bsp2d_tree_segment]
    push ds
    pop es
    mov bp, si
    mov si, [bsp2d_next_tree]
    mov di, bsp2d_tree_state
    push cx
    mov cx, BSP2D_TREE_STATE_BYTES / 2
.state:
    cs lodsw
    stosw
    loop .state
    bsp2d_forget_shortcuts
    pop cx
    cmp si, bsp2d_tree_layouts + BSP2D_TREE_COUNT * BSP2D_TREE_STATE_BYTES
    jb .next_known
    mov si, bsp2d_tree_layouts
.next_known:
    mov [bsp2d_next_tree], si
    jcxz .present
.polygon:
    push cx
    push bp
    mov si, [bp]
    call bsp2d_trace_polygon
    call bsp2d_insert_polygon
    pop bp
    pop cx
    inc bp
    inc bp
    loop .polygon
.present:
    call bsp2d_present_tree
    push ss
    pop ds
    ret

%include "variants/screen/bsp2d/outline.inc"
%include "variants/screen/bsp2d/tiles.inc"
%include "variants/screen/bsp2d/insert.inc"
%include "variants/screen/bsp2d/small.inc"
%include "variants/screen/bsp2d/leaves.inc"
%if PRESENT_DELTA
    %include "variants/screen/bsp2d/changes.inc"
%endif
%include "variants/screen/bsp2d/present.inc"
