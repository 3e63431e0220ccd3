; In a small scene, polygons are kept from frame to frame. An object's front
; faces make its edges live; each live edge is clipped and set up once; and a
; face's polygon is built again only when one of its edges has turned over, or
; is cut otherwise. kept_edges.asm has the first half, and kept_faces.asm and
; kept_outlines.asm the second.

; What one end of an edge is like. The polygons depend on nothing else.
END_SECOND equ 0x01             ; with END_CUT: it is the edge's second
END_SIDE   equ 0x06             ; with END_CUT: one of the four below
END_CUT    equ 0x08             ; it is on a side of the frustum
END_HARD   equ 0x20             ; the near or far plane matters
END_HIDDEN equ 0x40             ; none of the edge is in view
END_UPPER  equ 0x80             ; it is on a higher row than the other
BOTH_ENDS  equ 0x0101

; In the order in which an outline runs round them.
LEFT_SIDE   equ 0
BOTTOM_SIDE equ 2
RIGHT_SIDE  equ 4
TOP_SIDE    equ 6

; Whether the screen takes live edges from kept_sheets.asm.
%ifdef SCREEN_TRACES_SHEETS
    %assign HANDS_OVER_EDGES 1
%else
    %assign HANDS_OVER_EDGES 0
%endif
; Whether it then stores windows, and wants to know more of each.
%ifdef EDGE_RIGHT_COLOUR
    %assign SERVES_WINDOWS 1
%else
    %assign SERVES_WINDOWS 0
%endif

; A mesh's edge. Its address is even.
struc KeptEdge
    resb (EDGE_BYTES + 1) & -2
%if HANDS_OVER_EDGES
    .pattern: resw 1            ; the XOR of its front faces' colours
    .balance: resw 1            ; those on its right, less those on its left
    .runs:    resw 1            ; the same, if its first end is the upper
%endif
%if SERVES_WINDOWS
    .forward_colour: resw 1     ; of the front face that runs from its first end
%endif
    .next:   resw 1             ; in its list, or 0
    .link:   resw 1             ; the word that points at it
    .upper:  resw 1             ; of a plain edge: its vertices' `row` fields
    .lower:  resw 1
    .first:  resw 1             ; its vertices
    .second: resw 1
    .ends:   resb 2             ; END_ bits, for those two
    .rows:   resb 2             ; of a cut edge's ends
    .faces:  resw 2             ; the same twice, if it has only one
    .users:  resw 1             ; how many of those are front faces
endstruc

; Where a face runs along the left or right side of the frustum.
struc Border
    resb (EDGE_BYTES + 1) & -2
    .upper:    resw 1           ; where its ends' rows are found; 0 if unused
    .lower:    resw 1
    .has_rows: resw 1           ; 0 or -1
endstruc

struc KeptObject
    ; Its live edges: those that are wholly in view and have rows, and the rest.
    .plain_edges: resw 1
    .odd_edges:   resw 1
    .unsettled:   resw 1        ; 0 if each front face is just its polygon
%if HANDS_OVER_EDGES
    .has_strangers: resw 1      ; not 0 if a face has been drawn afresh
    .edge_count:    resw 1
%endif
    .count:       resw 1
    .faces:                     ; those in front, rising; then LAST_FACE
endstruc

section .bss
alignb 2
mesh_edges:   resb MESH_EDGES * KeptEdge_size
borders:      resb 2 * KEPT_FACES * Border_size
kept_objects: resb OBJECT_COUNT * (KeptObject_size + 2) + 2 * KEPT_FACES
kept_object:  resw 1            ; the one that is being drawn
last_action:  resw 2
; It is above every face, and has only an action and a check.
LAST_FACE equ last_action - Face.action

zone setup

; si = the ring of the face in bx, and cx = the bytes of one turn.
%macro open_ring 0
    mov si, [bx + Face.ring]
    add si, bx
    mov cx, [bx + Face.ring_bytes]
%endmacro

; Takes the edge in di from its list. Clobbers bx and its argument.
%macro unlink_edge 1            ; a scratch register that can index
    mov bx, [di + KeptEdge.link]
    mov %1, [di + KeptEdge.next]
    mov [bx], %1
    test %1, %1
    jz %%last
    mov [%1 + KeptEdge.link], bx
%%last:
%endmacro

; Puts the edge in di on one of the object's lists. Clobbers bx and a register.
%macro link_edge 2              ; the list, a scratch register that can index
    mov bx, [kept_object]
    times KeptObject.%1 inc bx
    mov [di + KeptEdge.link], bx
    mov %2, di
    xchg %2, [bx]
    mov [di + KeptEdge.next], %2
    test %2, %2
    jz %%last
    lea bx, [di + KeptEdge.next]
    mov [%2 + KeptEdge.link], bx
%%last:
%endmacro

; Weighs the sides of the edge in di, whose ends or faces have changed.
; clobbers: the scratch register
%macro weigh_edge 1
    %if HANDS_OVER_EDGES
        %if SERVES_WINDOWS
            mov %1, [di + KeptEdge.forward_colour]
            mov [di + EDGE_RIGHT_COLOUR], %1
        %endif
        mov %1, [di + KeptEdge.runs]
        test byte [di + KeptEdge.ends], END_UPPER
        jnz %%downwards
        %if SERVES_WINDOWS
            mov %1, [di + KeptEdge.pattern]
            xor [di + EDGE_RIGHT_COLOUR], %1
            mov %1, [di + KeptEdge.runs]
        %endif
        neg %1
