; Paints the overlays. A band's part of them is painted as soon as that band has
; been copied to CGA memory, so that they hardly blink.
;
; prefix: seams_

; Rows of a polygon that are in one band and between one pair of edges.
struc SeamsOverlay
    .next:   resw 1
    .left:   resw 1
    .right:  resw 1
    .top:    resb 1
    .bottom: resb 1
    .colour: resw 1
endstruc

section .bss
seams_overlay_colour: resw 1
seams_overlay_slopes: resw 2    ; left, right

; What tells an odd row's address from an even one's.
SEAMS_ODD_ROW_BIT equ SEAMS_EVEN_ROW_STEP & -SEAMS_EVEN_ROW_STEP

zone screen

seams_overlay_row_starts:
%assign seams_row 0
%rep ROWS
    dw SCREEN_ROW_START(seams_row)
    %assign seams_row seams_row + 1
%endrep
%undef seams_row

; Cuts the polygons into SeamsOverlays, and lists those by band, back to front.
; in:       si = the addresses of cx polygons, di = free memory, which ends at
;           [seams_free_end]; es = ds
; out:      di
; clobbers: ax, bx, cx, dx, si, bp
seams_list_overlays:
    jcxz .done
    add si, cx
    add si, cx
.polygon:
    dec si
    dec si
    push cx
    push si
    mov si, [si]
    lodsw
    xchg ax, dx
    mov bp, si                  ; the left chain; si finds the right
    lodsw
    xchg ax, bx
    mov cl, [bx + Edge.top]
.left_edge:
    lodsw
    test ax, ax
    jnz .left_edge
.overlay:                       ; from the row cl
    cmp di, [seams_free_end]
    jae .no_room
    mov bl, cl
    mov bh, 0
    add bx, bx
    mov ch, [bx + seams_rows_below]
    mov bx, [bx + seams_row_bands]
    test cl, cl
    jz .first_row
.band_known:
    stc
    adc ch, cl
    mov ax, di
    xchg ax, [bx + SeamsBand.overlays]
    stosw
    mov bx, [bp]
    mov ax, bx
    stosw
    cmp ch, [bx + Edge.bottom]
    jb .left_goes_on
    mov ch, [bx + Edge.bottom]
.left_goes_on:
    mov ax, [si]
    stosw
    xchg ax, bx
    cmp ch, [bx + Edge.bottom]
    jb .right_goes_on
    mov ch, [bx + Edge.bottom]
    inc si
    inc si
.right_goes_on:
    xchg ax, bx
    mov ax, cx
    stosw
    mov ax, dx
    stosw
    mov cl, ch
    cmp cl, [bx + Edge.bottom]
    jb .overlay
    inc bp
    inc bp
    cmp word [si], 0
    jne .overlay
    pop si
    pop cx
    loop .polygon
.done:
    ret
.first_row:                     ; seams_row_bands leaves row 0 out of its band
    mov bx, seams_bands
    mov ch, SEAMS_BAND_ROWS - 1
    jmp .band_known
.no_room:
    jmp out_of_room

; Finds an edge's x on the row cl, and keeps its slope.
; in:       bx = the edge
; out:      ax
; clobbers: dx
%macro seams_place_side 1       ; where the slope goes
    mov dx, [bx + Edge.slope]
    mov [%1], dx
    mov al, cl
    sub al, [bx + Edge.top]
    mov ah, 0
    jz %%at_top
    mul dx
%%at_top:
    add ax, [bx + Edge.x]
%endmacro

; in:       si = a band's SeamsOverlays, es = the page
; clobbers: ax, bx, cx, dx, si, di, bp
seams_paint_overlays:
    lodsw
    push ax
    lodsw
    xchg ax, bx
    lodsw
    xchg ax, bp
    lodsw
    mov cx, ax
    sub ch, cl
    mov ah, 0
    add ax, ax
    xchg ax, di
    mov di, [cs:di + seams_overlay_row_starts]
    mov ax, [bx + Edge.slope]
    or ax, [bp + Edge.slope]
    lodsw
    jnz .sloped
    mov dl, [bx + Edge.x + 1]
    mov dh, [bp + Edge.x + 1]
    mov cl, ch
    mov ch, 0
    mov bp, cx
    call seams_paint_box
