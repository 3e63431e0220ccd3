; Turns a solid or a line that a page shows into another.
;
; Every routine here has
; in:       bx, dx = the block, es = the page
; clobbers: ax, bx, cx, dx, si, di, bp
;
; prefix: bsp2d_

; A block with fewer rows is not worth searching for unchanged ones.
BSP2D_TRIMMED_ROWS equ 16

; Jumps to the row's end if the line has stayed in its place.
; in:       as bsp2d_open_line leaves them, %1 = the row's parity
; out:      al = the new place, ah = the old one, and their comparison's flags
%macro bsp2d_compare_places 1
    mov al, [ds:bp + si]
    xlatb
    mov ah, al
    lodsb
    xlatb
    cmp al, ah
    je .row_%1_done
%endmacro

; These two draw a row's bytes between the places. The byte that the line is in
; goes first, as it is most often the only one.
; in:       as bsp2d_compare_places leaves them
%macro bsp2d_move_right 1
    %if COLUMNS == 64
        mov cl, ah
        mov di, dx
        add di, cx
        sub al, ah
        mov cl, al
    %else
        dec ax
        bsp2d_store_shared_byte %1, bsp2d_masks_through
        xor cl, ah
        cmp cl, 4
        jb .row_%1_done
        mov cl, ah
        bsp2d_to_bytes cx
        add cx, dx
        xchg cx, di
        stc
        sbb cx, di
    %endif
    mov al, [bsp2d_left_patterns + %1]
    fill_bytes
    jmp .row_%1_done
%endmacro

%macro bsp2d_move_left 1
    %if COLUMNS == 64
        mov cl, al
        mov di, dx
        add di, cx
        sub ah, al
        mov cl, ah
        mov al, [bsp2d_right_patterns + %1]
        fill_bytes
    %else
        bsp2d_store_shared_byte %1, bsp2d_masks_before
        dec ah
        xor cl, ah
        cmp cl, 4
        jae .row_%1_far_left
    %endif
%endmacro

; The rest of bsp2d_move_left, which is out of line to keep the loop's jumps
; short.
%macro bsp2d_move_far_left 1
    %if COLUMNS != 64
    .row_%1_far_left:
        mov cl, ah
        bsp2d_to_bytes cx
        add cx, dx
        sub cx, di
        inc cx
        mov al, [bsp2d_right_patterns + %1]
        fill_bytes
        jmp .row_%1_done
    %endif
%endmacro

; in:       al = a place, %1 = the row's parity, %2 = a table of masks
; out:      cx = the place, di = the byte after the one stored
%macro bsp2d_store_shared_byte 2
    mov cl, al
    mov di, cx
    bsp2d_shared_byte %1, %2
    bsp2d_to_bytes di
    add di, dx
    stosb
%endmacro

; Jumps to %2 unless both lines have the place ah on the row at %1.
; clobbers: al
%macro bsp2d_unless_both_at 2
    mov al, [%1]
    xlatb
    cmp al, ah
    jne %2
    mov al, [ds:bp + %1]
    xlatb
    cmp al, ah
    jne %2
%endmacro

; in:       %1 = the address of a row's column
; out:      ah = the new line's place there; jumps to %2 if the old one's differs
%macro bsp2d_unless_unmoved 2
    mov al, [%1]
    xlatb
    mov ah, al
    mov al, [ds:bp + %1]
    xlatb
    cmp al, ah
    jne %2
%endmacro

; Moves a line whose inks stay. If both lines have the same place on two rows,
; they have it on all rows between. So the unchanged rows at the top and bottom
; of a tall block are skipped four at a time.
; in:       as for bsp2d_open_line
bsp2d_move_line:
    cmp byte [bx + Bsp2dBand.row_count], BSP2D_TRIMMED_ROWS
    jae .tall
    bsp2d_open_line 1
    jmp .two_rows
.tall:
    bsp2d_open_line 1
    bsp2d_unless_unmoved si, .top_known
.top:
    bsp2d_unless_both_at si + 3, .top_known
    add si, 4
    add dx, SCREEN_ROW_START(4) - SCREEN_ROW_START(0)
    cmp si, [bsp2d_columns_end]
    jb .top
    ret
.top_known:
    mov di, [bsp2d_columns_end]
    bsp2d_unless_unmoved di - 1, .trimmed
.bottom:
    sub di, 4
    cmp di, si
    je .bottom_known
    bsp2d_unless_both_at di, .bottom_known
    jmp .bottom
.bottom_known:
    add di, 4
    mov [bsp2d_columns_end], di
.trimmed:
    jmp .two_rows
.row_0_right:
    bsp2d_move_right 0
    bsp2d_move_far_left 0
.two_rows:
    bsp2d_compare_places 0
    ja .row_0_right
    bsp2d_move_left 0
.row_0_done:
    add dx, BSP2D_ROW_STEP(0)
    bsp2d_compare_places 1
    ja .row_1_right
    bsp2d_move_left 1
.row_1_done:
    add dx, BSP2D_ROW_STEP(1)
    cmp si, [bsp2d_columns_end]
    jb .two_rows
    ret
.row_1_right:
    bsp2d_move_right 1
    bsp2d_move_far_left 1

; The delta cases that do not recurse. A solid that has one of a line's inks is
; taken as that line, moved out of the block.
; in:       si = the solid or line shown, di = the new one, which differs;
;           cx = the block's BSP2D_CLAMP
bsp2d_change_leaf:
    mov ax, si
    test ah, ah
    jz .from_solid
    cmp di, 0x100
    jb .line_to_solid
    mov ax, [di + Bsp2dLine.inks]
    mov bp, [si + Bsp2dLine.columns]
    cmp ax, [si + Bsp2dLine.inks]
    jne .draw_line
    mov si, [di + Bsp2dLine.columns]
    jmp bsp2d_move_line
.line_to_solid:
    mov bp, [si + Bsp2dLine.columns]
    mov ax, di
    cmp al, [si + Bsp2dLine.inks + 1]
    je .to_right_ink
    cmp al, [si + Bsp2dLine.inks]
    jne .fill_block
    mov ax, [si + Bsp2dLine.inks]
    mov si, bsp2d_all_left
    jmp bsp2d_move_line
.to_right_ink:
    mov ax, [si + Bsp2dLine.inks]
    mov si, bsp2d_all_right
    jmp bsp2d_move_line
.from_solid:
    cmp di, 0x100
    jb .fill_block
    mov si, [di + Bsp2dLine.columns]
    mov bp, bsp2d_all_right
    cmp al, [di + Bsp2dLine.inks + 1]
    je .move_line
    mov bp, bsp2d_all_left
    cmp al, [di + Bsp2dLine.inks]
    jne .draw_line
.move_line:
    mov ax, [di + Bsp2dLine.inks]
    jmp bsp2d_move_line
.draw_line:
    cmp cx, BSP2D_CLAMP(BSP2D_TILE_LEVEL)
    screen_jump_if e, bsp2d_draw_narrow_line
    jmp bsp2d_draw_line
.fill_block:
    jmp bsp2d_fill_block
