; Appending a span costs a third as much as inserting it among others. So the
; polygons at the start of the list that do not overlap, and can therefore go in
; in any order, are sorted roughly from left to right.
;
; prefix: spans_

SPANS_ORDER_BUCKETS equ 64
; Each bucket's first node, then the nodes: a polygon, and the next node.
; Polygons past SPANS_MOST_ORDERED go in unsorted.
far_space spans_order_segment, 2 * SPANS_ORDER_BUCKETS + 4 * SPANS_MOST_ORDERED

zone screen

; Empties the buckets, as spans_insert_in_order leaves them.
; clobbers: ax, cx, di, es
spans_init_order:
    mov es, [spans_order_segment]
    xor di, di
    xor ax, ax
    mov cx, SPANS_ORDER_BUCKETS
    rep stosw
    ret

; Inserts the disjoint polygons or else the first sheet, if it is worth sorting.
; in:       si, cx, dx as for screen_draw; cx above 0
; out:      si, cx = the polygons that are left
; clobbers: the rest but ds
spans_insert_leading:
    cmp dx, 2
    jae .counted
%ifdef POLYGON_SHEETS
    call spans_count_sheet
    cmp dx, 2
    jae .sheet
%endif
    ret
%ifdef POLYGON_SHEETS
.sheet:
    ; A sheet is only a hint. If its polygons overlap after all, start again.
    push si
    push cx
    mov word [spans_watching_overlap], 1        ; and spans_found_overlap = 0
    call .counted
    pop ax
    pop dx
    mov byte [spans_watching_overlap], 0
    cmp byte [spans_found_overlap], 0
    je .done
    xchg ax, cx
    mov si, dx
    mov bx, spans_rows
.empty_row:
    mov word [bx], SPANS_ROW_GUARD
    add bx, 4
    cmp bx, spans_rows + 4 * ROWS
    jb .empty_row
.done:
    ret
%endif
.counted:
    cmp dx, SPANS_MOST_ORDERED
    jbe .fits
    mov dx, SPANS_MOST_ORDERED
.fits:
    sub cx, dx
    push cx
    call spans_sort_polygons
    push si
    call spans_insert_in_order
    pop si
    pop cx
    ret

%ifdef POLYGON_SHEETS
; Counts the polygons of the first sheet, up to any with a row of background,
; with which an overlap would not show.
; in:       si = the polygons, cx = their count, above 0
; out:      dx
; clobbers: ax, bx, di, bp
spans_count_sheet:
    xor dx, dx
    mov di, si
    mov bx, [di]
    mov bp, [bx - 2]
    test bp, bp
    jz .done
.polygon:
    mov bx, [di]
    cmp bp, [bx - 2]
    jne .done
    mov ax, [bx]
    cmp al, dh                  ; dh is 0
    je .done
    cmp ah, dh
    je .done
    inc di
    inc di
    inc dl
    cmp dl, 255
    je .done
    cmp dx, cx
    jb .polygon
.done:
    ret
%endif

; Adds the column of an edge's first row to cx.
%macro spans_add_top_column 1   ; the edge
    add cl, [%1 + Edge.x + 1]
    adc ch, 0
%endmacro

; Puts polygons in buckets by a mean column: that of the tops of their first and
; last edges, and of the bottom of the left chain.
; in:       si = the polygons, dx = their count, above 0
; out:      si = the polygon after them
; clobbers: ax, bx, cx, dx, di, bp, es
spans_sort_polygons:
    mov es, [spans_order_segment]
    mov di, 2 * SPANS_ORDER_BUCKETS
    mov bp, dx
.polygon:
    lodsw
    stosw
    push si
    xchg ax, si
    inc si
    inc si
    lodsw
    push ax
.left_edge:
    xchg ax, bx
    lodsw
    test ax, ax
    jnz .left_edge
    mov cl, [bx + Edge.x + 1]
    mov ch, al
    cmp ax, [bx + Edge.slope]
    je .bottom_known
    mov al, [bx + Edge.bottom]
    sub al, [bx + Edge.top]
    dec ax
    mul word [bx + Edge.slope]
.bottom_known:
    add ax, [bx + Edge.x]
    add cl, ah
    adc ch, 0
    lodsw
    mov dx, ax
.right_edge:
    xchg ax, bx
    lodsw
    test ax, ax
    jnz .right_edge
    spans_add_top_column bx
    add cx, cx
    mov bx, dx
    spans_add_top_column bx
    pop bx
    spans_add_top_column bx
    mov bx, cx                  ; eight columns' sum
    mov cl, 4
    shr bx, cl
    and bl, 0xfe
    %if (8 * 255 >> 4) / 2 >= SPANS_ORDER_BUCKETS
        %error the rightmost polygons have no bucket
    %endif
    lea ax, [di - 2]
    xchg ax, [es:bx]
    stosw
    pop si
    dec bp
    jnz .polygon
    ret

; Inserts the polygons from the buckets, of which there is at least one.
; clobbers: all but ds
spans_insert_in_order:
    xor di, di
.polygon:
    mov es, [spans_order_segment]
    xor ax, ax
    mov cx, SPANS_ORDER_BUCKETS + 1
    repe scasw                  ; stops at the first node at the latest
    dec di
    dec di
    cmp di, 2 * SPANS_ORDER_BUCKETS
    je .done
    mov bx, [es:di]
    mov si, [es:bx]
    mov ax, [es:bx + 2]
    mov [es:di], ax
    push di
    call spans_insert_polygon
    pop di
    jmp .polygon
.done:
    ret
