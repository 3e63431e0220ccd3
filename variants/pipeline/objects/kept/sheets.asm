; Hands a kept object to screen:edges as its live edges, which spares the screen
; finding them in the polygons. See render_list.h.
;
; Face.check is one of the routines here, which find crossed edges. Each is
; jumped to with bx = the face and si = the next in the object's list.
;
; prefix: kept_

; From a Vertex's row, at which a plain edge points.
KEPT_END_Y equ Vertex.screen_y - Vertex.row

section .bss
kept_listed_faces: resw 1

zone screen

%macro kept_check_next_face 0
    lodsw
    xchg ax, bx
    jmp [bx + Face.check]
%endmacro

; Shows that a triangle's two last edges are in order on all their rows, or
; jumps to a slower check. If their slopes close, so do their exact lines, which
; meet at the lowest corner. Rounding holds an edge back, by under 1/256 of a
; pixel and as much again for each row, so the left is inside its line only if
; it goes down to the left, and the right only if it goes to the right.
; in:       di, bp = the left and the right
%macro kept_check_last_edges 0
    mov cx, [di + Edge.slope]
    mov dx, [bp + Edge.slope]
    mov ax, cx
    sub ax, dx
    jle kept_check_doubted
    jo kept_check_doubted        ; a slope of two rows may have wrapped
    mov bx, di
    test dx, dx
    jge %%right_leans
    test cx, cx
    jle %%left_leans
    kept_check_next_face
%%right_leans:
    mov di, bp
%%left_leans:
    jz kept_check_doubted        ; on a single row, 0 stands for any slope
    dec ax
    push di
    mov di, [di + KeptEdge.lower]
    mov cx, [di + KEPT_END_Y]
    pop di
    mov dl, cl
    add dl, 127                 ; how far the last row is above the corner
    mov dh, 0
    mul dx
    jc %%in_order
    mov di, [di + KeptEdge.upper]
    sub cx, [di + KEPT_END_Y]
    sub ax, cx
    jb kept_check_last_rows
    test ah, ah
    jz kept_check_last_rows
%%in_order:
    kept_check_next_face
%endmacro

; Two edges from one corner are rounded alike, and so keep their lines' order,
; unless one has a single row.
%macro kept_check_first_edges 0 ; di, bp = the left and the right
    mov ax, [di + Edge.x]
    cmp ax, [bp + Edge.x]
    ja kept_check_chains
%endmacro

; in:       di, bp = the left and the right
; clobbers: ax, bx, cl
%macro kept_crowd_first_edges 0
    mov ax, [bp + Edge.slope]
    sub ax, [di + Edge.slope]
    crowd_top_tip
%endmacro

%if KEPT_SERVES_BLITS
kept_crowd_bent_left:
    mov dx, [bx + Face.polygon + 4]
    kept_crowd_first_edges
    mov di, dx
    jmp kept_crowd_last_edges
%endif

kept_check_bent_left:
    mov di, [bx + Face.polygon + 2]
    mov bp, [bx + Face.polygon + 8]
    kept_check_first_edges
    if_windows_allowed kept_crowd_bent_left
    mov di, [bx + Face.polygon + 4]
    kept_check_last_edges

kept_check_last_rows:
    call check_closing_edges
    jc kept_check_doubted
    kept_check_next_face

kept_check_doubted:
    mov bx, [si - 2]
kept_check_chains:
    push si
    lea si, [bx + Face.polygon + 2]
    mov di, [bx + Face.right_chain]
    call check_polygon
    pop si
    kept_check_next_face

kept_check_bent_right:
    mov di, [bx + Face.polygon + 2]
    mov bp, [bx + Face.polygon + 6]
    kept_check_first_edges
    if_windows_allowed kept_crowd_bent_right
    mov bp, [bx + Face.polygon + 8]
.last:
    kept_check_last_edges

%if KEPT_SERVES_BLITS
kept_crowd_bent_right:
    mov dx, [bx + Face.polygon + 8]
    kept_crowd_first_edges
    mov bp, dx
kept_crowd_last_edges:
    mov ax, [di + Edge.slope]
    sub ax, [bp + Edge.slope]
    crowd_bottom_tip
    jmp kept_check_bent_right.last
%endif

kept_check_flat_top:
    mov di, [bx + Face.polygon + 2]
    mov bp, [bx + Face.polygon + 6]
    if_windows_allowed kept_crowd_last_edges
    jmp kept_check_bent_right.last

