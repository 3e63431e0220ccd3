; Joins patches into polygons: the twin of outliner.cc. Here ds = ss.
;
; prefix: map_

section .bss
map_strip_colour: resw 1
map_first_left:   resw 1        ; in map_left_edges
map_end_left:     resw 1
map_end_top:      resw 1        ; in map_right_edges, from its start
map_first_bottom: resw 1        ; in map_right_edges, from its end
; The left edges that no polygon has yet, from the top down. The list grows both
; ways from the middle: upwards with the top rim, and downwards with the bottom
; one. A rim adds at most two edges for each patch, and a patch has a column.
map_left_edges:   resw 2 * MAP_MOST_EDGES_A_RIM + 1
; The right edges: the top rim's from the start, and the bottom rim's from the
; end. Each has at least one row and no two share one, so they cannot meet.
map_right_edges:  resw ROWS
map_right_edges_end:

zone outline

; Outliner::Outline, for the patches of map_patches_at that start in cx.
; in:       cx = the columns
; clobbers: every register but ds and es
map_outline_columns:
    sub ch, cl
    mov al, cl
    mov ah, 0
    mov cl, ch
    mov ch, ah
    add ax, ax
    add ax, map_patches_at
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
    call map_outline_strip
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
%macro map_take_neighbour 1     ; NONE
    mov dx, [si + MapPane.colour]
    mov bl, [si + MapPane.end]
    mov bh, 0
    add bx, bx
    add bx, map_patches_at
%%try:
    mov bp, bx
    mov bx, [bx]
    test bx, bx
    jz %1
    cmp dx, [bx + MapPane.colour]
    jne %%try
    mov al, [bx + MapPane.top + MapBorder.left]
    cmp al, [si + MapPane.bottom + MapBorder.right]
    ja %%try
    mov al, [bx + MapPane.bottom + MapBorder.left]
    cmp al, [si + MapPane.top + MapBorder.right]
    jb %%try
    mov ax, [bx]
    mov [bp], ax
%endmacro

; Each adds the edge at di to one end of a list, and clobbers bp.
%macro map_append_edge 1
    mov bp, [%1]
    mov [bp], di
    inc bp
    inc bp
    mov [%1], bp
%endmacro

%macro map_prepend_edge 1
    mov bp, [%1]
    dec bp
    dec bp
    mov [bp], di
    mov [%1], bp
%endmacro

; Outliner::MoveRim. cl and ch are the rows that the top and bottom rims' edges
; have reached. A rim lags behind its patches, so that one edge serves a whole
; line: it is moved only when it leaves that line, or the other would pass it.
; in:       al = the new row, si = a patch, bx = the next, if any
; clobbers: ax, dx, bp
%macro map_move_top 2           ; the edge's macro, and its operand
    cmp al, cl
    je %%done
    jb %%outwards
    cmp al, ch
    ja %%catch_up
%%inwards:                      ; down: a right edge
    mov ah, al
    xchg al, cl
    map_append_edge map_end_top
    jmp short %%edge
%%catch_up:                     ; the lagging bottom rim is in the way
    call map_catch_up_bottom
    jmp %%inwards
%%cut:                          ; a notch: the rows above become a polygon
    call map_cut_off_top
%%outwards:                     ; up: a left edge
    cmp word [map_end_top], map_right_edges
    jne %%cut
    mov ah, cl
    mov cl, al
    map_prepend_edge map_first_left
%%edge:
    %1 %2
%%done:
%endmacro

%macro map_move_bottom 2
    cmp al, ch
    je %%done
    ja %%outwards
    cmp al, cl
    jb %%catch_up
%%inwards:
    mov ah, ch
    mov ch, al
    map_prepend_edge map_first_bottom
    jmp short %%edge
%%catch_up:
    call map_catch_up_top
    jmp %%inwards
%%cut:
    call map_cut_off_bottom
%%outwards:
    cmp word [map_first_bottom], map_right_edges_end
    jne %%cut
    mov ah, al
    xchg al, ch
    map_append_edge map_end_left
%%edge:
    %1 %2
%%done:
%endmacro

; Each moves a lagging rim along its line, to the end of the patch si. Keeps ax.
map_catch_up_top:
    push ax
    mov al, [bx + MapPane.top + MapBorder.left]
    map_move_top map_sloped_edge, [si + MapPane.top + MapBorder.line]
    pop ax
    ret

map_catch_up_bottom:
    push ax
    mov al, [si + MapPane.bottom + MapBorder.right]
    map_move_bottom map_sloped_edge, [si + MapPane.bottom + MapBorder.line]
    pop ax
    ret

; Copies the edges' addresses from FROM up to TO to di. Clobbers cx and si.
%macro map_copy_chain 2
    mov si, %1
    mov cx, %2
    sub cx, si
    shr cx, 1
    rep movsw
%endmacro

