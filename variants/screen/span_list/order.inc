; Appending a span to a row costs a third as much as inserting it among others.
; The render list's `disjoint` polygons may go in in any order, so they are
; sorted roughly from left to right.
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

; Inserts the disjoint polygons, if there are several.
; in:       si, cx, dx as for screen_draw; cx above 0
; out:      si, cx = the polygons that are left
; clobbers: the rest but ds
spans_insert_disjoint:
    cmp dx, 2
    jae .several
    ret
.several:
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
