; A sheet's outline: its edges that have it on one side only. If the left ones
; form one chain, so do the right ones, and two polygons can share a pixel only
; where a third has crossed edges.
;
; prefix: edges_

section .bss
; By row: the outline's trace that starts there. The left table is all 0 between
; sheets.
edges_left_from:      resw ROWS + 1
edges_right_from:     resw ROWS + 1
; By row: the outline's x.
edges_left_xs:        resw ROWS + 1
edges_right_xs:       resw ROWS + 1
; By row: two even-row patterns to XOR in from there down. The low byte changes
; the colour behind the left side, and the high byte the colour that the sheet
; hides; behind the right side is the XOR of the two. All 0 between sheets.
edges_colour_changes: resw ROWS + 1
edges_left_chain:     resb 1    ; how many left edges the outline has
edges_colour_changed: resb 1    ; 0 until edges_colour_changes is touched

; A row of edges_colour_changes that is not 0. A sheet's list ends with the row
; ROWS.
struc EdgesChange
    .row:    resb 1
    .behind: resb 1
    .hidden: resb 1
endstruc

; A sheet's list is kept for later sheets if it ends within this many bytes.
; Otherwise it is dropped after use, so the next always has room for every row.
EDGES_KEPT_CHANGE_BYTES equ 64 * EdgesChange_size

section .data
edges_no_changes: db ROWS

section .bss
edges_changes:     resb EDGES_KEPT_CHANGE_BYTES + (ROWS + 1) * EdgesChange_size
edges_changes_end: resw 1

; Ends the sheet's traces with a balance of 2, at which a search will stop.
; out:      si = one record before them
; clobbers: bx
%macro edges_start_outline 0
    mov bx, [edges_traces_end]
    mov word [bx + EDGES_BALANCE], 2
    mov si, [edges_sheet + EdgesSheet.traces]
    sub si, EdgesTrace_size
%endmacro

; Lists the x of one edge of the outline on each row, and widens the box to it.
; in:       si = the EdgesTrace, bx = its rows, ch = 0, es = ds
; clobbers: ax, bx, cl, di, bp
%macro edges_list_xs 2          ; left or right, the condition to keep the box
    mov cl, bh
    sub cl, bl
    mov bh, ch
    add bx, bx
    mov [edges_%1_from + bx], si
    lea di, [edges_%1_xs + bx]
    mov bp, [si + Edge.slope]
    mov ax, [si + Edge.x]
    mov bx, edges_stored_xs
    times 3 sub bx, cx
    call bx
    sub ax, bp
    mov bx, [si + Edge.x]
    cmp bx, ax
    j%+2 %%outer
    xchg ax, bx
%%outer:
    cmp [edges_sheet + EdgesSheet.%1], bx
    j%+2 .trace
    mov [edges_sheet + EdgesSheet.%1], bx
    jmp .trace
%endmacro

; XORs the colour behind one side into its traces, and splits them where it
; changes. May jump to edges_give_up or edges_wrong_hint.
; in:       cx = [edges_free_split], es = ds
; out:      cx = the same
; clobbers: ax, bx, dx, si, di, bp
%macro edges_add_colour_behind 1        ; left or right
    mov si, [edges_sheet + EdgesSheet.changes]
    xor bp, bp
    lodsb
    mov dl, al                          ; the next change's row
    mov dh, [edges_sheet + EdgesSheet.rows]
%%edge:
    mov bl, dh
    mov bh, 0
    add bx, bx
    %ifidn %1, left
        xor ax, ax
        xchg ax, [edges_left_from + bx]
        test ax, ax
        jz .wrong
        xchg ax, bx
        dec byte [edges_left_chain]
    %else
        mov bx, [edges_right_from + bx]
    %endif
    mov dh, [bx + Edge.bottom]
    cmp dl, dh
    jb %%change
%%rest:
    xor [bx + EdgesTrace.pattern], bp
    cmp dh, [edges_sheet + EdgesSheet.rows + 1]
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
    sub cx, EdgesTrace_size
    cmp di, [edges_traces_end]
    je .full
    mov [bx + Edge.bottom], dl
    mov [bx + EdgesTrace.lower], di
    mov ax, dx
    stosw
    mov ah, 0
    add ax, ax
    xchg ax, bx
    mov bx, [edges_%1_xs + bx]
    xchg ax, bx
    stosw
    mov ax, [bx + Edge.slope]
    stosw
    mov ax, [bx + EdgesTrace.pattern]
    xor [bx + EdgesTrace.pattern], bp
    stosw
    xor ax, ax
    stosw
    lea bx, [di - EdgesTrace.lower - 2]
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

; Checks that the first sheet's left edges form one chain, and clears the
; balances. That sheet hides nothing, so it needs no more. May jump to
; edges_wrong_hint.
; out:      no carry
; clobbers: ax, bx, cx, dx, si
edges_check_outline:
    edges_start_outline
    mov dx, ROWS                ; the first row, and how many left edges
