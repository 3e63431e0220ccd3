; The far segment of screen:bsp2d, its pools, and how a line is halved.
;
; A node is a word. Below 100h it is a solid's ink, and below 8000h the address
; of a TreeLine. From there on it is subdivided: the address of two nodes, or at the
; last level of a tile's eight rows.

%if ROWS == 200
    %assign ROOT_LEVEL 0
%else
    %assign ROOT_LEVEL 1
%endif
%define WIDTH_AT(level) (256 >> ((level) / 2))
%define HALVES_ROWS(level) ((level) % 2 == 0)
TILE_SIZE   equ WIDTH_AT(TILE_LEVEL)
TILE_BYTES  equ 2 * TILE_SIZE
SPLIT_BYTES equ 4
%assign SHORTCUT_LEVEL 6
SHORTCUT_WIDTH equ WIDTH_AT(SHORTCUT_LEVEL)
SHORTCUT_COUNT equ 256 / SHORTCUT_WIDTH * (ROWS / SHORTCUT_WIDTH + 1)

struc TreeLine
    .inks:    resb 2            ; left, then right
    .columns: resw 1            ; the address that row 0's column would have
endstruc

struc Pool
    .fresh: resw 1              ; the first block that was never used
    .end:   resw 1
    .freed: resw 1              ; a list, through each block's first word
endstruc

; Three tables of four bytes a band. The first holds the polygon's bounds.
BAND_BYTES equ 4
ROOT_BAND  equ BAND_BYTES << ROOT_LEVEL
TILE_BANDS equ BAND_BYTES * 256 / TILE_SIZE
struc Band
    .left_low:        resb 1
    .left_high:       resb 1
    .right_low:       resb 1
    .right_high:      resb 256 - 3
    .flags:           resb 1
    .flags_if_missed: resb 1    ; 0 for a band below the viewport
    .rows:            resb 256 - 2  ; its first and last in the viewport
    .cga:             resw 1    ; where its first row starts
    .row_count:       resb 256 - 2
endstruc

; For each width, a table takes a column less a block's first to the nearest
; place in the block, from 0 to the width: in bytes under columns:64.
CLAMP_SHIFT equ 2 * (COLUMNS == 64)
%define CLAMP(level) (clamps + 512 * ((level) / 2) - 256 + WIDTH_AT(level))

; From a left side's columns to the right side's. A polygon that does not fit
; is traced in the rows beyond those that are kept.
SIDE_BYTES equ ROWS_KEPT + ROWS + PADDED_ROWS
; The lower half of a block at the viewport's foot may hold a line too.
LINE_POOL_BYTES  equ TreeLine_size * (MOST_LEAVES + 32)
TILE_POOL_BYTES  equ TILE_BYTES * MOST_LEAVES
SPLIT_POOL_BYTES equ SPLIT_BYTES * MOST_SPLITS

absolute 0
                resb Band_size
ink_patterns:   resw 256        ; the even and the odd pattern
masks_before:   resb 256        ; by column: the bits of its byte left of it
masks_through:  resb 256        ; the same with the column's own
all_left:       resb ROWS       ; the columns of lines that miss every block
all_right:      resb ROWS
clamps:         resb 6 * 512 - (512 - TILE_SIZE)
tile_steps:     resb 512 - TILE_SIZE    ; a tile's clamp, in pixels, doubled

next_tree:      resw 1          ; the next frame's entry in tree_layouts
shown_roots:    resw PAGES
tree_state:
tree_root:      resw 1
line_pool:      resb Pool_size
tile_pool:      resb Pool_size
split_pool:     resb Pool_size
abandoned_top:  resw 1
store_next:     resw 1          ; see ColumnStore
store_limit:    resw 1
TREE_STATE_BYTES equ $ - tree_state

; For each block of SHORTCUT_LEVEL, row by row: where its node is, if known.
shortcuts:      resw SHORTCUT_COUNT

; The polygon that is being drawn.
polygon_ink:    resw 1          ; as a solid node
ink_even:       resw 1          ; as rows of a tile
ink_odd:        resw 1
polygon_rows:   resb 2          ; its first and last
left_columns:   resw 1
kept_columns:   resw 2          ; for each side, 0 until a line has used it
end_flags:      resb 2          ; for its first and last band
first_heading:  resw 1
last_band:      resw 1
turns_top:      resw 1

; The presenter's.
leaf_halves:    resw 2          ; a solid or a line, as if it were a split
line_inks:      resw 1          ; whose patterns the next three words hold
left_patterns:  resb 2
right_patterns: resb 2
flip_patterns:  resb 2          ; the two, XORed
columns_end:    resw 1
block_bytes:    resw 1
block_width:    resw 1          ; as its clamp gives it: 0 for the widest
tables_end:
%define fenced_segment tree_segment

; Freed splits that still hold their halves. Each is here at most once.
abandoned:      resw MOST_SPLITS
turn_list:      resw 2 * ROWS   ; a side turns at most once a row
side_stores:    resb TREE_COUNT * 2 * SIDE_BYTES
line_pools:     resb TREE_COUNT * LINE_POOL_BYTES
%undef fenced_segment
LOW_BYTES equ $

TILE_POOLS  equ 0x8000
SPLIT_POOLS equ TILE_POOLS + TREE_COUNT * TILE_POOL_BYTES
TREE_SEGMENT_BYTES equ SPLIT_POOLS + TREE_COUNT * SPLIT_POOL_BYTES

section .text
%if LOW_BYTES > TILE_POOLS || TREE_SEGMENT_BYTES > 0xffff
    %error the trees do not fit their segment
%endif
far_space tree_segment, TREE_SEGMENT_BYTES

