; Takes out of the picture what a sheet hides. Earlier traces lose their rows
; inside its outline, and each side of the outline is XORed with the colour
; behind it: that of all earlier steps to its left.
;
; Where the two sides have crossed, any answer will do, as those bytes are
; repaired.

section .bss
steps_left: resw 1              ; how many more traces may be stepped
scan_end:   resw 1

; From a row's word of left_xs to its others.
RIGHT_X equ right_xs - left_xs
BEHIND  equ colour_changes - left_xs
HIDDEN  equ BEHIND + 1

; clobbers: bx
%macro change_colour_behind 2   ; the row, the even rows' byte
    mov bl, %1
    mov bh, 0
    add bx, bx
    xor [colour_changes + bx], %2
%endmacro

; in:       di = a Trace, ax = its rows, cx = the sheet's
; out:      ax = its x on the last row of both
; clobbers: dx
%macro x_on_last_row 0
    cmp ah, ch
    jbe %%bottom
    mov ah, ch
%%bottom:
    not al
    add al, ah
    mov ah, 0
    mul word [di + Edge.slope]
    add ax, [di + Edge.x]
%endmacro

; A row of step_trace inside the outline.
%macro step_hidden_row 0
    cmp ax, [di + RIGHT_X]
    ja .emerges
    scasw
    jb .emerges_left
    add ax, bp
%endmacro

zone screen

; May jump to too_hard or wrong_hint.
; in:       the sheet's traces, with their BALANCEs; es = ds
; clobbers: all but ds and es
cover_earlier_sheets:
    call list_outline
    jz .no_outline
    mov si, [sheets + Sheet.traces]
    mov bp, [sheets + Sheet.traces_end]
    call scan_traces            ; the first sheet has no box
    mov di, sheets
.next_sheet:
    add di, Sheet_size
    cmp di, [sheets_end]
    jump_if e, colour_outline
    mov ax, [di + Sheet.rows]
    cmp al, ch
    jae .next_sheet
    cmp ah, cl
    jbe .next_sheet
    mov ax, [di + Sheet.left]
    cmp ax, [sheet + Sheet.right]
    ja .next_sheet
    mov ax, [di + Sheet.right]
    cmp ax, [sheet + Sheet.left]
    jb .on_left
    mov word [di + Sheet.changes], 0
.scan:
    push di
    mov si, [di + Sheet.traces]
    mov bp, [di + Sheet.traces_end]
    call scan_traces
    pop di
    jmp .next_sheet
.no_outline:
    mov word [sheet + Sheet.changes], 0
    ret

.on_left:                       ; together, its traces are what it has hidden
    mov si, [di + Sheet.changes]
    test si, si
    jz .scan
    mov dl, 0
.change:
    lodsb
    mov dh, al
    cmp al, ch
    jae .changes_end
    lodsw
    xor dl, ah
    cmp dh, cl
    jae .inside
    mov dh, cl
.inside:
    change_colour_behind dh, ah
    jmp .change
.changes_end:
    mov al, [di + Sheet.rows + 1]
    cmp al, ch
    jump_if ae, .next_sheet
    change_colour_behind al, dl
    jmp .next_sheet

; Handles each of some earlier traces that has rows of the sheet. May jump to
; too_hard.
;
; x plus a slope carries if the true slope is negative, even if it has wrapped.
; in:       si, bp = the first traces and their end, cx = the sheet's rows,
;           es = ds
; clobbers: ax, bx, dx, si, di, bp
scan_traces:
    mov [scan_end], bp
    jmp short .edge
.from_left:
    mov bx, [di + Edge.slope]
    neg bx
    cmp dx, bx
    jae .left
    mov bx, ax
    x_on_last_row
    cmp ax, [sheet + Sheet.left]
    xchg ax, bx
    jae .step
.left:
    mov dl, [di + Trace.pattern]
    cmp al, cl
    jae .starts_inside
    mov al, cl
.starts_inside:
    change_colour_behind al, dl
    cmp ah, ch
    jae .lower
    change_colour_behind ah, dl
.lower:
    mov di, [di + Trace.lower]
.piece:
    test di, di
    jnz .trace
.next_edge:
    add si, Trace_size
    cmp si, bp
    je .done
.edge:
    mov di, si
