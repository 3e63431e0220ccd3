; Long runs of rows that have no partner by their slot. Two with one pattern
; that lie close together are drawn as a move, whichever frames they are from.

STRAY_ROWS equ 12               ; fewer go to loosen_rows at once
MAX_STRAYS equ 48
STRAY_BYTES equ Trace.lower     ; the start of a Trace, with a table for a pattern

section .bss
strays:      resb STRAY_BYTES * MAX_STRAYS      ; more go to loosen_rows too
stray_bytes: resw 1             ; how much of that is in use
best_stray:  resw 1

zone screen

; Has the contract of loosen_rows.
add_stray:
    mov si, [ss:stray_bytes]
    cmp si, STRAY_BYTES * MAX_STRAYS
    jump_if e, loosen_rows
    add word [ss:stray_bytes], STRAY_BYTES
    mov [ss:strays + si + Edge.top], bx
    mov [ss:strays + si + Edge.x], dx
    mov [ss:strays + si + Edge.slope], bp
    mov [ss:strays + si + Trace.pattern], di
    mov bx, dx
    mov al, cl
    mov ah, 0
    mul bp
    add ax, bx
    xchg ax, dx
    ret

; Draws all strays, and then all loose steps. A pair starts within
; STRANGER_COLUMNS, so leap draws its common rows and never hands them back.
; in:       ds = anything
; out:      ds = the near data, es = the picture
; clobbers: ax, bx, cx, dx, si, di, bp
pair_strays:
    mov ax, ss
    mov ds, ax
    mov si, [stray_bytes]
    sub si, STRAY_BYTES
    jump_if b, settle_loose_steps
    mov [stray_bytes], si
    add si, strays
    call find_closest_stray
    mov di, [best_stray]
    test di, di
    jnz .pair
    mov bx, [si + Edge.top]
    mov dx, [si + Edge.x]
    mov bp, [si + Edge.slope]
    mov di, [si + Trace.pattern]
    mov cl, bh
    sub cl, bl
    mov ds, [span_segment]
    call loosen_rows
    jmp pair_strays
.pair:                          ; what is left over may become a stray again
    mov bp, si
    push word [di + Edge.top]
    mov cx, [di + Edge.x]
    mov dx, [di + Edge.slope]
    sub si, STRAY_BYTES
    sub word [stray_bytes], STRAY_BYTES
    push ds
    pop es
    times STRAY_BYTES / 2 movsw
    pop ax
    mov si, dx
    mov di, [bp + Trace.pattern]
    mov ds, [span_segment]
    call pair_traces
    jmp pair_strays

; in:       si = the last stray
; out:      [best_stray] = an earlier one that is worth pairing with it, or 0
; clobbers: ax, bx, cx, dx, di, bp
find_closest_stray:
    mov word [best_stray], 0
    mov bp, 0xffff              ; how unlike that one is
    mov di, si
.reload:
    mov ax, [si + Trace.pattern]
.earlier:
    sub di, STRAY_BYTES
    cmp di, strays
    jb .done
    cmp ax, [di + Trace.pattern]
    jne .earlier
    mov ax, [si + Edge.top]
    mov cx, [di + Edge.top]
    narrow_rows cl, ch
    sub ah, al
    jb .reload
    cmp ah, STRAY_ROWS / 2
    jb .reload
    mov cl, al
    x_on_row si
    xchg ax, bx
    mov al, cl
    x_on_row di
    sub bx, ax
    jae .apart
    neg bx
.apart:
    cmp bx, STRANGER_COLUMNS * 256
    jae .reload
    mov ax, [si + Edge.slope]
    sub ax, [di + Edge.slope]
    cwd
    xor ax, dx
    mov cl, 4                   ; a column counts as a sixteenth of one a row
    shr bx, cl
    add ax, bx
    cmp ax, bp
    jae .reload
    xchg ax, bp
    mov [best_stray], di
    jmp .reload
.done:
    ret
