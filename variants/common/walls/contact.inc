; Finds the feature nearest to a point. The twin of Nearest, in walls.h.
;
; A search runs with ds = collide_segment and bp = the body. The segment is a
; thread: each record starts with the address of the routine that reads it,
; which ends with `collide_follow`. A check is
;     dw routine, feature, the bytes of bounds that follow, bound...
; and a plane is
;     dd constant
;     dw x, y, z
; A feature is its plane, an edge's two planes or a corner's vertex, with its
; kind in the word before. These products are all of full words, for which
; nothing beats IMUL.
;
; A variant defines the macro collide_search, which starts the thread with
; bx, cx, dx = the point's x, y, z. The thread ends with a `ret`. It never
; recurses and writes only to the body, and WallPacker sees that it fits.
;
; prefix: collide_
; public: Probe Cell

struc Probe, Body_size
    .point:    resw 3
    .distance: resw 1           ; the reach, until something is nearer
    .feature:  resw 1           ; or 0
endstruc
BODY_BYTES equ Probe.feature + 2

; A box, in the order in which it is best tried.
struc Cell
    .low_x:  resw 1
    .high_x: resw 1
    .low_z:  resw 1
    .high_z: resw 1
    .low_y:  resw 1
    .high_y: resw 1
    .link:   resw 1
endstruc

%macro collide_follow 0
    lodsw
    jmp ax
%endmacro

%macro collide_load_point 0
    mov bx, [bp + Probe.point]
    mov cx, [bp + Probe.point + 2]
    mov dx, [bp + Probe.point + 4]
%endmacro

; in:       si = a plane
; out:      cx:bx = the point's height above it, si = past the plane
; clobbers: ax, dx
%macro collide_height 0
    lodsw
    xchg ax, bx
    lodsw
    xchg ax, cx
    %assign %%axis 0
    %rep 3
        lodsw
        test ax, ax
        jz %%flat%[%%axis]
        imul word [bp + Probe.point + 2 * %%axis]
        add bx, ax
        adc cx, dx
%%flat%[%%axis]:
        %assign %%axis %%axis + 1
    %endrep
%endmacro

; Leaves %1:%2 / COLLIDE_UNIT in %1.
%macro collide_unscale 2
    %rep 2
        add %2, %2
        adc %1, %1
    %endrep
%endmacro

; ax = its own magnitude. Clobbers dx.
%macro collide_magnitude 0
    cwd
    xor ax, dx
    sub ax, dx
%endmacro

zone collide

; in:       si = a plane
; out:      ax = the point's distance above it, si = past the plane
; clobbers: bx, cx, dx
collide_distance:
    collide_height
    collide_unscale cx, bx
    xchg ax, cx
    ret

; The checks. Each takes si = its record, past the routine's address, and keeps
; di at the record's count of bytes.
collide_face:
    lodsw
    mov di, si
    xchg ax, si
    collide_height
    collide_unscale cx, bx
    cmp cx, [bp + Probe.distance]
    jb collide_within_reach     ; unsigned, so not from behind
collide_next_check:
    mov si, di
    lodsw
    add si, ax
    collide_follow

collide_edge:
    lodsw
    mov di, si
    xchg ax, si
    call collide_distance
    collide_magnitude
    cmp ax, [bp + Probe.distance]
    jae collide_next_check
    push ax
    call collide_distance
    pop bx
    collide_magnitude
    cmp ax, [bp + Probe.distance]
    jae collide_next_check
    mul ax
    xchg ax, bx
    mov si, dx
; in: si:bx = a sum of squares, ax = one more length to be squared
collide_last_square:
    mul ax
    add bx, ax
    adc si, dx
    or bl, 1
    mov ax, [bp + Probe.distance]
.refine:                        ; Newton's square root, from above
    xchg ax, cx
    mov ax, bx
    mov dx, si
    div cx                      ; fits: each length is under the first guess
    add ax, cx
    shr ax, 1
    cmp ax, cx
    jb .refine
    cmp cx, [bp + Probe.distance]
    jae collide_next_check
; in: cx = the distance
collide_within_reach:
    push cx
    push di
    mov ax, [di]
    inc di
    inc di
    add ax, di
    mov es, ax                  ; where the bounds end
.bound:
    mov ax, es
    cmp di, ax
    je .nearest
    mov si, [di]
    inc di
    inc di
    collide_height
    test cx, cx
    jns .bound
    pop di
    pop cx
    mov si, es
    collide_follow
.nearest:
    xchg ax, si
    pop di
    pop word [bp + Probe.distance]
    mov ax, [di - 2]
    mov [bp + Probe.feature], ax
    collide_follow

; ax = how far the point is from the vertex at si along an axis.
%macro collide_corner_gap 1
    lodsw
    sub ax, [bp + Probe.point + 2 * %1]
    collide_magnitude
    cmp ax, [bp + Probe.distance]
    jae .far
%endmacro

collide_corner:
    lodsw
    mov di, si
    xchg ax, si
    collide_corner_gap 0
    xchg ax, bx
    collide_corner_gap 1
    xchg ax, cx
    collide_corner_gap 2
    mul ax
    xchg ax, bx
    mov si, dx
    mul ax
    add bx, ax
    adc si, dx
    xchg ax, cx
    jmp collide_last_square
.far:
    lea si, [di + 2]            ; a corner has no bounds
    collide_follow
