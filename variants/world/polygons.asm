; Writes the render list (variants/render_list.h). Here ds = ss.

EDGE_STRIDE equ Edge_size + EDGE_SCREEN_BYTES
; Between two checks for room, a patch's polygon may take 6 edges, the next
; strip's first side 1, and its first junction 4 and a cut for each rim.
SPARE_EDGES equ 16

; Beside seams, only figures are polygons.
LIST_EDGES    equ WORLD_EDGES >> TAKES_SEAMS
LIST_POLYGONS equ WORLD_POLYGONS >> TAKES_SEAMS

%if Edge.top != 0 || Edge.x != 2 || Edge.slope != 4
    %error an Edge is written in order
%endif

section .bss
next_edge:    resw 1
next_chain:   resw 1
next_polygon: resw 1
polygons:     resw LIST_POLYGONS
; An edge is in one chain. A polygon has its colour, and a 0 after each chain.
chains:       resw LIST_EDGES + 3 * LIST_POLYGONS
world_edges:  resb LIST_EDGES * EDGE_STRIDE
EDGES_LIMIT    equ world_edges + (LIST_EDGES - SPARE_EDGES) * EDGE_STRIDE
POLYGONS_LIMIT equ polygons + 2 * LIST_POLYGONS

zone outline

%macro skip_screen_bytes 0
%if EDGE_SCREEN_BYTES
    add di, EDGE_SCREEN_BYTES
%endif
%endmacro

; Each writes an edge at di over the rows al to ah, and clobbers ax and dx.
%macro upright_edge 1           ; its column
    stosw
    mov ah, %1
    mov al, 0
    stosw
    xor ax, ax
    stosw
    skip_screen_bytes
%endmacro

%macro sloped_edge 1            ; the address of its line; it clobbers bp too
    stosw
    mov bp, %1
    mov dx, [bp + Line.step]
    sub al, [bp + Line.top]
    mov ah, 0
    jz %%at_top
    mul dx
    mov dx, [bp + Line.step]
%%at_top:
    add ax, [bp + Line.x]
    stosw
    xchg ax, dx
    stosw
    skip_screen_bytes
%endmacro

%macro chain_edge 0
    mov [bx], di
    inc bx
    inc bx
%endmacro

; Lists a polygon, and starts it with the colour in ax.
; out:      %1 = where its chains go
; clobbers: bx
%macro start_polygon 1
    mov bx, [next_polygon]
    cmp bx, POLYGONS_LIMIT
    jae outline_no_room
    mov %1, [next_chain]
    mov [bx], %1
    inc bx
    inc bx
    mov [next_polygon], bx
    mov [%1], ax
%endmacro

; The rest of outline_patch, where both borders are level.
outline_box:
    mov ah, cl
    cmp al, ah
    je .nothing
    xchg ax, cx
    mov ax, [si + Pane.colour]
    start_polygon bp
    mov [bp + 2], di
    mov ax, cx
    upright_edge [si + Pane.first]
    mov [bp + 4], ax
    mov [bp + 6], di
    xchg ax, cx
    upright_edge [si + Pane.end]
    mov [bp + 8], ax
    mov [next_edge], di
    add bp, 10
    mov [next_chain], bp
.nothing:
    ret

outline_no_room:
    jmp out_of_room

; Adds the polygon of a patch that has no neighbour.
; in:       si = the patch
; clobbers: every register but ds and es
outline_patch:
    mov di, [next_edge]
    cmp di, EDGES_LIMIT
    jae outline_no_room
    mov ax, [si + Pane.top + Border.rows]
    mov cx, [si + Pane.bottom + Border.rows]
    cmp al, ah
    jne .shows
    cmp cl, ch
    je outline_box
.shows:
    xchg ax, dx
    mov ax, [si + Pane.colour]
    start_polygon bp
    lea bx, [bp + 2]
    xchg ax, dx
    cmp al, ah
    ja .top_left
.left:
    mov ah, cl
    cmp al, ah
    je .left_bottom
    chain_edge
    upright_edge [si + Pane.first]
.left_bottom:
    cmp cl, ch
    jb .bottom_left
.left_done:
    mov word [bx], 0
    inc bx
    inc bx
    mov ax, [si + Pane.top + Border.rows]
    cmp al, ah
    jb .top_right
.right:
    mov al, ah
    mov ah, ch
    cmp al, ah
    je .right_bottom
    chain_edge
    upright_edge [si + Pane.end]
.right_bottom:
    cmp cl, ch
    ja .bottom_right
.right_done:
    mov word [bx], 0
    inc bx
    inc bx
    mov [next_chain], bx
    mov [next_edge], di
    ret
.top_left:
    xchg al, ah
    chain_edge
    sloped_edge [si + Pane.top + Border.line]
    mov al, [si + Pane.top + Border.left]
    jmp .left
.bottom_left:
    mov ax, cx
    chain_edge
    sloped_edge [si + Pane.bottom + Border.line]
    jmp .left_done
.top_right:
    chain_edge
    sloped_edge [si + Pane.top + Border.line]
    mov ah, [si + Pane.top + Border.right]
    jmp .right
.bottom_right:
    mov al, ch
    mov ah, cl
    chain_edge
    sloped_edge [si + Pane.bottom + Border.line]
    jmp .right_done
