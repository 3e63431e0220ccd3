; Where edges and polygons are kept.
;
; If there is room, each edge of each object has its own record, with a stamp
; that says whether it is set up for this frame. Corner.edge is then its place
; among the object's. In a larger scene all records come from a pool, and
; Corner.edge is the address of a word that has the record's, or 0. Edges are
; numbered through the whole scene unless objects share shapes.

%define STAMPED_EDGE_BYTES (Edge_size + EDGE_SCREEN_BYTES + 1)
%assign STABLE_SLOTS KEEPS_FACES || \
    (MESH_EDGES + NEW_EDGES) * STAMPED_EDGE_BYTES <= STABLE_SLOT_ROOM
%assign EDGE_BYTES Edge_size + EDGE_SCREEN_BYTES + STABLE_SLOTS
EDGE_STAMP equ EDGE_BYTES - 1
; For bench/ship/pools.cc, which foresees what a frame takes of the pools.
POOL_EDGE_BYTES  equ EDGE_BYTES
POOLS_MESH_EDGES equ !STABLE_SLOTS
NEW_LINKS equ 64
%if NEW_LINKS < 2 * MOST_CORNERS
    %error a face needs a link for each side, and each diagonal of its fan
%endif
NEW_EDGE equ 0xffff             ; in a clipped ring, until it gets a record

; One polygon may pass the end of its pool before that is noticed. Each of its
; sides is in at most one chain, and each chain has at least one.
POLYGON_SLACK equ POLYGON_HEADER_BYTES + 6 + 2 * MOST_CORNERS
SMALLEST_POLYGON equ POLYGON_HEADER_BYTES + 10

section .bss
free_edge:    resw 1
free_polygon: resw 1            ; where the next polygon's chains go
list_end:     resw 1
%if STABLE_SLOTS
frame_stamp:  resb 1
edge_base:    resw 1
    %if KEEPS_FACES
        %define MESH_EDGE_BYTES KeptEdge_size
    %else
        %define MESH_EDGE_BYTES EDGE_BYTES
mesh_edges:   resb MESH_EDGES * EDGE_BYTES
    %endif
%else
edge_links:   resw EDGE_NUMBERS
new_links:    resw NEW_LINKS
last_link:    resw 1
%endif

zone setup

; Turns an edge's number, in ax, into a Corner.edge. Clobbers dx.
%macro edge_word_from_number 0
    %if STABLE_SLOTS
        mov dx, MESH_EDGE_BYTES
        mul dx
        %if !SHARED_SHAPES
            add ax, mesh_edges
        %endif
    %else
        add ax, ax
        add ax, edge_links
    %endif
%endmacro

; Empties the render list. Clobbers ax, bx, cx, di, es.
%macro start_list 0
    mov word [free_edge], edge_pool
    mov word [free_polygon], polygon_pool + POLYGON_HEADER_BYTES + 2
    mov word [list_end], polygon_list
    %if STABLE_SLOTS
        inc byte [frame_stamp]
        jnz %%fresh
        call clear_stamps
%%fresh:
    %elif !SHARED_SHAPES
        mov cx, EDGE_NUMBERS
        clear_edge_links
    %endif
%endmacro

%macro clear_edge_links 0
    point_es_at_data
    mov di, edge_links
    xor ax, ax
    rep stosw
%endmacro

; Readies the slots for [member]. Clobbers ax, bx, cx, di, es.
%macro start_object_slots 0
    %if SHARED_SHAPES
        mov bx, [member]
        %if STABLE_SLOTS
            mov ax, [bx + Member.first_edge]
            mov [edge_base], ax
        %else
            mov cx, [bx + Member.edge_count]
            clear_edge_links
        %endif
    %endif
%endmacro

; Takes a record from the pool, into %1.
%macro take_pool_edge 1
    mov %1, [free_edge]
    cmp %1, edge_pool_end
    je out_of_room
    add word [free_edge], EDGE_BYTES
%endmacro

; Makes a Corner.edge for an edge that no mesh has.
; out:      ax
new_edge_word:
%if STABLE_SLOTS
    take_pool_edge ax
    %if SHARED_SHAPES
        sub ax, [edge_base]
    %endif
