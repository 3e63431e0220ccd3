; Paints the polygons that lie over the seams' picture, each band of rows as
; soon as it has been copied, so that they hardly blink.

; Rows of a polygon that are in one band and between one pair of edges.
struc Overlay
    .next:   resw 1
    .left:   resw 1
    .right:  resw 1
    .top:    resb 1
    .bottom: resb 1
    .colour: resw 1
endstruc

section .bss
overlay_colour: resw 1
overlay_slopes: resw 2          ; left, right

; What tells an odd row's address from an even one's.
ODD_ROW_BIT equ EVEN_ROW_STEP & -EVEN_ROW_STEP

zone screen

overlay_row_starts:
%assign row 0
%rep ROWS
    dw ROW_START(row)
    %assign row row + 1
%endrep
%undef row

; Puts the polygons' Overlays on their bands' lists, back to front.
; in:       si = the addresses of cx polygons, di = free memory, which ends at
;           [free_end]; es = ds
; out:      di
; clobbers: ax, bx, cx, dx, si, bp
list_overlays:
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
    cmp di, [free_end]
    jae .no_room
    mov bl, cl
    mov bh, 0
    add bx, bx
    mov ch, [bx + rows_below]
    mov bx, [bx + row_bands]
    test cl, cl
    jz .first_row
.band_known:
    stc
    adc ch, cl
    mov ax, di
    xchg ax, [bx + Band.overlays]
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
.first_row:                     ; the tables leave it out of its band
    mov bx, bands
    mov ch, BAND_ROWS - 1
    jmp .band_known
.no_room:
    jmp out_of_room

; Finds an edge's x on the row cl, and keeps its slope.
; in:       bx = the edge
; out:      ax
; clobbers: dx
%macro place_side 1             ; where the slope goes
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

; in:       si = a band's Overlays, es = the page
; clobbers: ax, bx, cx, dx, si, di, bp
paint_overlays:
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
    mov di, [cs:di + overlay_row_starts]
    mov ax, [bx + Edge.slope]
    or ax, [bp + Edge.slope]
    lodsw
    jnz .sloped
    mov dl, [bx + Edge.x + 1]
    mov dh, [bp + Edge.x + 1]
    mov cl, ch
    mov ch, 0
    mov bp, cx
    call paint_box
.painted:
    pop si
    test si, si
    jnz paint_overlays
    ret
.sloped:
    mov [overlay_colour], ax
    place_side overlay_slopes
    xchg ax, si
    mov bx, bp
    place_side overlay_slopes + 2
    xchg ax, bx
.row:                           ; si, bx = the left and right x
    push bx
    push cx
    push si
    push di
    xchg ax, si
    mov dl, ah
    mov dh, bh
    mov ax, [overlay_colour]
    mov bp, 1
    call paint_box
    pop di
    pop si
    pop cx
    pop bx
    dec ch
    jz .painted
    add si, [overlay_slopes]
    add bx, [overlay_slopes + 2]
    test di, ODD_ROW_BIT
    lea di, [di + EVEN_ROW_STEP]
    jz .row
    add di, ODD_ROW_STEP - EVEN_ROW_STEP
    jmp .row

; Gives a pattern to the byte or word at es:di, but for the bits of a mask.
%macro blend 4                  ; al or ax, the pattern, the mask, the store
    mov %1, [es:di]
    xor %1, %2
    and %1, %3
    xor %1, %2
    %4
%endmacro

%macro narrow_row 2             ; the pattern, the step to the next row
    blend ax, %1, dx, stosw
    add di, %2 - 2
    dec bp
%endmacro

%macro wide_row 2
    blend al, %1, dl, stosb
    mov al, %1
    mov cx, si
    fill_bytes
    blend al, %1, dh, stosb
    sub di, si
    add di, %2 - 2
    dec bp
%endmacro

; in:       dl, dh = the columns, ax = the colour, es:di = the first row,
;           bp = how many
; clobbers: ax, bx, cx, dx, si, di, bp
paint_box:
    cmp dl, dh
    jae .done
%if PRESENT_DELTA
    mov bx, [painted_band]
    touch_first dl
    touch_end dh
%endif
    mov bh, COLUMN_PAGE
    mov bl, dh
    mov dh, [KEEP_OF]
    not dh
    mov cl, [BYTE_OF]
    mov bl, dl
    mov dl, [KEEP_OF]
    mov bl, [BYTE_OF]
    mov bh, 0
    stc
    sbb cl, bl
    ja .wide
    je .two_bytes
    or dl, dh
    mov dh, 0xff
.two_bytes:
    mov cl, al
    mov ch, al
    mov al, ah
    xchg ax, si
    test di, ODD_ROW_BIT
    lea di, [bx + di]
    jnz .narrow_odd
.narrow_even:
    narrow_row cx, EVEN_ROW_STEP
    jz .done
.narrow_odd:
    narrow_row si, ODD_ROW_STEP
    jnz .narrow_even
.done:
    ret
.wide:
    mov ch, bh
    mov si, cx
    test di, ODD_ROW_BIT
    lea di, [bx + di]
    xchg ax, bx
    jnz .wide_odd
.wide_even:
    wide_row bl, EVEN_ROW_STEP
    jz .wide_done
.wide_odd:
    wide_row bh, ODD_ROW_STEP
    jnz .wide_even
.wide_done:
    ret
