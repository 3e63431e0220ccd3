; sort:insertion for whole objects. They are drawn in last frame's order, so
; while that holds, the render list needs no more work.

struc Turn
    .member: resw 1
    .end:    resw 1             ; of its polygons in the list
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
    mov ax, members
.turn:
    mov [bx + Turn.member], ax
    add ax, Member_size
    add bx, Turn_size
    cmp bx, turns_end
    jne .turn
    ret

; Notes the key in ax, of the object that is next drawn. A tie is left to
; mend_order.
%macro check_order 0
    cmp ax, [last_key]
    mov [last_key], ax
    ja %%in_order
    mov byte [out_of_order], 1
%%in_order:
%endmacro

; Calls draw_object for each object.
; out:      si = the polygons in order, cx = their bytes
; clobbers: all
%macro draw_in_order 0
    mov word [last_key], 0
    %assign %%turn 0
    %rep OBJECT_COUNT
        mov si, [turns + %%turn + Turn.member]
        call draw_object
        mov ax, [list_end]
        mov [turns + %%turn + Turn.end], ax
        %assign %%turn %%turn + Turn_size
    %endrep
    xchg ax, cx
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
    mov [bx + Member.polygons], bp
    lodsw
    xchg ax, bp
    neg ax
    add ax, bp
    mov [bx + Member.polygon_bytes], ax
    mov ax, [bx + ITEM_KEY]
    jmp short .compare
.move_up:
    mov cx, [di - Turn_size + Turn.member]
    mov [di + Turn.member], cx
    mov [di + TURN_KEY], bx
    sub di, Turn_size
.compare:
    cmp di, turns
    je .found
    mov bx, [di - Turn_size + TURN_KEY]
    cmp ax, bx
    jb .move_up
    ja .found
    cmp dx, [di - Turn_size + Turn.member]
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
    mov bx, [bp + Turn.member]
    gather_polygons
    add bp, Turn_size
    cmp bp, turns_end
    jne .gather
    mov si, sorted_list
    mov cx, di
    sub cx, si
    ret