.painted:
    pop si
    test si, si
    jnz seams_paint_overlays
    ret
.sloped:
    mov [seams_overlay_colour], ax
    seams_place_side seams_overlay_slopes
    xchg ax, si
    mov bx, bp
    seams_place_side seams_overlay_slopes + 2
    xchg ax, bx
.row:                           ; si, bx = the left and right x
    push bx
    push cx
    push si
    push di
    xchg ax, si
    mov dl, ah
    mov dh, bh
    mov ax, [seams_overlay_colour]
    mov bp, 1
    call seams_paint_box
    pop di
    pop si
    pop cx
    pop bx
    dec ch
    jz .painted
    add si, [seams_overlay_slopes]
    add bx, [seams_overlay_slopes + 2]
    test di, SEAMS_ODD_ROW_BIT
    lea di, [di + SEAMS_EVEN_ROW_STEP]
    jz .row
    add di, SEAMS_ODD_ROW_STEP - SEAMS_EVEN_ROW_STEP
    jmp .row

; Gives a pattern to the byte or word at es:di, but for the bits of a mask.
%macro seams_blend 4            ; al or ax, the pattern, the mask, the store
    mov %1, [es:di]
    xor %1, %2
    and %1, %3
    xor %1, %2
    %4
%endmacro

%macro seams_narrow_row 2       ; the pattern, the step to the next row
    seams_blend ax, %1, dx, stosw
    add di, %2 - 2
    dec bp
%endmacro

%macro seams_wide_row 2
    seams_blend al, %1, dl, stosb
    mov al, %1
    mov cx, si
    fill_bytes
    seams_blend al, %1, dh, stosb
    sub di, si
    add di, %2 - 2
    dec bp
%endmacro

; Paints a rectangle. A sloped overlay is one for each row.
; in:       dl, dh = the columns, ax = the colour, es:di = the first row,
;           bp = how many
; clobbers: ax, bx, cx, dx, si, di, bp
seams_paint_box:
    cmp dl, dh
    jae .done
%if PRESENT_DELTA
    mov bx, [seams_painted_band]
    seams_touch_first dl
    seams_touch_end dh
%endif
    mov bh, SEAMS_COLUMN_PAGE
    mov bl, dh
    mov dh, [SEAMS_KEEP_OF]
    not dh
    mov cl, [SEAMS_BYTE_OF]
    mov bl, dl
    mov dl, [SEAMS_KEEP_OF]
    mov bl, [SEAMS_BYTE_OF]
    mov bh, 0
    stc
    sbb cl, bl
    ja .wide
    je .two_bytes
    or dl, dh                   ; both ends are in one byte
    mov dh, 0xff
.two_bytes:
    mov cl, al
    mov ch, al
    mov al, ah
    xchg ax, si
    test di, SEAMS_ODD_ROW_BIT
    lea di, [bx + di]
    jnz .narrow_odd
.narrow_even:
    seams_narrow_row cx, SEAMS_EVEN_ROW_STEP
    jz .done
.narrow_odd:
    seams_narrow_row si, SEAMS_ODD_ROW_STEP
    jnz .narrow_even
.done:
    ret
.wide:
    mov ch, bh
    mov si, cx
    test di, SEAMS_ODD_ROW_BIT
    lea di, [bx + di]
    xchg ax, bx
    jnz .wide_odd
.wide_even:
    seams_wide_row bl, SEAMS_EVEN_ROW_STEP
    jz .wide_done
.wide_odd:
    seams_wide_row bh, SEAMS_ODD_ROW_STEP
    jnz .wide_even
.wide_done:
    ret