%%downwards:
        mov [di + KeptEdge.balance], %1
    %endif
%endmacro

; Adds a face's colour to its side of the edge in di, or takes it away.
; in:       dx = the colour, si = the face's corner
; clobbers: bp
%macro colour_edge 1            ; 1 to add, or -1
    %if HANDS_OVER_EDGES
        xor [di + KeptEdge.pattern], dx
        mov bp, [si + Corner.vertex]
        cmp bp, [di + KeptEdge.first]
        mov bp, -%1
        jne %%backwards
        neg bp
        %if SERVES_WINDOWS
            xor [di + KeptEdge.forward_colour], dx
        %endif
%%backwards:
        add [di + KeptEdge.runs], bp
        weigh_edge bp
    %endif
%endmacro

%include "variants/objects/kept_edges.asm"

zone setup

; Gives the edges their vertices and faces, and the faces their borders. The
; rings and the members must hold addresses.
; clobbers: all
init_kept:
    mov word [last_action], end_of_faces
%if HANDS_OVER_EDGES
    mov word [LAST_FACE + Face.check], end_of_checks
%endif
    mov word [kept_object], kept_objects
    mov dx, borders
    mov bp, members
.member:
    mov di, [kept_object]
    mov [bp + Member.kept], di
%if HANDS_OVER_EDGES
    mov [bp + Member.sheet], di
    mov ax, [bp + Member.edge_count]
    mov [di + KeptObject.edge_count], ax
%endif
    mov word [di + KeptObject.faces], LAST_FACE
    add word [kept_object], KeptObject_size + 2
    mov bx, [bp + Member.faces]
    jmp short .test_face
.face:
    add word [kept_object], 2
    mov word [bx + Face.action], build_polygon
%ifdef POLYGON_SHEETS
    mov ax, [bp + Member.sheet]
    mov [bx + Face.polygon + POLYGON_SHEET], ax
%endif
    mov ax, [bx + Face.colour]
    mov [bx + Face.polygon], ax
    mov [bx + Face.borders], dx
    mov di, dx
    dec word [di + Border_size + Edge.x]
    add dx, 2 * Border_size
    open_ring
.corner:
    mov di, [si + Corner.edge]
    mov [di + KeptEdge.faces + 2], bx
    cmp word [di + KeptEdge.faces], 0
    jne .met
    mov [di + KeptEdge.faces], bx
    mov ax, [si + Corner.vertex]
    mov [di + KeptEdge.first], ax
    mov ax, [si + Corner_size + Corner.vertex]
    mov [di + KeptEdge.second], ax
.met:
    add si, Corner_size
    sub cx, Corner_size
    jnz .corner
    add bx, Face_size
.test_face:
    cmp bx, [bp + Member.faces_end]
    jne .face
    add bp, Member_size
    cmp bp, members + OBJECT_COUNT * Member_size
    jne .member
    ret

; Follows a change in the object's front faces.
; in:       si, di = the new list and the old, each just after the first word
;           in which they differ
; out:      si = the end of the new one, bx = the KeptObject
; clobbers: all but es
change_front_faces:
    dec si
    dec si
    dec di
    dec di
    push si
    push di
.new_face:
    lodsw
.old_face:
    scasw
    jne .differ
    cmp ax, LAST_FACE
    jne .new_face
    pop di
    mov cx, si
    pop si
    sub cx, si
    shr cx, 1
    rep movsw
    mov bx, [kept_object]
    lea ax, [di - KeptObject.faces - 2]
    sub ax, bx
    shr ax, 1
    mov [bx + KeptObject.count], ax
    mov byte [bx + KeptObject.unsettled], 1
    ret
.differ:
    push si
    push di
    jb .appears
    mov bx, [di - 2]
    mov dx, [bx + Face.colour]
    open_ring
.release:
    mov di, [si + Corner.edge]
    colour_edge -1
    dec byte [di + KeptEdge.users]
    jnz .released
    unlink_edge bp
.released:
    add si, Corner_size
    sub cx, Corner_size
    jnz .release
    pop di
    pop si
    jmp .old_face
.appears:
    xchg ax, bx
    mov dx, [bx + Face.colour]
    open_ring
    mov al, 1
.take:
    mov di, [si + Corner.edge]
    colour_edge 1
    add [di + KeptEdge.users], al
    cmp [di + KeptEdge.users], al
    jne .taken
    link_edge odd_edges, bp
.taken:
    add si, Corner_size
    sub cx, Corner_size
    jnz .take
    pop di
    pop si
    dec di
    dec di
    jmp .new_face

; Adds an object's front faces to the render list.
; in:       bx = the KeptObject; es = ds; the faces' vertices are placed, and
;           [irregular] is not 0 if any is out of view or beyond the viewport
; clobbers: all but es
draw_kept_faces:
    set_up_live_edges
    lea si, [bx + KeptObject.faces]
    mov di, [list_end]
%if !SHADED && !SORTS_POLYGONS
    cmp byte [bx + KeptObject.unsettled], 0
    jne act_on_faces
    mov cx, [bx + KeptObject.count]
    jcxz .listed
    mov dx, Face.polygon
.face:
    lodsw
    add ax, dx
    stosw
    loop .face
    mov [list_end], di
.listed:
    ret
%endif
    ; falls through
%include "variants/objects/kept_faces.asm"
%include "variants/objects/kept_outlines.asm"

zone setup
live_edge_routines

%if HANDS_OVER_EDGES
    %include "variants/objects/kept_sheets.asm"
%endif
