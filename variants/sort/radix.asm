; sort:radix. The contracts are in sort.h.
;
; Each pass deals the polygons into 256 linked heaps by one byte of the key,
; then gathers them from the last heap to the first into the list's end.
;
; prefix: sort_

SORT_BUCKET_LINK equ ITEM_FACE

section .bss
sort_buckets: resw 256          ; all 0 between passes

zone sort

sort_init:
    ret

sort_by_key:
    cmp cx, 2
    jb .done
    mesh_point_es_at_data
    push si
    push cx
    mov bp, ITEM_KEY
    call sort_by_byte
    pop cx
    pop si
    inc bp
    jmp sort_by_byte
.done:
    ret

; in:       si = the list, cx = its count, bp = the byte's place in a polygon,
;           es = ds
; clobbers: ax, bx, cx, dx, si, di
sort_by_byte:
    mov dx, si
.deal:
    lodsw
    mov di, ax
    mov bl, [bp + di]
    mov bh, 0
    add bx, bx
    xchg ax, [sort_buckets + bx]
    mov [di + SORT_BUCKET_LINK], ax
    loop .deal

    std
    mov di, sort_buckets + 2 * 255
    xor ax, ax
.next_heap:
    dec cx                      ; the list is full before the heaps run out
    repe scasw
    xchg ax, [di + 2]
.gather:
    dec si
    dec si
    mov [si], ax
    xchg ax, bx
    mov ax, [bx + SORT_BUCKET_LINK]
    test ax, ax
    jnz .gather
    cmp si, dx
    jne .next_heap
    cld
    ret
