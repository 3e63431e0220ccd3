; Finds partners for long runs of unpaired rows. XOR does not care which frame a
; run is from, so any two with the same pattern that lie close together can be
; drawn as a move. This happens when a face comes into view, or an edge changes
; its slot.
;
; prefix: edges_

; A run is stored as the first words of an EdgesTrace, with the address of its
; pattern's table in place of the pattern.
EDGES_UNPAIRED_RUN_BYTES equ EdgesTrace.lower

section .bss
; When these are full, further runs go straight to edges_unpair_rows.
edges_unpaired_runs: resb EDGES_UNPAIRED_RUN_BYTES * EDGES_MAX_UNPAIRED_RUNS
edges_unpaired_run_bytes: resw 1        ; how much of that is in use
edges_best_unpaired_run:  resw 1

zone screen

; Keeps a run for the end of the frame. Has the contract of edges_unpair_rows.
edges_add_unpaired_run:
    mov si, [ss:edges_unpaired_run_bytes]
    cmp si, EDGES_UNPAIRED_RUN_BYTES * EDGES_MAX_UNPAIRED_RUNS
    screen_jump_if e, edges_unpair_rows
    add word [ss:edges_unpaired_run_bytes], EDGES_UNPAIRED_RUN_BYTES
    mov [ss:edges_unpaired_runs + si + Edge.top], bx
    mov [ss:edges_unpaired_runs + si + Edge.x], dx
    mov [ss:edges_unpaired_runs + si + Edge.slope], bp
    mov [ss:edges_unpaired_runs + si + EdgesTrace.pattern], di
    mov bx, dx
    mov al, cl
    mov ah, 0
    mul bp
    add ax, bx
    xchg ax, dx
    ret

; Draws all unpaired runs, and then all unpaired steps. A pair starts within
; EDGES_UNRELATED_COLUMNS, so the span loop draws its common rows and never
; hands them back.
; in:       ds = anything
; out:      ds = the near data, es = the picture
; clobbers: ax, bx, cx, dx, si, di, bp
edges_pair_unpaired_runs:
    mov ax, ss
    mov ds, ax
    mov si, [edges_unpaired_run_bytes]
    sub si, EDGES_UNPAIRED_RUN_BYTES
    screen_jump_if b, edges_settle_unpaired_steps
    mov [edges_unpaired_run_bytes], si
    add si, edges_unpaired_runs
    call edges_find_closest_unpaired_run
    mov di, [edges_best_unpaired_run]
    test di, di
    jnz .pair
    mov bx, [si + Edge.top]
    mov dx, [si + Edge.x]
    mov bp, [si + Edge.slope]
    mov di, [si + EdgesTrace.pattern]
    mov cl, bh
    sub cl, bl
    mov ds, [edges_span_segment]
    call edges_unpair_rows
    jmp edges_pair_unpaired_runs
.pair:                      ; what is left over may become an unpaired run again
    mov bp, si
    push word [di + Edge.top]
    mov cx, [di + Edge.x]
    mov dx, [di + Edge.slope]
    sub si, EDGES_UNPAIRED_RUN_BYTES
    sub word [edges_unpaired_run_bytes], EDGES_UNPAIRED_RUN_BYTES
    push ds
    pop es
    times EDGES_UNPAIRED_RUN_BYTES / 2 movsw
    pop ax
    mov si, dx
    mov di, [bp + EdgesTrace.pattern]
    mov ds, [edges_span_segment]
    call edges_pair_traces
    jmp edges_pair_unpaired_runs

; in:       si = the last unpaired run
; out:      [edges_best_unpaired_run] = an earlier one that is worth pairing
;           with it, or 0
; clobbers: ax, bx, cx, dx, di, bp
edges_find_closest_unpaired_run:
    mov word [edges_best_unpaired_run], 0
    mov bp, 0xffff              ; the best one's score; less is closer
    mov di, si
.reload:
    mov ax, [si + EdgesTrace.pattern]
.earlier:
    sub di, EDGES_UNPAIRED_RUN_BYTES
    cmp di, edges_unpaired_runs
    jb .done
    cmp ax, [di + EdgesTrace.pattern]
    jne .earlier
    mov ax, [si + Edge.top]
    mov cx, [di + Edge.top]
    edges_narrow_rows cl, ch
    sub ah, al
    jb .reload
    cmp ah, EDGES_UNPAIRED_RUN_ROWS / 2
    jb .reload
    mov cl, al
    edges_x_on_row si
    xchg ax, bx
    mov al, cl
    edges_x_on_row di
    sub bx, ax
    jae .apart
    neg bx
.apart:
    cmp bx, EDGES_UNRELATED_COLUMNS * 256
    jae .reload
    mov ax, [si + Edge.slope]
    sub ax, [di + Edge.slope]
    cwd
    xor ax, dx
    mov cl, 4                   ; 16 columns apart score as a slope of 1
    shr bx, cl
    add ax, bx
    cmp ax, bp
    jae .reload
    xchg ax, bp
    mov [edges_best_unpaired_run], di
    jmp .reload
.done:
    ret