%else
    xchg ax, bx
    mov bx, [last_link]         ; they go round, as one face needs only a few
    inc bx
    inc bx
    and bx, 2 * NEW_LINKS - 1
    mov [last_link], bx
    add bx, new_links
    mov word [bx], 0
    xchg ax, bx
%endif
    ret

%if STABLE_SLOTS
; Starts the stamps over, once in 255 frames.
; clobbers: bx
clear_stamps:
    mov bx, mesh_edges
.mesh:
    mov byte [bx + EDGE_STAMP], 0
    add bx, MESH_EDGE_BYTES
    cmp bx, mesh_edges + MESH_EDGES * MESH_EDGE_BYTES
    jb .mesh
    mov bx, edge_pool
.pool:
    mov byte [bx + EDGE_STAMP], 0
    add bx, EDGE_BYTES
    cmp bx, edge_pool_end
    jb .pool
    inc byte [frame_stamp]
    ret
%endif

%macro load_stamp 0
    %if STABLE_SLOTS
        mov dl, [frame_stamp]
    %endif
%endmacro

; Adds an edge to a chain, and sets it up if this frame has not.
; in:       ax = its Corner.edge, di = the chain's end, dl from load_stamp,
;           %1, %2 = where the ring has its upper and lower vertex
; out:      di stepped, bx = the Edge
; clobbers: ax, cx, dh, bp, and dl unless slots are stable
%macro chain_edge 2
    %if STABLE_SLOTS
        %if SHARED_SHAPES
            add ax, [edge_base]
        %endif
        put_word
        xchg ax, bx
        cmp dl, [bx + EDGE_STAMP]
        je %%known
        mov ax, [FACES %1]
        mov bp, [FACES %2]
        call set_up_edge
%%known:
    %else
        xchg ax, bp
        mov bx, [bp]
        test bx, bx
        jnz %%known
        take_pool_edge bx
        mov [bp], bx
        mov ax, [FACES %1]
        mov bp, [FACES %2]
        call set_up_edge
%%known:
        mov ax, bx
        put_word
    %endif
%endmacro

; Reserves the pools, which take_pool_edge and end_polygon check. They are as
; large as the scene is likely to need or, if that is too much, share what is
; left of the near data. So this comes last.
%macro reserve_pools 0
    section .data
    %assign %%used $ - $$
    section .bss
    ; A kept polygon is listed where it lies, unless polygons are sorted.
    %assign %%kept KEPT_FACES * !SORTS_POLYGONS
    %assign %%lists 1 + SORTS_OBJECTS
    %assign %%left 65536 - (%%used + $ - $$) - STACK_BYTES - LATER_NEAR_BYTES \
        - 2 * %%kept * %%lists
    %assign %%left %%left - FENCED * 48 * FENCE_BYTES ; for the tables to come
    %if STABLE_SLOTS
        %assign %%edges NEW_EDGES
    %else
        %assign %%edges MESH_EDGES + NEW_EDGES
    %endif
    %assign %%polygons \
        MOST_POLYGONS * (POLYGON_HEADER_BYTES + 6) + 2 * MOST_SIDES
    %assign %%wanted %%edges * EDGE_BYTES + %%polygons + \
        %%polygons / SMALLEST_POLYGON * 2 * %%lists
    %assign %%percent 100 * %%left / %%wanted
    %if %%left < 0 || %%percent < LEAST_POOL_PERCENT
        %assign %%percent LEAST_POOL_PERCENT
    %elif %%percent > 100
        %assign %%percent 100
    %endif
    %assign %%polygons %%polygons * %%percent / 100
    ; So the sort never gets more items than it has room for.
    %if %%polygons > SORT_ITEMS * SMALLEST_POLYGON && SORTS_POLYGONS
        %assign %%polygons SORT_ITEMS * SMALLEST_POLYGON
    %endif
edge_pool:        resb %%edges * %%percent / 100 * EDGE_BYTES
edge_pool_end:
polygon_pool:     resb %%polygons + POLYGON_HEADER_BYTES + 2
polygon_pool_end: resb POLYGON_SLACK
; A list has room for as many as the pool, and the kept ones.
    %assign %%listed %%polygons / SMALLEST_POLYGON + %%kept
polygon_list:     resw %%listed
sorted_list:      resw %%listed * SORTS_OBJECTS
    section .text
%endmacro
