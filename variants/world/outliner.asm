; Joins patches into polygons: the twin of outliner.cc. Here ds = ss.

section .bss
strip_colour: resw 1
first_left:   resw 1            ; in left_edges
end_left:     resw 1
end_top:      resw 1            ; in right_edges, from its start
first_bottom: resw 1            ; in right_edges, from its end
; The chain grows both ways from the middle: a rim adds at most two edges for
; each patch, and a patch has a column.
left_edges:   resw 2 * MOST_EDGES_A_RIM + 1
; Each has a row, and no two share one.
right_edges:  resw ROWS
right_edges_end:

zone outline

; Outliner::Outline, for the patches that are filed under some columns.
; in:       cx = the columns
; clobbers: every register but ds and es
outline_columns:
    sub ch, cl
    mov al, cl
    mov ah, 0
    mov cl, ch
    mov ch, ah
    add ax, ax
    add ax, patches_at
    xchg ax, di
.scan:
    xor ax, ax
    repe scasw
    je .done
    push cx
    mov si, [di - 2]
.strip:
    push di
    mov ax, [si]
    mov [di - 2], ax
    call outline_strip
    pop di
    mov si, [di - 2]
    test si, si
    jnz .strip
    pop cx
    jmp .scan
.done:
    ret

; Outliner::TakeNeighbour. Jumps to NONE if there is none.
; in:       si = a patch
; out:      bx = the neighbour
; clobbers: ax, dx, bp
%macro take_neighbour 1         ; NONE
    mov dx, [si + Pane.colour]
    mov bl, [si + Pane.end]
    mov bh, 0
    add bx, bx
    add bx, patches_at
%%try:
    mov bp, bx
    mov bx, [bx]
    test bx, bx
    jz %1
    cmp dx, [bx + Pane.colour]
    jne %%try
    mov al, [bx + Pane.top + Border.left]
    cmp al, [si + Pane.bottom + Border.right]
    ja %%try
    mov al, [bx + Pane.bottom + Border.left]
    cmp al, [si + Pane.top + Border.right]
    jb %%try
    mov ax, [bx]
    mov [bp], ax
%endmacro

; Each adds the edge at di to one end of a list, and clobbers bp.
%macro append_edge 1
    mov bp, [%1]
    mov [bp], di
    inc bp
    inc bp
    mov [%1], bp
%endmacro

%macro prepend_edge 1
    mov bp, [%1]
    dec bp
    dec bp
    mov [bp], di
    mov [%1], bp
%endmacro

; Outliner::MoveRim. cl and ch are the rows to which the top and bottom rims
; have their edges. A rim gets an edge only when it leaves a line, or when the
; other would pass it.
; in:       al = the new row, si = a patch, bx = the next, if any
; clobbers: ax, dx, bp
%macro move_top 2               ; the edge's macro, and its operand
    cmp al, cl
    je %%done
    jb %%outwards
    cmp al, ch
    ja %%catch_up
%%inwards:
    mov ah, al
    xchg al, cl
    append_edge end_top
    jmp short %%edge
%%catch_up:
    call catch_up_bottom
    jmp %%inwards
%%cut:
    call cut_off_top
%%outwards:
    cmp word [end_top], right_edges
    jne %%cut
    mov ah, cl
    mov cl, al
    prepend_edge first_left
%%edge:
    %1 %2
%%done:
%endmacro

%macro move_bottom 2
    cmp al, ch
    je %%done
    ja %%outwards
    cmp al, cl
    jb %%catch_up
%%inwards:
    mov ah, ch
    mov ch, al
    prepend_edge first_bottom
    jmp short %%edge
%%catch_up:
    call catch_up_top
    jmp %%inwards
%%cut:
    call cut_off_bottom
%%outwards:
    cmp word [first_bottom], right_edges_end
    jne %%cut
    mov ah, al
    xchg al, ch
    append_edge end_left
%%edge:
    %1 %2
%%done:
%endmacro

; Each moves a rim along its line as far as is known. They keep ax.
catch_up_top:
    push ax
    mov al, [bx + Pane.top + Border.left]
    move_top sloped_edge, [si + Pane.top + Border.line]
    pop ax
    ret

catch_up_bottom:
    push ax
    mov al, [si + Pane.bottom + Border.right]
    move_bottom sloped_edge, [si + Pane.bottom + Border.line]
    pop ax
    ret

; Copies the edges' addresses from FROM up to TO to di. Clobbers cx and si.
%macro copy_chain 2
    mov si, %1
    mov cx, %2
    sub cx, si
    shr cx, 1
    rep movsw
%endmacro

; Outliner::OutlineStrip, taking each neighbour as it comes to it.
; in:       si = its first patch
; clobbers: every register but ds and es
outline_strip:
    take_neighbour .alone
    mov [strip_colour], dx
    mov ax, left_edges + 2 * MOST_EDGES_A_RIM
    mov [first_left], ax
    mov word [end_top], right_edges
    mov word [first_bottom], right_edges_end
    mov di, [next_edge]
    mov cl, [si + Pane.top + Border.left]
    mov ch, [si + Pane.bottom + Border.left]
    cmp cl, ch
    je .started
    mov [left_edges + 2 * MOST_EDGES_A_RIM], di
    mov ax, cx
    upright_edge [si + Pane.first]
    mov ax, left_edges + 2 * MOST_EDGES_A_RIM + 2
