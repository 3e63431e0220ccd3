; Finds the feature nearest to a point. The twin of Nearest, in walls.h.
;
; A search runs with ds = collide_segment and bp = the body. The segment is
; threaded code: each record starts with the address of the routine that reads
; it, which goes on to the next by `collide_follow`. A check tries one feature:
;     dw routine, the feature's address, the bytes of bounds that follow
;     dw the address of a bound...
; where a bound is a Plane (wall_packer.h) that the point must be on or above. A
; feature is a face's Plane, an edge's two or a corner's vertex, with its kind
; in the word before. These products are all of full words, for which nothing
; beats IMUL.
;
; A variant defines the macro collide_search, which jumps to its first record
; with bx, cx, dx = the point's x, y, z. The last routine returns. A search
; never recurses, and writes only to the body.
;
; prefix: collide_
; public: Probe

; The scratch space that follows a Body: the twin of Nearest.
struc Probe, Body_size
    .point:    resw 3
    .distance: resw 1           ; the reach, until something is nearer
    .feature:  resw 1           ; or 0
endstruc
BODY_BYTES equ Probe.feature + 2

%macro collide_follow 0
    lodsw
    jmp ax
%endmacro

%macro collide_load_point 0
    mov bx, [bp + Probe.point]
    mov cx, [bp + Probe.point + 2]
    mov dx, [bp + Probe.point + 4]
%endmacro

%if Plane.constant != 0 || Plane.normal != 4 || Plane_size != 10
    %error a Plane is read in order
%endif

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
; The feature is nearer than any so far. It counts if all its bounds hold.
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
