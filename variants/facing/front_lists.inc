; facing:normal by code that front_lists.cc writes for each shape. It tests the
; planes from the last face to the first, and pushes those that may be drawn.
; Each face is pushed at most once, after its height unless faces are kept, and
; STACK_BYTES has two words for it. None has the address 0.
;
; prefix: front_

section .bss
%if MESH_KEEPS_FACES
; Where the stack has the faces that are too nearly edge-on for their planes.
front_doubts:        resw FRONT_MOST_LISTED_FACES
front_doubts_bytes:  resw 1
%endif
; A product is kept only for two or more faces.
front_parallel_dots: resw FRONT_MOST_LISTED_FACES / 2
; Under MARKED_VERTICES, a bit for each that is needed; bp has the first 16.
front_further_marks: resw FRONT_FURTHER_MARK_WORDS
; Twice the object's margins: FineMargins.on_screen and in_view_space.
front_margins:       resw 1
%ifdef SET_precision_subpixel
    %define FRONT_TWO_MARGINS 0
    front_view_margins equ front_margins
%else
    %define FRONT_TWO_MARGINS 1
front_view_margins:  resw 1
%endif

; A kept face that several planes cut needs its height, plus the margin.
%define FRONT_KEEPS_HEIGHTS (MESH_KEEPS_FACES && !MESH_ON_AXIS)
%if FRONT_KEEPS_HEIGHTS
; See kept_faces.asm.
%macro front_test_clear_of_eye 0
    front_least_clear_height
    cmp [bx + Face.height], ax
%endmacro

; ax = the least that passes that test. Clobbers bp.
%macro front_least_clear_height 0
    mov ax, [front_margins]
    shr ax, 1
    add ax, [front_view_margins]
    mov bp, [mesh_scale]
    add ax, [bp + Scale.fine + FineMargins.clear]
%endmacro
%endif

%define FRONT_HAS_CACHE (FRONT_KEEPS_HEIGHTS && MESH_STILL_SHAPES)
%if FRONT_HAS_CACHE
    %include "variants/facing/front_cache.inc"
%endif

; In a shape's code: ds = the table of squares; bx, si, di = the eye, doubled and
; negated; cx = twice the margin; es = the shift down of the planes' offsets.
; ax = a normal's product with the eye, and dx = the least that may be drawn.

%macro front_begin 1            ; whether the shape's list may be cached
    %assign FRONT_CACHED_SHAPE FRONT_HAS_CACHE && %1
%endmacro

%macro front_dot 3              ; mov or add, axis, the normal's part
    %1 ax, [ROUTE_ELEMENT_%2 + MULTIPLY_ZERO_SQUARE - 2 * %3]
    sub ax, [ROUTE_ELEMENT_%2 + MULTIPLY_ZERO_SQUARE + 2 * %3]
%endmacro

%macro front_keep_dot 1         ; slot
    mov [ss:front_parallel_dots + 2 * %1], ax
%endmacro

%macro front_kept_dot 1         ; slot
    mov ax, [ss:front_parallel_dots + 2 * %1]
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
    add dx, [ROUTE_ELEMENT_0 + MULTIPLY_ZERO_SQUARE]
    add dx, [ROUTE_ELEMENT_1 + MULTIPLY_ZERO_SQUARE]
    add dx, [ROUTE_ELEMENT_2 + MULTIPLY_ZERO_SQUARE]
%endmacro

%macro front_squares 4          ; the normal; its square and the offset
    mov ax, -%4
    add ax, [ROUTE_ELEMENT_0 + MULTIPLY_ZERO_SQUARE - 4 * %1]
    add ax, [ROUTE_ELEMENT_1 + MULTIPLY_ZERO_SQUARE - 4 * %2]
    add ax, [ROUTE_ELEMENT_2 + MULTIPLY_ZERO_SQUARE - 4 * %3]
%endmacro

; After the face come its vertices' marks: the first word's, and then for each
; further byte its number and its own.
%macro front_test 2-*
    %assign %%face %1
    sub ax, dx
    %if FRONT_CACHED_SHAPE
        mov [ss:mesh_face_records + %%face * Face_size + Face.height], ax
    %endif
    js %%done
    %ifdef MARKED_VERTICES
        %if %2 != 0
            or bp, %2
        %endif
        %rep %0 / 2 - 1
            %rotate 2
            or byte [ss:front_further_marks + %1], %2
        %endrep
    %endif
    %if FRONT_KEEPS_HEIGHTS && !FRONT_CACHED_SHAPE
        mov [ss:mesh_face_records + %%face * Face_size + Face.height], ax
    %endif
    %if MESH_KEEPS_FACES
        cmp ax, cx
        mov ax, mesh_face_records + %%face * Face_size
        push ax
        jae %%done
        call front_note_doubt
    %else
        push ax
        mov ax, mesh_face_records + %%face * Face_size
        push ax
    %endif
