; Turns seams into flips: a level seam is one, and a sloped seam is one on each
; of its rows and one on the row below. Here ds = ss.
;
; prefix: seams_
; public: add_level_seam add_sloped_seam

struc SeamsSloped
    .colour:  resw 1
    .rows:    resw 1
    .edge:    resw 1
    .columns: resw 1
    .next:    resw 1
endstruc

; Sloped seams' flips are written by `push`, from the end of free memory down.
; So an interrupt needs room under the last. Room is checked before each seam,
; which has at most ROWS + 1 flips.
SEAMS_INTERRUPT_BYTES equ 512

section .bss
seams_sloped:       resw 1
seams_screen_stack: resw 1      ; sp, while that is used to push flips
seams_flips_limit:  resw 1      ; below this, a seam's flips may not fit

; Each widens the touched columns of the SeamsBand at bx, to take in a column.
%macro seams_touch_first 1
    cmp %1, [bx + SeamsBand.first]
    jae %%touched
    mov [bx + SeamsBand.first], %1
%%touched:
%endmacro

%macro seams_touch_end 1
    cmp %1, [bx + SeamsBand.end]
    jbe %%touched
    mov [bx + SeamsBand.end], %1
%%touched:
%endmacro

; A source gives its seams to these two, each of which takes at most 10 bytes.
; in:       ax = the XOR of the colours, cx = the columns, di = free memory,
;           dl and dh = the seam's rows in the first and last column
; out:      di
; clobbers: ax, bx, dx
%macro add_level_seam 0
    xchg ax, dx
    mov ah, 0
    add ax, ax
    xchg ax, bx
    mov ax, di
    xchg ax, [bx + seams_row_flips]
    mov [di + SeamsFlip.next], ax
%if PRESENT_DELTA
    mov bx, [bx + seams_row_bands]
    seams_touch_first cl
    seams_touch_end ch
%endif
    mov ah, ch
    sub ah, cl
    cmp ah, SEAMS_NARROW_COLUMNS
    jbe %%narrow
    mov ax, seams_flip_wide
    mov bx, cx
    jmp short %%known
%%narrow:
    mov bh, SEAMS_COLUMN_PAGE
    mov bl, cl
    add ah, SEAMS_FLIP_PAGE
    mov al, [SEAMS_ROUTINE_OF]
%%known:
    stosw
    xchg ax, bx
    stosw
    xchg ax, dx
    stosw
    inc di
    inc di
%endmacro

; The Edge must stay within the columns, on the rows from dl to dh.
%macro add_sloped_seam 1        ; the Edge's address
    stosw
    xchg ax, dx
    stosw
    lea ax, [%1]
    stosw
    mov ax, cx
    stosw
    lea ax, [di - SeamsSloped.next]
    xchg ax, [seams_sloped]
    stosw
%endmacro

; From here on, di = the seam's colour, bh = SEAMS_COLUMN_PAGE, si = the next
; row's place in seams_row_flips, dx = the edge's x, bp = its slope, and bl =
; the column that the seam has reached.

; Pushes the next row's flip, from bl to dh, and leaves bl = dh.
%macro seams_push_flip 2        ; right or left; whether it may be wide
    lodsw
    push ax
    push di
%ifidn %1, right
    mov ah, dh
%else
    mov ah, bl
    mov bl, dh
%endif
    sub ah, bl
%if %2
    cmp ah, SEAMS_NARROW_COLUMNS
    jbe %%narrow
    mov al, bl
    add ah, bl
    push ax
    mov ax, seams_flip_wide
    jmp short %%known
%%narrow:
%endif
    push bx
    add ah, SEAMS_FLIP_PAGE
    mov al, [SEAMS_ROUTINE_OF]
%%known:
    push ax
    mov [si - 2], sp
%ifidn %1, right
    mov bl, dh
%endif
%endmacro

; Steps the edge through some rows, and goes to DONE. Its pace is `steep` under
; a column a row, so that some rows have no flip; `shallow` if a row's flip may
; be wide; and else `middling`.
%macro seams_push_flips 4       ; right or left, its pace, its count, DONE
%%row:
    add dx, bp
%ifidn %2, steep
    cmp bl, dh
    je %%still
%endif
%ifidn %2, shallow
    seams_push_flip %1, 1
%else
    seams_push_flip %1, 0
%endif
    seams_count_row %3, %%row
%ifidn %2, steep
    jmp short %4
%%still:
    inc si
    inc si
    seams_count_row %3, %%row
%endif
%endmacro

%macro seams_count_row 2        ; cx or cl, where to go if there are more
%ifidn %1, cx
    loop %2
%else
    dec cl
    jnz %2
%endif
%endmacro