zone screen

%macro empty_pool 2             ; the first tree's, the bytes of each
    dw %1 + tree * %2, %1 + (tree + 1) * %2, 0
%endmacro

; tree_state, as each tree starts a frame.
tree_layouts:
%assign tree 0
%rep TREE_COUNT
    dw 0
    empty_pool line_pools, LINE_POOL_BYTES
    empty_pool TILE_POOLS, TILE_POOL_BYTES
    empty_pool SPLIT_POOLS, SPLIT_POOL_BYTES
    dw abandoned
    dw side_stores + tree * 2 * SIDE_BYTES
    dw side_stores + tree * 2 * SIDE_BYTES + ROWS_KEPT
    %assign tree tree + 1
%endrep
%undef tree

; clobbers: ax, cx, di
%macro forget_shortcuts 0
    mov di, shortcuts
    mov cx, SHORTCUT_COUNT
    xor ax, ax
    rep stosw
%endmacro

; in:       %1 = a pool, %2 = the size of its blocks
; out:      di = a block
%macro take_block 2
    mov di, [%1 + Pool.fresh]
    cmp di, [%1 + Pool.end]
    jb %%fresh
    mov di, %1
    call take_freed
    sub word [%1 + Pool.fresh], %2
%%fresh:
    add word [%1 + Pool.fresh], %2
%endmacro

; Takes a block from a pool that has no fresh one. The pool holds as many as a
; tree can use, so there is one in its list or under an abandoned split.
; in:       di = the pool
; out:      di = the block
take_freed:
    push ax
    push bx
    jmp .try
.empty_a_split:
    sub word [abandoned_top], 2
    mov bx, [abandoned_top]
    mov bx, [bx]
    push word [bx + 2]
    push word [bx]
    mov ax, bx
    xchg ax, [split_pool + Pool.freed]
    mov [bx], ax
    pop ax
    call free_node
    pop ax
    call free_node
.try:
    mov bx, [di + Pool.freed]
    test bx, bx
    jz .empty_a_split
    mov ax, [bx]
    mov [di + Pool.freed], ax
    mov di, bx
    pop bx
    pop ax
    ret

; Takes constant time: a split's halves are left to take_freed.
; in:       ax = a node
; clobbers: ax, bx
free_node:
    test ah, ah
    jz .done
    mov bx, ax
    js .subdivided
    xchg ax, [line_pool + Pool.freed]
    mov [bx], ax
.done:
    ret
.subdivided:
    cmp ax, SPLIT_POOLS
    jae .split
    xchg ax, [tile_pool + Pool.freed]
    mov [bx], ax
    ret
.split:
    mov bx, [abandoned_top]
    mov [bx], ax
    add word [abandoned_top], 2
    ret

; Rounds both columns of a word down under columns:128 and columns:64.
%macro mask_columns 1
    %if COLUMNS != 256
        and %1, COLUMN_MASK * 0x101
    %endif
%endmacro

; in:       %1 = a letter: that register holds two rows; si = a line's columns
; out:      the register holds their columns
; clobbers: bl
%macro look_up_ends 1
    mov bl, %1l
    mov %1l, [bx + si]
    mov bl, %1h
    mov %1h, [bx + si]
    mask_columns %1x
%endmacro

; Finds what the left and the right half of a line's block hold.
; in:       bp = the line, bx = the band, al = the right half's first column
; out:      ax, cx = the halves, each a solid or the line
; clobbers: si
halve_line_columns:
    mov si, [ds:bp + TreeLine.columns]
    mov cx, [bx + Band.rows]
    mov ah, bl
    look_up_ends c
    mov bl, ah
    cmp cl, al
    jb .starts_left
    cmp ch, al
    jb .ends_left
    mov ah, al
    cmp cx, ax
    mov al, [ds:bp + TreeLine.inks]
    mov ah, bh
    je .right_solid
    mov cx, bp
    ret
.ends_left:
    mov ch, cl
.starts_left:
    cmp ch, al
    mov ax, bp
    jbe .right_solid
    mov cx, bp
    ret
.right_solid:
    mov cl, [ds:bp + TreeLine.inks + 1]
    mov ch, bh
    ret

; in:       %1 = a letter: that register holds a block's first and last row;
;           bp = a line, si = its columns, dx = the block's columns
; out:      the register holds a solid, or the line
; clobbers: bl
%macro line_within 1
    look_up_ends %1
    cmp %1l, dl
    ja %%not_left_of_it
    cmp %1h, dl
    ja %%line
    mov %1l, [ds:bp + TreeLine.inks + 1]
    jmp %%solid
%%line:
    mov %1x, bp
    jmp %%done
%%not_left_of_it:
    cmp %1l, dh
    jbe %%line
    cmp %1h, dh
    jbe %%line
    mov %1l, [ds:bp + TreeLine.inks]
%%solid:
    mov %1h, bh
%%done:
%endmacro

; Finds what the upper and the lower half of a line's block hold.
; in:       bp = the line, bx, dx = the block
; out:      ax, cx = the halves, each a solid or the line
; clobbers: si
halve_line_rows:
    push bx
    mov si, [ds:bp + TreeLine.columns]
    add bx, bx
    mov ax, [bx + Band.rows]
    mov cx, [bx + BAND_BYTES + Band.rows]
    line_within a
    line_within c
    pop bx
    ret

; Either of those, for a block of the level %1.
%macro halve_line 1
    %if HALVES_ROWS(%1)
        call halve_line_rows
    %else
        mov al, WIDTH_AT(%1) / 2
        add al, dl
        call halve_line_columns
    %endif
%endmacro