.trace:
    add si, EdgesTrace_size
    mov cx, [si + EDGES_BALANCE]
    jcxz .trace
    mov word [si + EDGES_BALANCE], 0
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
    mov [edges_left_from + bx], al
    jmp .trace
.ended:
    cmp si, [edges_traces_end]
    jne .wrong
    mov cl, dh
    mov bl, dl
    jcxz .done
.link:
    xor ax, ax
    mov bh, ah
    add bx, bx
    xchg al, [edges_left_from + bx]
    xchg ax, bx
    test bx, bx
    loopnz .link
    jz .wrong
.done:
    ret
.wrong:
    jmp edges_wrong_hint

; Entered three bytes a row before edges_stored_xs.
edges_store_xs:
%rep ROWS
    stosw
    add ax, bp
%endrep
%if $ - edges_store_xs != 3 * ROWS
    %error edges_list_xs would enter in the middle of a row
%endif
edges_stored_xs:
    ret

; Fills the tables and the sheet's box. Whether the outline is one chain is left
; to edges_colour_outline. May jump to edges_wrong_hint.
; in:       es = ds
; out:      cx = the sheet's rows, or the zero flag if it has no outline
; clobbers: ax, bx, dx, si, di, bp
edges_list_outline:
    edges_start_outline
    mov word [edges_sheet + EdgesSheet.left], 0xffff
    xor dx, dx
    mov [edges_sheet + EdgesSheet.right], dx
    mov [edges_left_chain], dx  ; and edges_colour_changed
    dec dl                      ; dx = the rows
    jmp short .trace
.right:
    mov [si + EDGES_BALANCE], cx
    mov bx, [si + Edge.top]
    cmp dh, bh
    jae .higher
    mov dh, bh
.higher:
    edges_list_xs right, ae
.not_left:
    inc cx
    inc cx
    jz .right
    cmp si, [edges_traces_end]
    jne .check_outline_failed
    mov [edges_sheet + EdgesSheet.rows], dx
    mov cx, dx
    test dh, dh
    ret
.trace:
    add si, EdgesTrace_size
    mov cx, [si + EDGES_BALANCE]
    jcxz .trace
    loop .not_left
    mov [si + EDGES_BALANCE], cx
    inc byte [edges_left_chain]
    mov bx, [si + Edge.top]
    cmp dl, bl
    jbe .lower
    mov dl, bl
.lower:
    edges_list_xs left, be

.check_outline_failed:
    jmp edges_wrong_hint

; Gives the outline's traces the colours behind them, and empties
; edges_colour_changes into the sheet's list. With nothing behind it, this only
; checks that its left edges form one chain. May jump to edges_give_up or
; edges_wrong_hint.
; in:       es = ds
; clobbers: ax, bx, cx, dx, si, di, bp
edges_colour_outline:
    cmp byte [edges_colour_changed], 0
    jne .changed
    mov word [edges_sheet + EdgesSheet.changes], edges_no_changes
    mov bl, [edges_sheet + EdgesSheet.rows]
    mov cl, [edges_left_chain]
    mov ch, 0
    jcxz .unchanged
.link:
    xor di, di
    mov bh, ch
    add bx, bx
    xchg di, [edges_left_from + bx]
    test di, di
    mov bl, [di + Edge.bottom]
    loopnz .link
    screen_jump_if z, edges_wrong_hint
.unchanged:
    ret
.changed:
    mov dx, [edges_sheet + EdgesSheet.rows]
    xor ax, ax
    mov di, dx
    and di, 0xff
    add di, di
    add di, edges_colour_changes
    mov cx, ax
    mov cl, dh
    sub cl, dl
    mov bx, [edges_changes_end]
    mov [edges_sheet + EdgesSheet.changes], bx
    jmp short .rows
.change:
    xchg ax, [di - 2]
    mov [bx + EdgesChange.behind], ax
    mov al, cl
    not al
    add al, dh
    mov [bx + EdgesChange.row], al
    add bx, EdgesChange_size
    xor ax, ax
.rows:
    repe scasw
    jne .change
    stosw
    mov byte [bx + EdgesChange.row], ROWS
    inc bx
    mov [edges_changes_end], bx

    mov cx, [edges_free_split]
    edges_add_colour_behind left
    cmp byte [edges_left_chain], 0
    je .one_chain
.wrong:
    jmp edges_wrong_hint
.full:
    jmp edges_give_up
.one_chain:
    edges_add_colour_behind right
    mov [edges_free_split], cx
    cmp si, edges_changes + EDGES_KEPT_CHANGE_BYTES
    ja .forget
    ret
.forget:
    xor ax, ax
    xchg ax, [edges_sheet + EdgesSheet.changes]
    mov [edges_changes_end], ax
    ret
