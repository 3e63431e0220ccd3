; Cuts a polygon into trapezoids: runs of rows with the same two edges.
;
; prefix: trapezoid_

section .bss
trapezoid_left_chain:   resw 1  ; where the next edge's address is
trapezoid_right_chain:  resw 1
trapezoid_left_slope:   resw 1
trapezoid_right_slope:  resw 1
trapezoid_left_bottom:  resb 1
trapezoid_right_bottom: resb 1

; in:       si = a polygon
; out:      bx = its first row, ax = its patterns, that of the first row in al
; clobbers: dx, si, di
%macro trapezoid_open_polygon 0
    lodsw
    xchg ax, dx
    mov [trapezoid_left_chain], si
    lodsw
    xchg ax, di
%%find_right:
    lodsw
    test ax, ax
    jnz %%find_right
    mov [trapezoid_right_chain], si
    mov al, [di + Edge.top]
    mov bx, ax
    mov ah, al
    mov [trapezoid_left_bottom], ax
    test al, 1
    xchg ax, dx
    jz %%even
    xchg al, ah
%%even:
%endmacro

; Jumps to DONE if the polygon has no more rows.
; in:       cl = the trapezoid's first row; dx, bp = the left and right x on it
;           of any edge that goes on from the trapezoid above
; out:      cl = the row after its last; dx, bp, [trapezoid_left_slope],
;           [trapezoid_right_slope]
; clobbers: ax, si
%macro trapezoid_next 1         ; DONE
    cmp cl, [trapezoid_left_bottom]
    jne %%right
    mov si, [trapezoid_left_chain]
    lodsw
    test ax, ax
    jz %1
    mov [trapezoid_left_chain], si
    xchg ax, si
    trapezoid_take_edge left, dx
    cmp cl, [trapezoid_right_bottom]
    jne %%rows
%%right:
    mov si, [trapezoid_right_chain]
    lodsw
    mov [trapezoid_right_chain], si
    xchg ax, si
    trapezoid_take_edge right, bp
%%rows:
    mov ax, [trapezoid_left_bottom]
    mov cl, al
    cmp al, ah
    jbe %%found
    mov cl, ah
%%found:
%endmacro

%macro trapezoid_take_edge 2    ; side, register for x
    %if Edge.x != 2 || Edge.slope != 4
        %error an Edge is read in order
    %endif
    lodsw
    mov [trapezoid_%1_bottom], ah
    lodsw
    xchg ax, %2
    lodsw
    mov [trapezoid_%1_slope], ax
%endmacro