.trace:
    mov ax, [di + Edge.top]
    cmp al, ch
    jae .next_edge
    cmp ah, cl
    jbe .lower
    mov dx, [di + Edge.x]
    cmp dx, [sheet + Sheet.left]
    jb .from_left
    cmp dx, [sheet + Sheet.right]
    jbe .step
    add dx, [di + Edge.slope]
    jnc .lower
    mov bx, ax
    x_on_last_row
    cmp ax, [sheet + Sheet.right]
    ja .lower
    xchg ax, bx
.step:
    cmp byte [di + Trace.pattern], 0
    je .lower
    jmp short step_trace
.done:
    ret

too_many_steps:
    jmp too_hard

; Follows a trace row by row past the outline, and goes on with scan_traces. A
; trace on the outline is hidden, so that an edge of two sheets is drawn once.
; in:       di = the Trace, ax = its rows, cx = the sheet's, es = ds
step_trace:
    dec word [steps_left]
    js too_many_steps
    push word [di + Trace.lower]
    mov bx, di
    mov bp, [bx + Edge.slope]
    cmp ah, ch
    jae .bottom
    mov ch, ah
.bottom:
    sub al, cl
    jae .starts_inside
    neg al
    mov ah, 0
    mul bp
    add ax, [bx + Edge.x]
    jmp short .first_row
.starts_inside:
    add cl, al
    mov ax, [bx + Edge.x]
.first_row:
    mov dl, [bx + Trace.pattern]
    mov dh, ch                  ; the row after the last to step
    sub ch, cl
    mov di, cx
    and di, 0xff
    add di, di
    add di, left_xs
    mov cl, ch
    mov ch, 0
.place:
    cmp ax, [di]
    jae .not_left
    xor [di + BEHIND], dl
.left:
    scasw
    jae .left_ends
    add ax, bp
    loop .left
    xor [di + BEHIND], dl
.done:
    mov cx, [sheet + Sheet.rows]
    mov bp, [scan_end]
    pop di
    jmp scan_traces.piece
.left_ends:
    dec di
    dec di
    xor [di + BEHIND], dl
.not_left:
    add di, RIGHT_X
.right:
    scasw
    jbe .right_ends
    add ax, bp
    loop .right
    jmp .done
.right_ends:
    sub di, RIGHT_X + 2
    cmp ax, [di]
    jb .place

    xor [di + HIDDEN], dl
    push cx
    jmp short .hidden_first
.hidden:
    step_hidden_row
    dec cx
    jz .stepped
    step_hidden_row
    dec cx
    jz .stepped
    step_hidden_row
    dec cx
    jz .stepped
    cmp ax, [di + RIGHT_X]
    ja .emerges
.hidden_first:
    scasw
    jb .emerges_left
    add ax, bp
    loop .hidden
.stepped:
    cmp dh, [bx + Edge.bottom]
    jne .emerges
    xor [di + HIDDEN], dl
    pop ax                      ; its hidden rows
    sub dh, al
    cmp dh, [bx + Edge.top]
    je .all_hidden
    mov [bx + Edge.bottom], dh
    jmp .done
.all_hidden:
    mov [bx + Trace.pattern], cx
    jmp .done
.emerges_left:
    dec di
    dec di
.emerges:
    xor [di + HIDDEN], dl
    xchg ax, bp
    pop ax
    neg al
    add al, dh                  ; the first hidden row
    cmp al, [bx + Edge.top]
    jne .split
.emerged:
    mov al, dh
    sub al, cl
    mov [bx + Edge.top], al
    xchg ax, bp
    mov [bx + Edge.x], ax
    mov bp, [bx + Edge.slope]
    jcxz .finished
    jmp .place
.finished:
    jmp .done
.split:
    push si
    mov si, bx
    mov bx, [free_split]
    cmp bx, [traces_end]
    jump_if e, too_hard
    sub word [free_split], Trace_size
    xchg al, [si + Edge.bottom]
    mov [bx + Edge.bottom], al
    mov ax, [si + Edge.slope]
    mov [bx + Edge.slope], ax
    mov ax, [si + Trace.pattern]
    mov [bx + Trace.pattern], ax
    mov ax, bx
    xchg ax, [si + Trace.lower]
    mov [bx + Trace.lower], ax
    pop si
    jmp .emerged