%%done:
%endmacro

%macro front_end 2              ; the shape's first vertex, and their count
    mov ax, ss
    mov ds, ax
    %if FRONT_KEEPS_HEIGHTS || !MESH_KEEPS_FACES
        mov [front_margins], cx
    %endif
    %if FRONT_CACHED_SHAPE
        call front_start_cache
    %endif
    %ifdef MARKED_VERTICES
        mov si, bp
        %assign %%done 0
        %rep (%2 + 15) / 16
            %if %%done > 0
                xchg si, [front_further_marks + %%done / 8 - 2]
            %endif
            mov bp, mesh_vertices + (%1 + %%done - 1) * Vertex_size
            call mesh_place_marked_vertices
            %assign %%done %%done + 16
        %endrep
    %endif
    jmp ..@listed
%endmacro

zone facing

; mesh_winds_forwards for a face that is within the margin of edge-on. If a
; corner is out of view, whole pixels play no part, and the narrower margin may
; decide.
; in:       dx = its height, plus the margin
%if FRONT_TWO_MARGINS && (FRONT_KEEPS_HEIGHTS || !MESH_KEEPS_FACES)
front_winds_forwards:
    push si
    mesh_winding_corners
    mesh_test_outcodes
    jnz .in_view_space
    jmp mesh_winds_forwards.on_screen
.in_view_space:
    xchg ax, dx
    add ax, ax
    sub ax, [front_margins]
    cwd
    xor ax, dx
    cmp ax, [front_view_margins]
    ja .decided
    jmp mesh_determinant_sign
.decided:
    xor dh, 0x80
    pop si
    ret
%else
    front_winds_forwards equ mesh_winds_forwards
%endif

%if MESH_KEEPS_FACES
; Notes that the face just pushed needs its winding.
; clobbers: ax
front_note_doubt:
    xchg ax, bx
    mov bx, [ss:front_doubts_bytes]
    mov [ss:front_doubts + bx], sp
    inc bx
    inc bx
    mov [ss:front_doubts_bytes], bx
    xchg ax, bx
    ret

; Takes out of the list each doubtful face that does not wind forwards. The last
; noted goes first, so that the places of the rest hold.
; in:       the list follows the return address; es = ds
; clobbers: all but es
front_settle_doubts:
    xor bx, bx
    xchg bx, [front_doubts_bytes]
.doubt:
    push bx
    mov bx, [front_doubts + bx - 2]
    mov si, [bx + 2]
%if FRONT_TWO_MARGINS && FRONT_KEEPS_HEIGHTS
    mov dx, [si + Face.height]
%endif
    push bx
    call front_winds_forwards
    pop bx
    pop ax
    js .settled
    mov si, bx
    lea di, [bx + 2]
    mov cx, di
    sub cx, sp
    shr cx, 1
    std
    rep movsw
    cld
    pop cx
.settled:
    xchg ax, bx
    dec bx
    dec bx
    jnz .doubt
    ret
%endif

; Turns eye . eye / 1024 into twice a margin. bp = the Scale. Clobbers cl.
%macro front_follow_curve 2     ; the register, one of FineMargins' curves
    mov cl, [bp + Scale.fine + FineMargins.%2 + MarginCurve.shift]
    shr %1, cl
    add %1, [bp + Scale.fine + FineMargins.%2 + MarginCurve.base]
%endmacro

; Moves, adds or subtracts a sine times si, over 256, with an error below 1.
%macro front_rough_product 3    ; the operation, the sum, bx or bp
    %ifidn %1, sub
        add %2, [MULTIPLY_SQUARE_AT_%3 + di]
        sub %2, [MULTIPLY_SQUARE_AT_%3 + si]
    %else
        %1 %2, [MULTIPLY_SQUARE_AT_%3 + si]
        sub %2, [MULTIPLY_SQUARE_AT_%3 + di]
    %endif
%endmacro

