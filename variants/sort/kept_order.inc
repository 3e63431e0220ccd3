; sort:insertion for whole objects. They are drawn in last frame's order, so
; while that holds, the render list needs no more work.

struc Turn
    .placement: resw 1
    .end:       resw 1          ; of its polygons in the list
endstruc
TURN_KEY equ Turn.end           ; while the order is mended

section .bss
turns:        resb OBJECT_COUNT * Turn_size
turns_end:
last_key:     resw 1
out_of_order: resb 1

zone sort

sort_init:
    mov bx, turns
    mov ax, placements
.turn:
    mov [bx + Turn.placement], ax
    add ax, Placement_size
    add bx, Turn_size
    cmp bx, turns_end
    jne .turn
    ret

; Notes the key of the object just drawn, and returns. A tie is left to
; mend_order. Clobbers ax, bx, cx and si.
%macro check_order 0
    inline_zone sort
    object_key
    cmp ax, [last_key]
    mov [last_key], ax
    jbe %%out_of_order
    ret
%%out_of_order:
    mov byte [out_of_order], 1
    ret
    end_inline_zone
%endmacro

; Calls draw_object for each object.
; out:      si = the polygons in order, cx = their bytes
; clobbers: all
%macro draw_in_order 0
    mov word [last_key], 0
    mov bx, turns
%%object:
    push bx
    mov si, [bx + Turn.placement]
    call draw_object
    pop bx
    mov cx, [list_end]
    mov [bx + Turn.end], cx
    add bx, Turn_size
    cmp bx, turns_end
    jne %%object
    mov si, polygon_list
    sub cx, si
    shr byte [out_of_order], 1
    jnc %%in_order
    call mend_order
%%in_order:
%endmacro

; Sorts the turns. An object that is out of view keeps its last key.
; out:      as draw_in_order
; clobbers: all
mend_order:
    point_es_at_data
    mov si, turns
    mov bp, polygon_list
.turn:
    mov di, si
    lodsw
    xchg ax, dx
    mov bx, dx
    mov bx, [bx + Placement.member]
    mov [bx + Member.polygons], bp
    lodsw
    xchg ax, bp
    neg ax
    add ax, bp
    mov [bx + Member.polygon_bytes], ax
    mov ax, [bx + ITEM_KEY]
    jmp short .compare
.move_up:
    mov cx, [di - Turn_size + Turn.placement]
    mov [di + Turn.placement], cx
    mov [di + TURN_KEY], bx
    sub di, Turn_size
.compare:
    cmp di, turns
    je .found
    mov bx, [di - Turn_size + TURN_KEY]
    cmp ax, bx
    jb .move_up
    ja .found
    cmp dx, [di - Turn_size + Turn.placement]
    jb .move_up
.found:
    xchg ax, dx
    stosw
    xchg ax, dx
    stosw
    cmp si, turns_end
    jne .turn

    mov di, sorted_list
    mov bp, turns
.gather:
    mov bx, [bp + Turn.placement]
    mov bx, [bx + Placement.member]
    gather_polygons
    add bp, Turn_size
    cmp bp, turns_end
    jne .gather
    mov si, sorted_list
    mov cx, di
    sub cx, si
    ret