kept_check_flat_bottom:
    mov di, [bx + Face.polygon + 2]
    mov bp, [bx + Face.polygon + 6]
    kept_check_first_edges
    mov ax, [di + Edge.slope]
    cmp ax, [bp + Edge.slope]
    jg kept_check_chains
    jo kept_check_chains
    if_windows_allowed .crowd
    kept_check_next_face
%if KEPT_SERVES_BLITS
.crowd:
    kept_crowd_first_edges
    kept_check_next_face
%endif

; For a face that is in front, but has no polygon.
kept_check_unlisted:
    dec word [kept_listed_faces]
    kept_check_next_face

; For a face that has an edge cut. Its borders are no mesh's edges, so they are
; handed over here. It is uncrossed if one of its chains is just a border.
kept_check_uncrossed:
    nop
kept_check_bordered:
    push si
    mov si, [bx + Face.borders]
    mov bp, [bx + Face.polygon]
    mov cx, 1
.border:
    cmp word [si + KeptBorder.upper], 0
    je .passed
    cmp byte [si + KeptBorder.has_rows], 0
    je .passed
    push si
    trace_lone_edge
    pop si
.passed:
    add si, KeptBorder_size
    neg cx
    js .border
    pop si
    cmp word [bx + Face.check], kept_check_uncrossed
    jne .may_cross
    if_windows_allowed .may_cross
    kept_check_next_face
.may_cross:
    jmp kept_check_chains

; Chooses the check of a face whose polygon has been built again.
kept_choose_check:
    mov dx, kept_check_unlisted
    mov ax, [bx + Face.action]
    cmp ax, kept_skip_face_if_shut_out
    je .chosen
    lea di, [bx + Face.polygon + 2]
    cmp word [di], 0
    je .chosen
    xchg ax, bp
    xor ax, ax
    mov cx, ax
    dec cx
    repne scasw
    mov [bx + Face.right_chain], di
    cmp bp, kept_list_polygon
    jne .bordered
    mov dx, kept_check_chains
    cmp word [bx + Face.ring_bytes], 3 * MeshCorner_size
    jne .chosen
    mov dx, kept_check_bent_left
    cmp cx, -3
    jne .chosen
    mov dx, kept_check_bent_right
    cmp [di + 2], ax
    jne .chosen
    mov dx, kept_check_flat_top
    mov di, [di]
    mov bp, [bx + Face.polygon + 2]
    mov ax, [di + KeptEdge.lower]
    cmp ax, [bp + KeptEdge.lower]
    je .chosen
    mov dx, kept_check_flat_bottom
.chosen:
    mov [bx + Face.check], dx
    jmp dx
.bordered:                      ; no edge can cross a border
    mov dx, kept_check_bordered
    mov bp, [bx + Face.borders]
    cmp cx, -3
    jne .left_may_cross
    cmp bp, [bx + Face.polygon + 2]
    je .none_cross
.left_may_cross:
    add bp, KeptBorder_size
    cmp bp, [di]
    jne .chosen
    cmp [di + 2], ax
    jne .chosen
.none_cross:
    mov dx, kept_check_uncrossed
    jmp .chosen

%macro kept_trace_plain_edges 1 ; whether blits may be allowed
%%edge:
    trace_edge KeptEdge.pattern, %1
    mov si, [si + KeptEdge.next - KeptEdge.balance - 2]
    test si, si
    jnz %%edge
%endmacro

; See render_list.h.
trace_sheet_edges:
    cmp byte [bx + KeptObject.has_unkept_faces], 0
    jne .refused
    mov ax, [bx + KeptObject.edge_count]
    start_tracing .refused
    mov si, [bx + KeptObject.plain_edges]
    test si, si
    jz .plain_traced
    if_windows_allowed .plain_for_blits
    kept_trace_plain_edges 0
.plain_traced:
    mov si, [bx + KeptObject.odd_edges]
    jmp short .test
%if KEPT_SERVES_BLITS
.plain_for_blits:
    kept_trace_plain_edges 1
    jmp .plain_traced
%endif
.refused:
    stc
    ret
.odd:
    test word [si + KeptEdge.ends], KEPT_END_UPPER * KEPT_BOTH_ENDS
    jnz .has_rows
    add si, KeptEdge.balance + 2
    jmp short .next
.has_rows:
    trace_edge KeptEdge.pattern, 1
.next:
    mov si, [si + KeptEdge.next - KeptEdge.balance - 2]
.test:
    test si, si
    jnz .odd
    end_tracing
    mov ax, [bx + KeptObject.count]
    mov [kept_listed_faces], ax
    lea si, [bx + KeptObject.faces]
    kept_check_next_face

kept_end_of_checks:
    mov cx, [kept_listed_faces]
    clc
    ret
