; Writes the render list (variants/render_list.h). Here ds = ss.
;
; prefix: map_

MAP_EDGE_STRIDE equ Edge_size + EDGE_SCREEN_BYTES
; Room is not checked for each edge. Between two checks, a patch's polygon may
; take 6 edges, the next strip's left side 1, and the step to that strip's
; second patch 4, with a split edge for each rim.
MAP_SPARE_EDGES equ 16

; If the walls go to the screen as seams, only sprites are polygons.
MAP_LIST_EDGES    equ WORLD_EDGES >> MAP_TAKES_SEAMS
MAP_LIST_POLYGONS equ WORLD_POLYGONS >> MAP_TAKES_SEAMS

%if Edge.top != 0 || Edge.x != 2 || Edge.slope != 4
    %error an Edge is written in order
%endif

section .bss
map_next_edge:    resw 1
map_next_chain:   resw 1
map_next_polygon: resw 1
map_polygons:     resw MAP_LIST_POLYGONS
; An edge is in one chain. A polygon has its colour, and a 0 after each chain.
map_chains:       resw MAP_LIST_EDGES + 3 * MAP_LIST_POLYGONS
map_edges:        resb MAP_LIST_EDGES * MAP_EDGE_STRIDE
MAP_EDGES_LIMIT    equ \
    map_edges + (MAP_LIST_EDGES - MAP_SPARE_EDGES) * MAP_EDGE_STRIDE
MAP_POLYGONS_LIMIT equ map_polygons + 2 * MAP_LIST_POLYGONS

zone outline

%macro map_skip_screen_bytes 0
%if EDGE_SCREEN_BYTES
    add di, EDGE_SCREEN_BYTES
%endif
%endmacro

; Each writes an Edge at di over the rows al to ah, and clobbers ax and dx.
%macro map_upright_edge 1       ; its column
    stosw
    mov ah, %1
    mov al, 0
    stosw
    xor ax, ax
    stosw
    map_skip_screen_bytes
%endmacro

%macro map_sloped_edge 1        ; the address of its line; it clobbers bp too
    stosw
    mov bp, %1
    mov dx, [bp + MapLine.step]
    sub al, [bp + MapLine.top]
    mov ah, 0
    jz %%at_top
    mul dx
    mov dx, [bp + MapLine.step]
%%at_top:
    add ax, [bp + MapLine.x]
    stosw
    xchg ax, dx
    stosw
    map_skip_screen_bytes
%endmacro

; Adds the edge that is about to be written at di to the chain at bx.
%macro map_chain_edge 0
    mov [bx], di
    inc bx
    inc bx
%endmacro

; Lists a polygon, and starts it with the colour in ax.
; out:      %1 = where its chains go
; clobbers: bx
%macro map_start_polygon 1
    mov bx, [map_next_polygon]
    cmp bx, MAP_POLYGONS_LIMIT
    jae map_outline_no_room
    mov %1, [map_next_chain]
    mov [bx], %1
    inc bx
    inc bx
    mov [map_next_polygon], bx
    mov [%1], ax
%endmacro

map_outline_no_room:
    jmp out_of_room

; Adds the polygon of a patch that has no neighbour. Each chain is an upright
; side, between the rims that slope towards it; any of the three may be absent.
; in:       si = the patch
; clobbers: every register but ds and es
map_outline_patch:
    mov di, [map_next_edge]
    cmp di, MAP_EDGES_LIMIT
    jae map_outline_no_room
    mov dx, [si + MapPane.top + MapBorder.rows]
    mov cx, [si + MapPane.bottom + MapBorder.rows]
    cmp dx, cx
    jne .shows
    cmp dl, dh
    jne .shows
    ret                         ; both borders are level, on the same row
.shows:
    mov ax, [si + MapPane.colour]
    map_start_polygon bp
    lea bx, [bp + 2]
    xchg ax, dx
    cmp al, ah
    ja .top_left
.left:
    mov ah, cl
    cmp al, ah
    je .left_bottom
    map_chain_edge
    map_upright_edge [si + MapPane.first]
.left_bottom:
    cmp cl, ch
    jb .bottom_left
.left_done:
    mov word [bx], 0
    inc bx
    inc bx
    mov ax, [si + MapPane.top + MapBorder.rows]
    cmp al, ah
    jb .top_right
.right:
    mov al, ah
    mov ah, ch
    cmp al, ah
    je .right_bottom
    map_chain_edge
    map_upright_edge [si + MapPane.end]
.right_bottom:
    cmp cl, ch
    ja .bottom_right
.right_done:
    mov word [bx], 0
    inc bx
    inc bx
    mov [map_next_chain], bx
    mov [map_next_edge], di
    ret
.top_left:                      ; the top rises, so it is in the left chain
    xchg al, ah
    map_chain_edge
    map_sloped_edge [si + MapPane.top + MapBorder.line]
    mov al, [si + MapPane.top + MapBorder.left]
    jmp .left
.bottom_left:                   ; the bottom falls, so it is in the left chain
    mov ax, cx
    map_chain_edge
    map_sloped_edge [si + MapPane.bottom + MapBorder.line]
    jmp .left_done
.top_right:                     ; the top falls, so it is in the right chain
    map_chain_edge
    map_sloped_edge [si + MapPane.top + MapBorder.line]
    mov ah, [si + MapPane.top + MapBorder.right]
    jmp .right
.bottom_right:                  ; the bottom rises, so it is in the right chain
    mov al, ch
    mov ah, cl
    map_chain_edge
    map_sloped_edge [si + MapPane.bottom + MapBorder.line]
    jmp .right_done
