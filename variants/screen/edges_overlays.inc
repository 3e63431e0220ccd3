; Paints the polygons that lie over the seams' picture, each band of rows as
; soon as it has been copied, so that they hardly blink.

; One chain of a polygon, on the next row to paint.
struc Side
    .x:      resw 1
    .slope:  resw 1
    .bottom: resb 1
    .chain:  resw 1             ; where the next edge's address is
endstruc

struc Overlay
    .row:    resb 1             ; the next to paint, or 255 after its last
    .colour: resw 1
    .left:   resb Side_size
    .right:  resb Side_size
endstruc

; The far segment.
absolute 0
overlays_end: resw 1
band_end:     resb 1            ; the row after the band's last
run_rows:     resb 1
overlays:     resb Overlay_size * MAX_OVERLAYS
overlay_space_end:
far_space overlay_segment, overlay_space_end

section .bss
overlay_row: resb 1             ; the least Overlay.row

; Takes a side's next edge if it needs one. Jumps to ENDED after its last.
; in:       si = the Overlay, cl = its row
; out:      ch = no more than the side's bottom
; clobbers: ax, bp
%macro follow_side 2            ; the Side, ENDED
    mov al, [si + %1 + Side.bottom]
    cmp al, cl
    jne %%current
    mov bp, [si + %1 + Side.chain]
    mov bp, [bp]
    test bp, bp
    jz %2
    add word [si + %1 + Side.chain], 2
    mov ax, [bp + Edge.slope]
    mov [si + %1 + Side.slope], ax
    mov ax, [bp + Edge.x]
    mov [si + %1 + Side.x], ax
    mov al, [bp + Edge.bottom]
    mov [si + %1 + Side.bottom], al
%%current:
    cmp al, ch
    jae %%later
    mov ch, al
%%later:
%endmacro

; Gives the pattern in bl to the byte at es:di, but for the bits of a mask.
; out:      di = the next byte
; clobbers: al
%macro overlay_byte 1
    mov al, [es:di]
    xor al, bl
    and al, %1
    xor al, bl
    stosb
%endmacro

; Goes on to a run's next row, if it has one.
%macro next_overlay_row 1       ; where to
    lea di, [bp + di]
    xor bp, (EVEN_ROW_STEP - 1) ^ (ODD_ROW_STEP - 1)
    xchg bl, bh
    dec byte [run_rows]
    jnz %1
%endmacro

zone screen

overlay_row_starts:
%assign row 0
%rep ROWS
    dw ROW_START(row)
    %assign row row + 1
%endrep
%undef row

; Makes a record of each polygon.
; in:       si = the addresses of cx polygons
; clobbers: ax, bx, cx, dx, si, di, es
list_overlays:
    cmp cx, MAX_OVERLAYS
    jump_if a, out_of_room
    mov es, [overlay_segment]
    mov dl, 255
    mov di, overlays
    jcxz .done
.polygon:
    lodsw
    push si
    xchg ax, si
    mov bx, [si + 2]
    mov al, [bx + Edge.top]
    cmp al, dl
    jae .lower
    mov dl, al
.lower:
    stosb
    movsw
    add di, Side.bottom
    stosb
    xchg ax, bx
    mov ax, si
    stosw
.left_edge:
    lodsw
    test ax, ax
    jnz .left_edge
    add di, Side.bottom
    xchg ax, bx
    stosb
    xchg ax, si
    stosw
    pop si
    loop .polygon
.done:
    mov [es:overlays_end], di
    mov [overlay_row], dl
    ret

; Paints a band, back to front.
; in:       cl = the row after its last, es = the page; there are overlays
; clobbers: ax, bx, cx, dx, si, di
paint_overlays:
    push bp
    mov ds, [overlay_segment]
    mov [band_end], cl
    mov si, overlays
    mov di, [overlays_end]
    mov dl, 255
.overlay:
    mov al, [si + Overlay.row]
    cmp al, cl
    jb .paint
.painted:
    cmp al, dl
    jb .higher
.next:
    add si, Overlay_size
    cmp si, di
    jb .overlay
    push ss
    pop ds
    mov [overlay_row], dl
    pop bp
    ret
.higher:
    mov dl, al
    jmp .next
.paint:
    push dx
    call paint_overlay
    pop dx
    mov [si + Overlay.row], al
    mov cl, [band_end]
    mov di, [overlays_end]
    jmp .painted

; Paints an overlay's part of the band, in runs of rows that are alike.
; in:       si = the Overlay, al = its row, ds = the overlay segment
; out:      al = its new row
; clobbers: ah, bx, cx, dx, di, bp
overlay_ends:
    mov al, 255
    ret
paint_overlay:
    mov cl, al
    mov ch, [band_end]
    follow_side Overlay.left, overlay_ends
    follow_side Overlay.right, overlay_ends
    mov dl, [si + Overlay.left + Side.x + 1]
    mov dh, [si + Overlay.right + Side.x + 1]
    mov ax, [si + Overlay.left + Side.slope]
    mov bx, [si + Overlay.right + Side.slope]
    mov di, ax
    or di, bx
    jz .upright
    add [si + Overlay.left + Side.x], ax
    add [si + Overlay.right + Side.x], bx
    mov ch, cl
    inc ch
.upright:
    push cx
    cmp dl, dh
    jump_if ae, .run_done
    push si
    sub ch, cl
    mov [run_rows], ch
    mov ch, 0
    mov di, cx
    add di, di
    mov di, [cs:overlay_row_starts + di]
    mov ax, [si + Overlay.colour]
    mov bp, EVEN_ROW_STEP - 1
    shr cx, 1
    jnc .even
    xchg al, ah
    mov bp, ODD_ROW_STEP - 1
.even:
%if PRESENT_DELTA
    mov bx, [ss:next_band]
%if PAGES == 2
    add bx, [ss:shown_in_page]
%endif
    cmp dl, [ss:bx - Band_size + Band.shown]
    jae .first_touched
    mov [ss:bx - Band_size + Band.shown], dl
.first_touched:
    cmp dh, [ss:bx - Band_size + Band.shown + 1]
    jbe .end_touched
    mov [ss:bx - Band_size + Band.shown + 1], dh
.end_touched:
%endif
    mov bx, column_bytes
    mov bl, dh
    mov dh, [ss:KEEP_OF]
    not dh
    mov ch, [ss:BYTE_OF]
    mov bl, dl
    mov dl, [ss:KEEP_OF]
    mov bl, [ss:BYTE_OF]
    mov bh, 0
    add di, bx
    mov cl, ch
    mov ch, bh
    sub cx, bx
    xchg ax, bx
    jz .narrow
    mov si, cx
.row:
    overlay_byte dl
    mov al, bl
    lea cx, [si - 1]
    fill_bytes
    overlay_byte dh
    sub di, si
    next_overlay_row .row
.drawn:
    pop si
.run_done:
    pop ax
    mov al, ah
    cmp al, [band_end]
    jump_if b, paint_overlay
    ret
.narrow:
    or dl, dh
.narrow_row:
    overlay_byte dl
    next_overlay_row .narrow_row
    jmp .drawn
