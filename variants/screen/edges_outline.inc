; A sheet's outline: its edges that have it on one side only. If the left ones
; form one chain, so do the right ones, and two polygons can share a pixel only
; where a third has crossed edges.

section .bss
; By row. The traces that start there are all 0 on the left between uses.
left_from:      resw ROWS + 1
right_from:     resw ROWS + 1
left_xs:        resw ROWS + 1
right_xs:       resw ROWS + 1
; How the colour behind the outline changes on each row, as even rows' bytes:
; for both sides, then what more for the right. All 0 between uses.
colour_changes: resw ROWS + 1
left_edges:     resb 1

; A row of colour_changes that is not 0. A sheet's list ends with the row ROWS.
struc Change
    .row:    resb 1
    .behind: resb 1
    .hidden: resb 1
endstruc

; So many bytes of the lists are kept until the frame ends. One that ends past
; them is dropped after use, so there is always room for a Change on every row.
KEPT_CHANGE_BYTES equ 64 * Change_size

section .bss
changes:     resb KEPT_CHANGE_BYTES + (ROWS + 1) * Change_size
changes_end: resw 1

; out:      si = before the sheet's traces, whose BALANCEs are ended by a 2
; clobbers: bx
%macro start_outline 0
    mov bx, [traces_end]
    mov word [bx + BALANCE], 2
    mov si, [sheet + Sheet.traces]
    sub si, Trace_size
%endmacro

; Lists the x of one edge of the outline on each row, and widens the box to it.
; in:       si = the Trace, bx = its rows, ch = 0, es = ds
; clobbers: ax, bx, cl, di, bp
%macro list_xs 2                ; left or right, when the box's side stays
    mov cl, bh
    sub cl, bl
    mov bh, ch
    add bx, bx
    mov [%1_from + bx], si
    lea di, [%1_xs + bx]
    mov bp, [si + Edge.slope]
    mov ax, [si + Edge.x]
    mov bx, stored_xs
    times 3 sub bx, cx
    call bx
    sub ax, bp
    mov bx, [si + Edge.x]
    cmp bx, ax
    j%+2 %%outer
    xchg ax, bx
%%outer:
    cmp [sheet + Sheet.%1], bx
    j%+2 .trace
    mov [sheet + Sheet.%1], bx
    jmp .trace
%endmacro

; XORs the colour behind one side into its traces, and splits them where it
; changes. May jump to too_hard or wrong_hint.
; in:       cx = [free_split], es = ds
; out:      cx = the same
; clobbers: ax, bx, dx, si, di, bp
%macro add_colour_behind 1      ; left or right
    mov si, [sheet + Sheet.changes]
    xor bp, bp
    lodsb
    mov dl, al                  ; the next change's row
    mov dh, [sheet + Sheet.rows]
%%edge:
    mov bl, dh
    mov bh, 0
    add bx, bx
    %ifidn %1, left
        xor ax, ax
        xchg ax, [left_from + bx]
        test ax, ax
        jz .wrong
        xchg ax, bx
        dec byte [left_edges]
    %else
        mov bx, [right_from + bx]
    %endif
    mov dh, [bx + Edge.bottom]
    cmp dl, dh
    jb %%change
%%rest:
    xor [bx + Trace.pattern], bp
    cmp dh, [sheet + Sheet.rows + 1]
    jb %%edge
    jmp short %%done
%%change:
    lodsw
    %ifidn %1, left
        test al, al
    %else
        xor al, ah
    %endif
    jz %%next_change
    mov ah, al
    times 2 rol ah, 1
    cmp dl, [bx + Edge.top]
    je %%changed
    push ax
    mov di, cx
    sub cx, Trace_size
    cmp di, [traces_end]
    je .full
    mov [bx + Edge.bottom], dl
    mov [bx + Trace.lower], di
    mov ax, dx
    stosw
    mov ah, 0
    add ax, ax
    xchg ax, bx
    mov bx, [%1_xs + bx]
    xchg ax, bx
    stosw
    mov ax, [bx + Edge.slope]
    stosw
    mov ax, [bx + Trace.pattern]
    xor [bx + Trace.pattern], bp
    stosw
    xor ax, ax
    stosw
    lea bx, [di - Trace.lower - 2]
    pop ax
