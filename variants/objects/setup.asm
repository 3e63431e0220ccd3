; Turns faces into polygons: the twin of ListBuilder.

%if MOST_CORNERS * Corner_size > 255
    %error the bytes of a ring are counted in a byte
%endif

section .bss
ring_end:      resw 1           ; in the ring, the top corner's second edge word
bottom_vertex: resw 1
fan_source:    resb MOST_CORNERS * Corner_size
fan_triangle:  resb 6 * Corner_size
object_sheet:  resw 1

zone setup

%macro start_polygon 0
    mov di, [free_polygon]
    load_stamp
%endmacro

%macro end_chain 0
    xor ax, ax
    put_word
%endmacro

; Ends the polygon at di, lists it, and returns with si = its face.
%macro end_polygon 0
    end_chain
    lea ax, [di + POLYGON_HEADER_BYTES + 2]
    cmp ax, polygon_pool_end
    ja out_of_room
    mov di, [free_polygon]
    mov [free_polygon], ax
    dec di
    dec di
    mov bx, [list_end]
    mov [bx], di
    inc bx
    inc bx
    mov [list_end], bx
    mov si, [current_face]
    %if !NEAR_FACES
        mov es, [face_segment]  ; a clipped or split ring is near
    %endif
    %ifdef POLYGON_SHEETS
        %if KEEPS_FACES
            mov bx, [member]
            mov ax, [bx + Member.sheet]
        %else
            mov ax, [object_sheet]
        %endif
        mov [di + POLYGON_SHEET], ax
    %endif
    %if SHADED
        call shade_face
    %else
        mov ax, [FACES si + Face.colour]
    %endif
    mov [di], ax
    %if SORTS_POLYGONS
        jmp label_polygon
    %else
        ret
    %endif
%endmacro

%include "variants/objects/small_faces.asm"

no_rows:
    mov si, [current_face]
    ret

; The part of add_outline that meets a vertex whose outcode is not 0.
unusual_corner:
%ifdef LAZY_VERTICES
    jns clip_face
    push bx
    push cx
    push dx
    keeping_si call place_vertex
    pop dx
    pop cx
    pop bx
    jmp short add_outline.read_corner
%else
    jmp clip_face
%endif

; Adds a part of current_face, whose address it leaves in si.
; in:       es:si = a ring, dx = the bytes of one turn
add_outline:
    mov cl, dl
    mov ch, 0xff                ; the top row so far; bx follows its corner
.next_corner:
    face_lodsw
    xchg ax, bp
.read_corner:
    mov ax, [bp + Vertex.outcode]
    test al, al
    jnz unusual_corner
    cmp ah, ch
    jae .not_higher
    mov ch, ah
    mov bx, si
.not_higher:
    inc si
    inc si
    sub cl, Corner_size
    jnz .next_corner

    mov si, bx
    add bx, dx
    mov [ring_end], bx
    mov cl, ch
    start_polygon
    jmp short .left
.left_level:
    cmp si, [ring_end]
    jne .left
    jmp no_rows
.left_edge:
    chain_edge si - Corner_size - 2, si - 2
    mov cl, [bx + Edge.bottom]
.left:                          ; si = an edge word, cl = its corner's row
    face_lodsw
    mov bp, [FACES si]
    inc si
    inc si
    cmp [bp + Vertex.row], cl
    ja .left_edge
    je .left_level
    mov ax, [FACES si - Corner_size - 2]
    mov [bottom_vertex], ax
    end_chain
    mov si, [ring_end]
    mov bp, [FACES si - 2]
    mov cl, [bp + Vertex.row]
.right:
    sub si, Corner_size
    mov bp, [FACES si - 2]
    cmp [bp + Vertex.row], cl
    jbe .right_not_down
    mov ax, [FACES si]
    chain_edge si + 2, si - 2
    mov cl, [bx + Edge.bottom]
.right_next:
    mov ax, [FACES si - 2]
    cmp ax, [bottom_vertex]
    jne .right
    end_polygon
.right_not_down:
    je .right_next
; An outline that is not monotone becomes a fan of triangles from its top.
split_outline:
    mov si, [ring_end]
    dec si
    dec si
    mov ax, [FACES si]
    xor cx, cx
.find_first_turn:
    sub si, Corner_size
    inc cx
    cmp ax, [FACES si]
    jne .find_first_turn
    push cx
    mov di, fan_source
    add cx, cx
.copy:
    face_lodsw
    put_word
    loop .copy
    pop cx
    dec cx
    dec cx
    mov si, fan_source + Corner_size
    mov ax, [fan_source + Corner.edge]
.triangle:                      ; ax = the edge from the top to the corner at si
    push cx
    push si
    point_es_at_data
    mov di, fan_triangle + Corner.edge
    stosw
    movsw
    movsw
    movsw
    lodsw
    dec cx
    jz .have_edge
    call new_edge_word
.have_edge:
    stosw
    push ax
    mov si, fan_triangle
    mov bp, [fan_source]
    mov [si], bp
    mov cx, 3 * Corner_size / 2
    rep movsw
    mov si, fan_triangle
    mov bx, [si + Corner_size]
    mov di, [si + 2 * Corner_size]
    call run_anticlockwise
    jns .skip
    call add_triangle
.skip:
    pop ax
    pop si
    pop cx
    add si, Corner_size
    loop .triangle
    point_es_at_faces
    mov si, [current_face]
    ret