.started:
    mov [end_left], ax
    jmp .junction
.alone:
    jmp outline_patch
.top_turns:
    mov al, [si + Pane.top + Border.right]
    move_top sloped_edge, [si + Pane.top + Border.line]
    mov al, [bx + Pane.top + Border.left]
    move_top upright_edge, [si + Pane.end]
    mov ax, [bx + Pane.bottom + Border.line]
    cmp ax, [si + Pane.bottom + Border.line]
    jne .bottom_turns
    jmp .turned
.bottom_turns:
    mov al, [si + Pane.bottom + Border.right]
    move_bottom sloped_edge, [si + Pane.bottom + Border.line]
    mov al, [bx + Pane.bottom + Border.left]
    move_bottom upright_edge, [si + Pane.end]
.turned:
    cmp di, EDGES_LIMIT
    jae .no_room
.next:
    mov si, bx
    take_neighbour .last
.junction:
    mov ax, [bx + Pane.top + Border.line]
    cmp ax, [si + Pane.top + Border.line]
    je .same_top
    jmp .top_turns
.same_top:
    mov ax, [bx + Pane.bottom + Border.line]
    cmp ax, [si + Pane.bottom + Border.line]
    je .next
    jmp .bottom_turns
.no_room:
    jmp out_of_room
.last:
    cmp di, EDGES_LIMIT
    jae .no_room
    mov al, [si + Pane.top + Border.right]
    move_top sloped_edge, [si + Pane.top + Border.line]
    mov al, [si + Pane.bottom + Border.right]
    move_bottom sloped_edge, [si + Pane.bottom + Border.line]
    mov bp, [end_top]
    cmp cl, ch
    je .closed
    mov [bp], di
    inc bp
    inc bp
    xchg ax, cx
    upright_edge [si + Pane.end]
.closed:
    mov [next_edge], di
    mov si, [first_left]
    mov dx, [end_left]
    cmp si, dx
    je .nothing
    call add_left_chain
    copy_chain right_edges, bp
    copy_chain [first_bottom], right_edges_end
    stosw
    mov [next_chain], di
.nothing:
    ret

; Starts a polygon of the strip.
; in:       si, dx = the start and end of its part of left_edges
; out:      di = where its right chain goes, ax = 0
; clobbers: bx, cx, si
add_left_chain:
    mov ax, [strip_colour]
    start_polygon di
    inc di
    inc di
    mov cx, dx
    sub cx, si
    shr cx, 1
    rep movsw
    xchg ax, cx
    stosw
    ret

; Finds where a row cuts the left edges, and splits an edge that it passes
; through.
; in:       al = the row, di = the next free edge
; out:      bx = the place in left_edges of the first edge that reaches below;
;           bp = the lower part of that edge if it was split, else 0; di
; clobbers: ax, dx, si
split_left_chain:
    xor bp, bp
    mov bx, [first_left]
    jmp short .try
.above:
    inc bx
    inc bx
.try:
    cmp bx, [end_left]
    je .done
    mov si, [bx]
    cmp [si + Edge.bottom], al
    jbe .above
    cmp [si + Edge.top], al
    jae .done
    mov bp, di
    mov ah, al
    xchg ah, [si + Edge.bottom]
    stosw
    sub al, [si + Edge.top]
    mov ah, 0
    mul word [si + Edge.slope]
    add ax, [si + Edge.x]
    stosw
    mov ax, [si + Edge.slope]
    stosw
    skip_screen_bytes
.done:
    ret

; Outliner::CutOff, for each rim.
; in:       cl, ch = the rims' rows, di = the next free edge
; out:      di
; clobbers: dx, bp
cut_off_top:
    push ax
    push bx
    push cx
    push si
    mov al, cl
    call split_left_chain
    push di
    mov si, bx
    xchg si, [first_left]
    lea dx, [bx + 2]
    test bp, bp
    jnz .add
    mov dx, bx
.add:
    call add_left_chain
    copy_chain right_edges, [end_top]
    mov word [end_top], right_edges
    mov bx, [first_left]
    jmp short finish_cut

cut_off_bottom:
    push ax
    push bx
    push cx
    push si
    mov al, ch
    call split_left_chain
    push di
    mov si, bx
    mov dx, [end_left]
    test bp, bp
    jz .add
    xchg bp, [bx]
    inc bx
    inc bx
.add:
    mov [end_left], bx
    call add_left_chain
    copy_chain [first_bottom], right_edges_end
    mov word [first_bottom], right_edges_end
    mov bx, [end_left]
    dec bx
    dec bx
finish_cut:                     ; bp = the part of a split edge that stays
    stosw
    mov [next_chain], di
    test bp, bp
    jz .done
    mov [bx], bp
.done:
    pop di
    pop si
    pop cx
    pop bx
    pop ax
    ret