; Widens the band of the row at si + OFFSET to hold dh. It clobbers bx.
%macro seams_touch_band 2       ; OFFSET, the side
%if PRESENT_DELTA
    mov bx, [si + %1 + seams_row_bands - seams_row_flips]
    %ifidn %2, left
        seams_touch_first dh
    %else
        seams_touch_end dh
    %endif
%endif
%endmacro

%macro seams_reach_column 1
    mov bh, SEAMS_COLUMN_PAGE
    mov bl, %1
%endmacro

; Pushes the flips of a seam's rows after its first. Under delta, it stops at
; the end of each band to note the columns that it has touched there.
; in:       cx = the edge's rows that are left
%macro seams_follow_edge 4      ; right or left, the other, its pace, LAST
%if PRESENT_DELTA
    mov al, [si - 2 + seams_rows_below - seams_row_flips]
    cmp cl, al
    jae %%leaves_band
%endif
%%in_band:
    jcxz %%last
    seams_push_flips %1, %3, cx, %%last
%%last:
    jmp %4
%if PRESENT_DELTA
%%leaves_band:                  ; after al more rows
    test al, al
    jz %%band_done
%%band:
    sub cl, al
    mov ch, cl
    mov cl, al
    seams_push_flips %1, %3, cl, %%rows_done
%%rows_done:
    xchg cl, ch
%%band_done:
    seams_touch_band -2, %1
    seams_touch_band 0, %2
    seams_reach_column dh
    mov al, [si + seams_rows_below - seams_row_flips]
    inc ax
    cmp cl, al
    screen_jump_if ae, %%band
    jmp %%in_band
%endif
%endmacro

; Pushes the flips of a seam that goes down to one side.
; in:       cl, ch = its first and last rows, bx = its edge, si = its `columns`
%macro seams_follow_seam 4      ; right or left, the other; which byte of the
                                ; columns it starts at, and which it ends at
    mov es, si
    mov bp, [bx + Edge.slope]
    mov dx, [bx + Edge.x]
    mov al, cl
    sub al, [bx + Edge.top]
    jz %%placed
    mov ah, 0
    mul bp
    add ax, [bx + Edge.x]
    xchg ax, dx
%%placed:
    mov al, [si + %3]
    mov bl, cl
    mov bh, 0
    lea si, [bx + seams_row_flips]
    add si, bx
%if PRESENT_DELTA
    mov bx, [si + seams_row_bands - seams_row_flips]
    %ifidn %2, left
        seams_touch_first al
    %else
        seams_touch_end al
    %endif
%endif
    seams_reach_column al
    seams_push_flip %1, 1
    not cl
    add cl, ch
    mov ch, 0
    mov ax, bp
%ifidn %1, left
    not ah
%endif
    cmp ah, SEAMS_NARROW_COLUMNS
    screen_jump_if ae, %%shallow
    test ah, ah
    screen_jump_if z, %%steep
    seams_follow_edge %1, %2, middling, %%last
%%steep:
    seams_follow_edge %1, %2, steep, %%last
%%shallow:
    seams_follow_edge %1, %2, shallow, %%last
%%last:
    mov ax, es
    xchg ax, si
    mov cx, [si + SeamsSloped.next - SeamsSloped.columns]
    mov dh, [si + %4]
    xchg ax, si
    seams_push_flip %1, 1
    seams_touch_band -2, %1
    mov si, cx
    jmp seams_next_sloped_seam
%endmacro

zone screen

; Turns all the sloped seams into flips.
; in:       di and dx = the start and end of free memory
; clobbers: every register but ds
seams_flip_sloped:
    add di, SEAMS_INTERRUPT_BYTES + (ROWS + 1) * SeamsFlip_size
    mov [seams_flips_limit], di
    xor si, si
    xchg si, [seams_sloped]
    cmp dx, di
    jb .no_room
    mov [seams_screen_stack], sp
    mov sp, dx
    jmp short seams_next_sloped_seam
.no_room:
    jmp out_of_room
seams_no_room_for_flips:
    mov sp, [seams_screen_stack]
    jmp out_of_room
seams_flipped:
    mov sp, [seams_screen_stack]
    ret
seams_go_left:
    jmp seams_follow_left
seams_next_sloped_seam:
    test si, si
    jz seams_flipped
    cmp sp, [seams_flips_limit]
    jb seams_no_room_for_flips
    lodsw
    xchg ax, di
    lodsw
    xchg ax, cx
    lodsw
    xchg ax, bx
    cmp cl, ch
    ja seams_go_left
seams_follow_right:
    seams_follow_seam right, left, 0, 1
seams_follow_left:
    xchg cl, ch
    seams_follow_seam left, right, 1, 0