; Outliner::OutlineStrip, taking each neighbour as it comes to it.
; in:       si = its first patch
; clobbers: every register but ds and es
map_outline_strip:
    map_take_neighbour .alone
    mov [map_strip_colour], dx
    mov ax, map_left_edges + 2 * MAP_MOST_EDGES_A_RIM
    mov [map_first_left], ax
    mov word [map_end_top], map_right_edges
    mov word [map_first_bottom], map_right_edges_end
    mov di, [map_next_edge]
    mov cl, [si + MapPane.top + MapBorder.left]
    mov ch, [si + MapPane.bottom + MapBorder.left]
    cmp cl, ch
    je .started
    mov [map_left_edges + 2 * MAP_MOST_EDGES_A_RIM], di
    mov ax, cx
    map_upright_edge [si + MapPane.first]
    mov ax, map_left_edges + 2 * MAP_MOST_EDGES_A_RIM + 2
.started:
    mov [map_end_left], ax
    jmp .junction
.alone:                         ; a strip of one patch
    jmp map_outline_patch
.top_turns:                     ; the next patch's top follows another line
    mov al, [si + MapPane.top + MapBorder.right]
    map_move_top map_sloped_edge, [si + MapPane.top + MapBorder.line]
    mov al, [bx + MapPane.top + MapBorder.left]
    map_move_top map_upright_edge, [si + MapPane.end]
    mov ax, [bx + MapPane.bottom + MapBorder.line]
    cmp ax, [si + MapPane.bottom + MapBorder.line]
    jne .bottom_turns
    jmp .turned
.bottom_turns:
    mov al, [si + MapPane.bottom + MapBorder.right]
    map_move_bottom map_sloped_edge, [si + MapPane.bottom + MapBorder.line]
    mov al, [bx + MapPane.bottom + MapBorder.left]
    map_move_bottom map_upright_edge, [si + MapPane.end]
.turned:
    cmp di, MAP_EDGES_LIMIT
    jae .no_room
.next:
    mov si, bx
    map_take_neighbour .last
.junction:                      ; between the patches si and bx
    mov ax, [bx + MapPane.top + MapBorder.line]
    cmp ax, [si + MapPane.top + MapBorder.line]
    je .same_top
    jmp .top_turns
.same_top:
    mov ax, [bx + MapPane.bottom + MapBorder.line]
    cmp ax, [si + MapPane.bottom + MapBorder.line]
    je .next
    jmp .bottom_turns
.no_room:
    jmp out_of_room
.last:                          ; close the outline at the last patch's right
    cmp di, MAP_EDGES_LIMIT
    jae .no_room
    mov al, [si + MapPane.top + MapBorder.right]
    map_move_top map_sloped_edge, [si + MapPane.top + MapBorder.line]
    mov al, [si + MapPane.bottom + MapBorder.right]
    map_move_bottom map_sloped_edge, [si + MapPane.bottom + MapBorder.line]
    mov bp, [map_end_top]
    cmp cl, ch
    je .closed
    mov [bp], di
    inc bp
    inc bp
    xchg ax, cx
    map_upright_edge [si + MapPane.end]
.closed:
    mov [map_next_edge], di
    mov si, [map_first_left]
    mov dx, [map_end_left]
    cmp si, dx
    je .nothing
    call map_add_left_chain
    map_copy_chain map_right_edges, bp
    map_copy_chain [map_first_bottom], map_right_edges_end
    stosw
    mov [map_next_chain], di
.nothing:
    ret

; Starts a polygon of the strip.
; in:       si, dx = the start and end of its part of map_left_edges
; out:      di = where its right chain goes, ax = 0
; clobbers: bx, cx, si
map_add_left_chain:
    mov ax, [map_strip_colour]
    map_start_polygon di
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
; out:      bx = the place in map_left_edges of the first edge that reaches
;           below;
;           bp = the lower part of that edge if it was split, else 0; di
; clobbers: ax, dx, si
map_split_left_chain:
    xor bp, bp
    mov bx, [map_first_left]
    jmp short .try
.above:
    inc bx
    inc bx
.try:
    cmp bx, [map_end_left]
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
    map_skip_screen_bytes
.done:
    ret

; Outliner::CutOff, for each rim.
; in:       cl, ch = the rims' rows, di = the next free edge
; out:      di
; clobbers: dx, bp
map_cut_off_top:
    push ax
    push bx
    push cx
    push si
    mov al, cl
    call map_split_left_chain
    push di
    mov si, bx
    xchg si, [map_first_left]
    lea dx, [bx + 2]
    test bp, bp
    jnz .add
    mov dx, bx
.add:
    call map_add_left_chain
    map_copy_chain map_right_edges, [map_end_top]
    mov word [map_end_top], map_right_edges
    mov bx, [map_first_left]
    jmp short map_finish_cut

map_cut_off_bottom:
    push ax
    push bx
    push cx
    push si
    mov al, ch
    call map_split_left_chain
    push di
    mov si, bx
    mov dx, [map_end_left]
    test bp, bp
    jz .add
    xchg bp, [bx]
    inc bx
    inc bx
.add:
    mov [map_end_left], bx
    call map_add_left_chain
    map_copy_chain [map_first_bottom], map_right_edges_end
    mov word [map_first_bottom], map_right_edges_end
    mov bx, [map_end_left]
    dec bx
    dec bx
map_finish_cut:                 ; bp = the part of a split edge that stays
    stosw
    mov [map_next_chain], di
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
