; facing:normal by code that front_lists.cc writes for each shape. It tests the
; planes from the last face to the first, and pushes those that may be drawn.
; Each face is pushed at most once, and STACK_BYTES has a word for it. None has
; the address 0.

section .bss
; Where the stack has the faces that are too nearly edge-on for their planes.
doubts:          resw MOST_LISTED_FACES
doubts_bytes:    resw 1
; A product is kept only for two or more faces.
parallel_dots:   resw MOST_LISTED_FACES / 2
; Under MARKED_VERTICES, a bit for each that is needed; bp has the first 16.
further_marks:   resw FURTHER_MARK_WORDS
front_margins:   resw 1

; A kept face that several planes cut needs its height, plus the margin.
%define KEEPS_HEIGHTS (KEEPS_FACES && !ON_AXIS)
%if KEEPS_HEIGHTS
; See kept_faces.asm.
%macro test_clear_of_eye 0
    least_clear_height
    cmp [bx + Face.height], ax
%endmacro

; ax = the least that passes that test. Clobbers bp.
%macro least_clear_height 0
    mov ax, [front_margins]
    shr ax, 1
    add ax, [front_margins]
    mov bp, [scale]
    add ax, [bp + Scale.fine + FineMargins.clear]
%endmacro
%endif

%define HAS_LEASES (KEEPS_HEIGHTS && STILL_SHAPES)
%if HAS_LEASES
    %include "variants/facing/leases.inc"
%endif

; In a shape's code: ds = the table of squares; bx, si, di = the eye, doubled and
; negated; cx = twice the margin; es = the shift down of the planes' offsets.
; ax = a normal's product with the eye, and dx = the least that may be drawn.

%macro front_begin 1            ; whether the shape's list may be leased
    %assign LEASED_SHAPE HAS_LEASES && %1
%endmacro

%macro front_dot 3              ; mov or add, axis, the normal's part
    %1 ax, [WALK_ELEMENT_%2 + ZERO_SQUARE - 2 * %3]
    sub ax, [WALK_ELEMENT_%2 + ZERO_SQUARE + 2 * %3]
%endmacro

%macro front_keep_dot 1         ; slot
    mov [ss:parallel_dots + 2 * %1], ax
%endmacro

%macro front_kept_dot 1         ; slot
    mov ax, [ss:parallel_dots + 2 * %1]
%endmacro

; Clobbers ax.
%macro front_offset 1
    xchg ax, cx
    mov cx, es
    mov dx, 2 * %1
    sar dx, cl
    xchg ax, cx
    sub dx, cx
    sar dx, 1
%endmacro

; Or a product is Q(e + 2n) - Q(e) - n * n. Then ax is too great by the eye's
; three squares, and so is dx.
%macro front_eye_squares 0
    mov dx, cx
    neg dx
    sar dx, 1
    add dx, [WALK_ELEMENT_0 + ZERO_SQUARE]
    add dx, [WALK_ELEMENT_1 + ZERO_SQUARE]
    add dx, [WALK_ELEMENT_2 + ZERO_SQUARE]
%endmacro

%macro front_squares 4          ; the normal; its square and the offset
    mov ax, -%4
    add ax, [WALK_ELEMENT_0 + ZERO_SQUARE - 4 * %1]
    add ax, [WALK_ELEMENT_1 + ZERO_SQUARE - 4 * %2]
    add ax, [WALK_ELEMENT_2 + ZERO_SQUARE - 4 * %3]
%endmacro

; After the face come its vertices' marks: the first word's, and then for each
; further byte its number and its own.
%macro front_test 2-*
    %assign %%face %1
    sub ax, dx
    %if LEASED_SHAPE
        mov [ss:face_records + %%face * Face_size + Face.height], ax
    %endif
    js %%done
    %ifdef MARKED_VERTICES
        %if %2 != 0
            or bp, %2
        %endif
        %rep %0 / 2 - 1
            %rotate 2
            or byte [ss:further_marks + %1], %2
        %endrep
    %endif
    %if KEEPS_HEIGHTS && !LEASED_SHAPE
        mov [ss:face_records + %%face * Face_size + Face.height], ax
    %endif
    cmp ax, cx
    mov ax, face_records + %%face * Face_size
    push ax
    jae %%done
    call note_doubt
%%done:
%endmacro

%macro front_end 2              ; the shape's first vertex, and their count
    mov ax, ss
    mov ds, ax
    %if KEEPS_HEIGHTS
        mov [front_margins], cx
    %endif
    %if LEASED_SHAPE
        call take_lease
    %endif
    %ifdef MARKED_VERTICES
        mov si, bp
        %assign %%done 0
        %rep (%2 + 15) / 16
            %if %%done > 0
                xchg si, [further_marks + %%done / 8 - 2]
            %endif
            mov bp, vertices + (%1 + %%done - 1) * Vertex_size
            call place_marked_vertices
            %assign %%done %%done + 16
        %endrep
    %endif
    jmp ..@listed
%endmacro

zone facing

