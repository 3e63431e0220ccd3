; Hands a kept object to screen:edges as its live edges, which spares the screen
; finding them in the polygons. See render_list.h.
;
; Face.check is one of the routines here, which find crossed edges. Each is
; jumped to with bx = the face and si = the next in the object's list.

; From a Vertex's row, at which a plain edge points.
END_Y equ Vertex.screen_y - Vertex.row

section .bss
listed_faces: resw 1

zone screen

%macro check_next_face 0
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
%macro check_last_edges 0
    mov cx, [di + Edge.slope]
    mov dx, [bp + Edge.slope]
    mov ax, cx
    sub ax, dx
    jle check_doubted
    jo check_doubted             ; a slope of two rows may have wrapped
    mov bx, di
    test dx, dx
    jge %%right_leans
    test cx, cx
    jle %%left_leans
    check_next_face
%%right_leans:
    mov di, bp
%%left_leans:
    jz check_doubted             ; on a single row, 0 stands for any slope
    dec ax
    push di
    mov di, [di + KeptEdge.lower]
    mov cx, [di + END_Y]
    pop di
    mov dl, cl
    add dl, 127                 ; how far the last row is above the corner
    mov dh, 0
    mul dx
    jc %%in_order
    mov di, [di + KeptEdge.upper]
    sub cx, [di + END_Y]
    sub ax, cx
    jb check_last_rows
    test ah, ah
    jz check_last_rows
%%in_order:
    check_next_face
%endmacro

; Two edges from one corner are rounded alike, and so keep their lines' order,
; unless one has a single row.
%macro check_first_edges 0      ; di, bp = the left and the right
    mov ax, [di + Edge.x]
    cmp ax, [bp + Edge.x]
    ja check_chains
%endmacro

; in:       di, bp = the left and the right
; clobbers: ax, bx, cl
%macro crowd_first_edges 0
    mov ax, [bp + Edge.slope]
    sub ax, [di + Edge.slope]
    crowd_top_tip
%endmacro

%if SERVES_WINDOWS
crowd_bent_left:
    mov dx, [bx + Face.polygon + 4]
    crowd_first_edges
    mov di, dx
    jmp crowd_last_edges
%endif

check_bent_left:
    mov di, [bx + Face.polygon + 2]
    mov bp, [bx + Face.polygon + 8]
    check_first_edges
    if_windows_allowed crowd_bent_left
    mov di, [bx + Face.polygon + 4]
    check_last_edges

check_last_rows:
    call check_closing_edges
    jc check_doubted
    check_next_face

check_doubted:
    mov bx, [si - 2]
check_chains:
    push si
    lea si, [bx + Face.polygon + 2]
    mov di, [bx + Face.right_chain]
    call check_polygon
    pop si
    check_next_face

check_bent_right:
    mov di, [bx + Face.polygon + 2]
    mov bp, [bx + Face.polygon + 6]
    check_first_edges
    if_windows_allowed crowd_bent_right
    mov bp, [bx + Face.polygon + 8]
.last:
    check_last_edges

%if SERVES_WINDOWS
crowd_bent_right:
    mov dx, [bx + Face.polygon + 8]
    crowd_first_edges
    mov bp, dx
crowd_last_edges:
    mov ax, [di + Edge.slope]
    sub ax, [bp + Edge.slope]
    crowd_bottom_tip
    jmp check_bent_right.last
%endif

check_flat_top:
    mov di, [bx + Face.polygon + 2]
    mov bp, [bx + Face.polygon + 6]
    if_windows_allowed crowd_last_edges
    jmp check_bent_right.last

check_flat_bottom:
    mov di, [bx + Face.polygon + 2]
    mov bp, [bx + Face.polygon + 6]
    check_first_edges
    mov ax, [di + Edge.slope]
    cmp ax, [bp + Edge.slope]
    jg check_chains
    jo check_chains
    if_windows_allowed .crowd
    check_next_face
%if SERVES_WINDOWS
.crowd:
    crowd_first_edges
    check_next_face
%endif

; For a face that is in front, but has no polygon.
check_unlisted:
    dec word [listed_faces]
    check_next_face

; For a face that has an edge cut. Its borders are no mesh's edges, so they are
; handed over here. It is uncrossed if one of its chains is just a border.
check_uncrossed:
    nop
check_bordered:
    push si
    mov si, [bx + Face.borders]
    mov bp, [bx + Face.polygon]
    mov cx, 1
.border:
    cmp word [si + Border.upper], 0
    je .passed
    cmp byte [si + Border.has_rows], 0
    je .passed
    push si
    trace_lone_edge
    pop si
.passed:
    add si, Border_size
    neg cx
    js .border
    pop si
    cmp word [bx + Face.check], check_uncrossed
    jne .may_cross
    if_windows_allowed .may_cross
    check_next_face
.may_cross:
    jmp check_chains

; Chooses the check of a face whose polygon has been built again.
choose_check:
    mov dx, check_unlisted
    mov ax, [bx + Face.action]
    cmp ax, skip_face_if_shut_out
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
    cmp bp, list_polygon
    jne .bordered
    mov dx, check_chains
    cmp word [bx + Face.ring_bytes], 3 * Corner_size
    jne .chosen
    mov dx, check_bent_left
    cmp cx, -3
    jne .chosen
    mov dx, check_bent_right
    cmp [di + 2], ax
    jne .chosen
    mov dx, check_flat_top
    mov di, [di]
    mov bp, [bx + Face.polygon + 2]
    mov ax, [di + KeptEdge.lower]
    cmp ax, [bp + KeptEdge.lower]
    je .chosen
    mov dx, check_flat_bottom
.chosen:
    mov [bx + Face.check], dx
    jmp dx
.bordered:                      ; no edge can cross a border
    mov dx, check_bordered
    mov bp, [bx + Face.borders]
    cmp cx, -3
    jne .left_may_cross
    cmp bp, [bx + Face.polygon + 2]
    je .none_cross
.left_may_cross:
    add bp, Border_size
    cmp bp, [di]
    jne .chosen
    cmp [di + 2], ax
    jne .chosen
.none_cross:
    mov dx, check_uncrossed
    jmp .chosen

%macro trace_plain_edges 1      ; whether windows may be allowed
%%edge:
    trace_edge KeptEdge.pattern, %1
    mov si, [si + KeptEdge.next - KeptEdge.balance - 2]
    test si, si
    jnz %%edge
%endmacro

; See render_list.h.
trace_sheet_edges:
    cmp byte [bx + KeptObject.has_strangers], 0
    jne .refused
    mov ax, [bx + KeptObject.edge_count]
    start_tracing .refused
    mov si, [bx + KeptObject.plain_edges]
    test si, si
    jz .plain_traced
    if_windows_allowed .plain_for_windows
    trace_plain_edges 0
.plain_traced:
    mov si, [bx + KeptObject.odd_edges]
    jmp short .test
%if SERVES_WINDOWS
.plain_for_windows:
    trace_plain_edges 1
    jmp .plain_traced
%endif
.refused:
    stc
    ret
.odd:
    test word [si + KeptEdge.ends], END_UPPER * BOTH_ENDS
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
    mov [listed_faces], ax
    lea si, [bx + KeptObject.faces]
    check_next_face

end_of_checks:
    mov cx, [listed_faces]
    clc
    ret