; TurnPair, roughly, for the table offset at %1.
; clobbers: bx, si, di, bp
%macro front_turn_eye 3         ; the angle, the pair
    mov bx, [ss:%1]
    test bx, bx
    jz %%unturned
    mesh_load_sines bx, ss:
    turn_sine bx
    turn_sine bp
    mov si, %2
    turn_factor
    front_rough_product mov, %2, bp
    push %3
    front_rough_product mov, %3, bx
    pop si
    turn_factor
    front_rough_product sub, %2, bx
    front_rough_product add, %3, bp
%%unturned:
%endmacro

; The same for a pair of which only one is not 0.
; Arguments: the angle, that one, the other, its sine's sign
%macro front_turn_eye_on_axis 4
    mov bx, [ss:%1]
    mesh_load_sines bx, ss:
    turn_sine bx
    turn_sine bp
    mov si, %2
    turn_factor
    front_rough_product mov, %2, bp
    %if %4 < 0
        xchg si, di
    %endif
    front_rough_product mov, %3, bx
%endmacro

; Pushes an end (0, or KEPT_LAST_FACE for kept faces), and then the addresses of
; the object's front faces, from the last to the first. Under MARKED_VERTICES it
; places their vertices; otherwise they must be placed. While cached, it draws
; the faces instead, and returns.
; out:      es = the faces
; clobbers: all
%macro front_list_faces 0
    inline_zone facing
    mov bx, [member]
    %if FRONT_HAS_CACHE
        front_use_cache
    %endif
    %if !MESH_ON_AXIS
        mesh_object_offset ax, bx, x
        mesh_object_offset dx, bx, y
    %endif
    mesh_object_offset di, bx, z
    mov bx, [mesh_scale]
    mov cl, [bx + Scale.fine + FineMargins.eye_shift]
    test cl, cl
    jz %%scaled
    js %%shift_down
    %if !MESH_ON_AXIS
        shl ax, cl
        shl dx, cl
    %endif
    shl di, cl
    jmp short %%scaled
%%shift_down:
    neg cl
    %if !MESH_ON_AXIS
        sar ax, cl
        sar dx, cl
    %endif
    sar di, cl
%%scaled:
    mov cx, di
    mov ds, [multiply_squares_segment]
    %if MESH_ON_AXIS
        front_turn_eye_on_axis mesh_object_pitch, cx, dx, 1
        front_turn_eye_on_axis mesh_object_yaw, cx, ax, -1
    %else
        front_turn_eye mesh_object_pitch, cx, dx
        front_turn_eye mesh_object_yaw, ax, cx
    %endif
    xchg ax, bx
    add bx, bx
    mov si, dx
    add si, si
    mov di, cx
    add di, di
    mov bp, [ss:member]
    mov dx, [bp + Member.fronts]
    mov bp, [ss:mesh_scale]
    mov ax, [bx + MULTIPLY_ZERO_SQUARE]
    add ax, [si + MULTIPLY_ZERO_SQUARE]
    add ax, [di + MULTIPLY_ZERO_SQUARE]
    %if FRONT_TWO_MARGINS
        push ax
        front_follow_curve ax, in_view_space
        mov [ss:front_view_margins], ax
        pop ax
    %endif
    front_follow_curve ax, on_screen
    xchg ax, cx
    mov es, [bp + Scale.fine + FineMargins.offset_shift]
    xor bp, bp
    %if MESH_KEEPS_FACES
        mov ax, KEPT_LAST_FACE
        push ax
    %else
        push bp
    %endif
    jmp dx
..@listed:
    mesh_point_es_at_faces
    %if MESH_KEEPS_FACES
        cmp word [front_doubts_bytes], 0
        je %%settled
        call front_settle_doubts
%%settled:
    %endif
    end_inline_zone
%endmacro

; Draws the faces that front_list_faces has pushed, pops them, and returns.
; clobbers: all but es
%macro front_draw_listed_faces 0
    %if MESH_KEEPS_FACES
        mov si, sp
        mesh_compare_front_faces
        mov sp, si
        jmp kept_draw_faces
    %else
        jmp short %%next
%%listed:
        pop dx
        cmp dx, [front_margins]
        jb %%doubtful
%%draw:
        call draw_face
%%next:
        pop si
        test si, si
        jnz %%listed
        ret
%%doubtful:
        call front_winds_forwards
        js %%draw
        pop si
        test si, si
        jnz %%listed
        ret
    %endif
%endmacro