%%changed:
    xor bp, ax
%%next_change:
    lodsb
    mov dl, al
    cmp al, dh
    jb %%change
    jmp %%rest
%%done:
%endmacro

zone screen

; For the first sheet, which hides nothing. May jump to wrong_hint.
; out:      no carry
; clobbers: ax, bx, cx, dx, si
check_outline:
    start_outline
    mov dx, ROWS                ; the first row, and how many left edges
.trace:
    add si, Trace_size
    mov cx, [si + BALANCE]
    jcxz .trace
    mov word [si + BALANCE], 0
    inc cx
    jz .trace
    cmp cx, 2
    jne .ended
    inc dh
    mov bx, [si + Edge.top]
    cmp dl, bl
    jbe .lower
    mov dl, bl
.lower:
    mov al, bh
    mov bh, ch
    add bx, bx
    mov [left_from + bx], al
    jmp .trace
.ended:
    cmp si, [traces_end]
    jne .wrong
    mov cl, dh
    mov bl, dl
    jcxz .done
.link:
    xor ax, ax
    mov bh, ah
    add bx, bx
    xchg al, [left_from + bx]
    xchg ax, bx
    test bx, bx
    loopnz .link
    jz .wrong
.done:
    ret
.wrong:
    jmp wrong_hint

; Entered three bytes a row before stored_xs.
store_xs:
%rep ROWS
    stosw
    add ax, bp
%endrep
%if $ - store_xs != 3 * ROWS
    %error list_xs would enter in the middle of a row
%endif
stored_xs:
    ret

; Fills the tables and the sheet's box. Whether the outline is one chain is left
; to colour_outline. May jump to wrong_hint.
; in:       es = ds
; out:      cx = the sheet's rows, or the zero flag if it has no outline
; clobbers: ax, bx, dx, si, di, bp
list_outline:
    start_outline
    mov word [sheet + Sheet.left], 0xffff
    xor dx, dx
    mov [sheet + Sheet.right], dx
    mov [left_edges], dl
    dec dl                      ; dx = the rows
    jmp short .trace
.right:
    mov [si + BALANCE], cx
    mov bx, [si + Edge.top]
    cmp dh, bh
    jae .higher
    mov dh, bh
.higher:
    list_xs right, ae
.not_left:
    inc cx
    inc cx
    jz .right
    cmp si, [traces_end]
    jne check_outline_failed
    mov [sheet + Sheet.rows], dx
    mov cx, dx
    test dh, dh
    ret
.trace:
    add si, Trace_size
    mov cx, [si + BALANCE]
    jcxz .trace
    loop .not_left
    mov [si + BALANCE], cx
    inc byte [left_edges]
    mov bx, [si + Edge.top]
    cmp dl, bl
    jbe .lower
    mov dl, bl
.lower:
    list_xs left, be

check_outline_failed:
    jmp wrong_hint

; Gives the outline's traces the colours behind them, and empties
; colour_changes into the sheet's list. May jump to too_hard or wrong_hint.
; in:       es = ds
; clobbers: ax, bx, cx, dx, si, di, bp
colour_outline:
    mov dx, [sheet + Sheet.rows]
    xor ax, ax
    mov di, dx
    and di, 0xff
    add di, di
    add di, colour_changes
    mov cx, ax
    mov cl, dh
    sub cl, dl
    mov bx, [changes_end]
    mov [sheet + Sheet.changes], bx
    jmp short .rows
.change:
    xchg ax, [di - 2]
    mov [bx + Change.behind], ax
    mov al, cl
    not al
    add al, dh
    mov [bx + Change.row], al
    add bx, Change_size
    xor ax, ax
.rows:
    repe scasw
    jne .change
    stosw
    mov byte [bx + Change.row], ROWS
    inc bx
    mov [changes_end], bx

    mov cx, [free_split]
    add_colour_behind left
    cmp byte [left_edges], 0
    je .one_chain
.wrong:
    jmp wrong_hint
.full:
    jmp too_hard
.one_chain:
    add_colour_behind right
    mov [free_split], cx
    cmp si, changes + KEPT_CHANGE_BYTES
    ja .forget
    ret
.forget:
    xor ax, ax
    xchg ax, [sheet + Sheet.changes]
    mov [changes_end], ax
    ret