; Notes that the face just pushed needs its winding.
; clobbers: ax
note_doubt:
    xchg ax, bx
    mov bx, [ss:doubts_bytes]
    mov [ss:doubts + bx], sp
    inc bx
    inc bx
    mov [ss:doubts_bytes], bx
    xchg ax, bx
    ret

; Takes out of the list each doubtful face that does not wind forwards. The last
; noted goes first, so that the places of the rest hold.
; in:       the list follows the return address
; clobbers: all but es
settle_doubts:
    sub word [doubts_bytes], 2
    mov bx, [doubts_bytes]
    mov bx, [doubts + bx]
    mov si, [bx + 2]
    push bx
    call winds_forwards
    pop bx
    js .settled
.close_up:
    mov ax, [bx]
    mov [bx + 2], ax
    dec bx
    dec bx
    cmp bx, sp
    jae .close_up
    pop ax
.settled:
    cmp word [doubts_bytes], 0
    jne settle_doubts
    ret

; Moves, adds or subtracts a sine times si, over 256, with an error below 1.
%macro rough_product 3          ; the operation, the sum, bx or bp
    %ifidn %1, sub
        add %2, [SQUARE_AT_%3 + di]
        sub %2, [SQUARE_AT_%3 + si]
    %else
        %1 %2, [SQUARE_AT_%3 + si]
        sub %2, [SQUARE_AT_%3 + di]
    %endif
%endmacro

; TurnPair, roughly, for the table offset at %1.
; clobbers: bx, si, di, bp
%macro turn_eye 3               ; the angle, the pair
    mov bx, [ss:%1]
    test bx, bx
    jz %%unturned
    load_sines bx, ss:
    turn_sine bx
    turn_sine bp
    mov si, %2
    turn_factor
    rough_product mov, %2, bp
    push %3
    rough_product mov, %3, bx
    pop si
    turn_factor
    rough_product sub, %2, bx
    rough_product add, %3, bp
%%unturned:
%endmacro

; The same for a pair of which only one is not 0.
%macro turn_eye_on_axis 4       ; the angle, that one, the other, its sine's sign
    mov bx, [ss:%1]
    load_sines bx, ss:
    turn_sine bx
    turn_sine bp
    mov si, %2
    turn_factor
    rough_product mov, %2, bp
    %if %4 < 0
        xchg si, di
    %endif
    rough_product mov, %3, bx
%endmacro

; Pushes an end (0, or LAST_FACE for kept faces), and then the addresses of the
; object's front faces, from the last to the first. Under MARKED_VERTICES it
; places their vertices; otherwise they must be placed. Under a lease it draws
; the faces instead, and returns.
; out:      es = the faces
; clobbers: all
%macro list_front_faces 0
    inline_zone facing
    mov bx, [member]
    %if HAS_LEASES
        use_lease
    %endif
    %if !ON_AXIS
        object_offset ax, bx, x
        object_offset dx, bx, y
    %endif
    object_offset di, bx, z
    mov bx, [scale]
    mov cl, [bx + Scale.fine + FineMargins.eye_shift]
    test cl, cl
    jz %%scaled
    js %%shift_down
    %if !ON_AXIS
        shl ax, cl
        shl dx, cl
    %endif
    shl di, cl
    jmp short %%scaled
%%shift_down:
    neg cl
    %if !ON_AXIS
        sar ax, cl
        sar dx, cl
    %endif
    sar di, cl
%%scaled:
    mov cx, di
    mov ds, [squares_segment]
    %if ON_AXIS
        turn_eye_on_axis object_pitch, cx, dx, 1
        turn_eye_on_axis object_yaw, cx, ax, -1
    %else
        turn_eye object_pitch, cx, dx
        turn_eye object_yaw, ax, cx
    %endif
    xchg ax, bx
    add bx, bx
    mov si, dx
    add si, si
    mov di, cx
    add di, di
    mov bp, [ss:member]
    mov dx, [bp + Member.fronts]
    mov bp, [ss:scale]
    mov ax, [bx + ZERO_SQUARE]
    add ax, [si + ZERO_SQUARE]
    add ax, [di + ZERO_SQUARE]
    mov cl, [bp + Scale.fine + FineMargins.margin_shift]
    shr ax, cl
    add ax, [bp + Scale.fine + FineMargins.margin]
    xchg ax, cx
    mov es, [bp + Scale.fine + FineMargins.offset_shift]
    xor bp, bp
    %if KEEPS_FACES
        mov ax, LAST_FACE
        push ax
    %else
        push bp
    %endif
    jmp dx
..@listed:
    point_es_at_faces
    cmp word [doubts_bytes], 0
    je %%settled
    call settle_doubts
%%settled:
    end_inline_zone
%endmacro

; Draws the faces that list_front_faces has pushed, pops them, and returns.
; clobbers: all but es
%macro draw_listed_faces 0
    %if KEEPS_FACES
        mov si, sp
        compare_front_faces
        mov sp, si
        jmp draw_kept_faces
    %else
        jmp short %%next
%%draw:
        call draw_face
%%next:
        pop si
        test si, si
        jnz %%draw
        ret
    %endif
%endmacro
