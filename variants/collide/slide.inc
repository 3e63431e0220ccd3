; Moves a body, given a variant's search. The twin of collide.cc, with the entry
; points of collide.h. Throughout, bp = the body.
;
; prefix: collide_

section .bss
collide_steps:      resw 1
collide_steps_left: resw 1
collide_substep:    resw 3      ; one substep's move
collide_normal:     resw 3      ; of the feature that is touched
collide_way:        resw 3      ; see collide_find_way
collide_sliding_on: resw 3      ; the normal of the feature touched before, or 0
collide_touched:    resb 1      ; whether anything was, in this frame
collide_pushes:     resb 1      ; in this substep

zone collide

collide_start_search:
    collide_search

; Looks for the nearest feature.
; in:       Probe.point, and bx, cx, dx = the same
; out:      Probe.feature and .distance; the zero flag, if nothing is in reach
; clobbers: ax, bx, cx, dx, si, di, es
%macro collide_probe 0
    mov ax, [bp + Body.radius]
    add ax, COLLIDE_ROUNDING
    mov [bp + Probe.distance], ax
    mov word [bp + Probe.feature], 0
    mov ds, [collide_segment]
    call collide_start_search
    mov ax, ss
    mov ds, ax
    cmp word [bp + Probe.feature], 0
%endmacro

; Sets Probe.point, and bx, cx, dx, a substep on from the body. Clobbers ax, si.
%macro collide_aim 0
    mov si, collide_substep
    %assign %%axis 0
    %rep 3
        lodsw
        add ax, [bp + Body.position + 2 * %%axis]
        mov [bp + Probe.point + 2 * %%axis], ax
        %if %%axis == 0
            xchg ax, bx
        %elif %%axis == 1
            xchg ax, cx
        %else
            xchg ax, dx
        %endif
        %assign %%axis %%axis + 1
    %endrep
%endmacro

; Copies the three words at si. Clobbers si, di, es.
%macro collide_copy_to 1
    mov di, ss
    mov es, di
    lea di, [%1]
    times 3 movsw
%endmacro

; in:       ax, bx, cx = magnitudes
; out:      si:bx = the sum of their squares
; clobbers: ax, dx
collide_square:
    mul ax
    xchg ax, bx
    mov si, dx
    mul ax
    add bx, ax
    adc si, dx
    mov ax, cx
    mul ax
    add bx, ax
    adc si, dx
    ret

; CountSteps: cuts the velocity into substeps.
; out:      collide_steps, collide_steps_left, collide_substep
; clobbers: ax, bx, cx, dx, si, di, es
collide_plan:
    mov ax, [bp + Body.velocity]
    collide_magnitude
    xchg ax, bx
    mov ax, [bp + Body.velocity + 2]
    collide_magnitude
    xchg ax, cx
    mov ax, [bp + Body.velocity + 4]
    collide_magnitude
    call collide_square
    mov di, [bp + Body.radius]
    sub di, COLLIDE_SUBSTEP_MARGIN
    mov word [collide_steps], 1
    mov cx, di                  ; how far those steps go
.try_square:
    mov ax, cx
    mul cx
    sub ax, bx
    sbb dx, si
    jae .counted
    inc word [collide_steps]
    add cx, di
    jmp .try_square
.counted:
    mov ax, [collide_steps]
    mov [collide_steps_left], ax
; Sets collide_substep from the velocity. Clobbers the same.
collide_divide_velocity:
    lea si, [bp + Body.velocity]
    mov cx, [collide_steps]
    cmp cx, 1
    jne .divide
    collide_copy_to collide_substep
    ret
.divide:
    mov di, collide_substep
.part:
    lodsw
    cwd
    divide_signed
    mov [di], ax
    inc di
    inc di
    cmp di, collide_substep + 6
    jne .part
    ret

; See collide.h.
collide_shoot:
    call collide_plan
.step:
    collide_aim
    collide_probe
    stc
    jnz .done
    lea si, [bp + Probe.point]
    collide_copy_to bp + Body.position
    dec word [collide_steps_left]
    jnz .step
    clc
.done:
    ret

; See collide.h.
; clobbers: all but bp
collide_slide:
    call collide_plan
    xor ax, ax
    mov [collide_touched], ax   ; and collide_pushes
.step:
    collide_aim
    cmp byte [collide_touched], 0
    jne .check
.probe:
    collide_probe
    jnz .touching
    lea si, [bp + Probe.point]
    collide_copy_to bp + Body.position
    dec word [collide_steps_left]
    jnz .again
    ret
.again:                         ; a push changes the velocity and the substep
    cmp byte [collide_pushes], 0
    je .step
    mov byte [collide_pushes], 0
    call collide_divide_velocity
    jmp .step
.touching:
    cmp byte [collide_pushes], COLLIDE_MOST_PUSHES
    je .jammed
    call collide_respond
.check:
    call collide_is_within
    jc .jammed
    collide_load_point
    jmp .probe
.jammed:                        ; no way out: stay put, for the whole frame
; Sets the velocity to 0. Clobbers ax.
collide_stop:
    xor ax, ax
    mov [bp + Body.velocity], ax
    mov [bp + Body.velocity + 2], ax
    mov [bp + Body.velocity + 4], ax
    ret

%macro collide_gap 1
    mov ax, [bp + Probe.point + 2 * %1]
    sub ax, [bp + Body.position + 2 * %1]
    collide_magnitude
    cmp di, ax
    jb .done
%endmacro

; out:      carry = Probe.point is outside the body
; clobbers: ax, bx, cx, dx, si, di
collide_is_within:
    mov di, [bp + Body.radius]
    collide_gap 0
    xchg ax, bx
    collide_gap 1
    xchg ax, cx
    collide_gap 2
    call collide_square
    mov ax, di
    mul di
    sub ax, bx
    sbb dx, si
.done:
    ret

; Pushes the point out of the feature that it touches, and removes the part of
; the velocity that leads into that feature.
; clobbers: ax, bx, cx, dx, si, di, es
collide_respond:
    mov byte [collide_touched], 1
    call collide_find_normal
    mov si, collide_normal
    inc byte [collide_pushes]
    cmp byte [collide_pushes], 2
    jne .push
    call collide_find_way
.push:
    push si
    mov cx, [bp + Body.radius]
    add cx, COLLIDE_ROUNDING + COLLIDE_SKIN
    sub cx, [bp + Probe.distance]
    lea di, [bp + Probe.point]
    call collide_push
    cmp byte [collide_pushes], COLLIDE_MOST_PUSHES
    je .cornered
    lea di, [bp + Body.velocity]
    call collide_along_normal
    pop si
    test cx, cx
    jns .leaving
    neg cx
    call collide_push
    mov si, collide_normal
    collide_copy_to collide_sliding_on
    ret
.leaving:                       ; it is moving away already
    xor ax, ax
    mov [collide_sliding_on], ax
    mov [collide_sliding_on + 2], ax
    mov [collide_sliding_on + 4], ax
    ret
.cornered:                      ; a third feature: a concave corner
    pop si
    jmp collide_stop

; in:       si = a direction, cx = how far along it, di = the vector to add to
; clobbers: ax, bx, cx, dx, si
collide_push:
    add cx, cx
    add cx, cx
%assign collide_axis 0
%rep 3
    lodsw
    mov bx, cx
    multiply_words
    add [di + 2 * collide_axis], dx
    %assign collide_axis collide_axis + 1
%endrep
    ret

; in:       di = a vector
; out:      cx = its length along collide_normal
; clobbers: ax, bx, dx, si
collide_along_normal:
    xor si, si
    xor cx, cx
%assign collide_axis 0
%rep 3
    mov ax, [collide_normal + 2 * collide_axis]
    mov bx, [di + 2 * collide_axis]
    multiply_words
    add si, ax
    adc cx, dx
    %assign collide_axis collide_axis + 1
%endrep
    collide_unscale cx, si
    ret

; dx:ax = ax * COLLIDE_UNIT
%macro collide_scale 0
    xchg ax, dx
    xor ax, ax
    %rep 2
        sar dx, 1
        rcr ax, 1
    %endrep
%endmacro

; Sets collide_normal from Probe.feature.
; clobbers: ax, bx, cx, dx, si, di, es
collide_find_normal:
    mov si, [bp + Probe.feature]
    mov ds, [collide_segment]
    cmp word [si - 2], COLLIDE_EDGE_KIND
    jae .curved
    add si, Plane.normal        ; a face: its own
    collide_copy_to collide_normal
    push ss
    pop ds
    ret
.curved:                        ; an edge or a corner: from it to the point
    push ds
    pop es
    ja .corner
    call collide_distance
    xchg ax, di
    call collide_distance
    push ss
    pop ds
    mov [collide_way], di       ; above the one plane
    mov [collide_way + 2], ax   ; and the other
    sub si, Plane_size - Plane.normal
    xor di, di
.edge_part:
    es lodsw
    mov bx, [collide_way + 2]
    multiply_words
    push dx
    xchg ax, cx
    mov ax, [es:si - 2 - Plane_size]
    mov bx, [collide_way]
    multiply_words
    add ax, cx
    pop cx
    adc dx, cx
    call .store
    jne .edge_part
    ret
.corner:
    push ss
    pop ds
    xor di, di
.corner_part:
    mov ax, [bp + di + Probe.point]
    sub ax, [es:si]
    inc si
    inc si
    collide_scale
    call .store
    jne .corner_part
    ret
.store:                         ; dx:ax over the distance; zero flag at the last
    mov cx, [bp + Probe.distance]
    divide_signed
    mov [collide_normal + di], ax
    inc di
    inc di
    cmp di, 6
    ret

; Collide::WayOut.
; out:      si = the move that gains a unit along collide_normal. In a sharp
;           crease, it slides along the feature of collide_sliding_on
; clobbers: ax, bx, cx, dx, di
collide_find_way:
    mov di, collide_sliding_on
    call collide_along_normal
    mov si, collide_normal
    cmp cx, COLLIDE_SHARPEST_CREASE
    jae .crease                 ; unsigned, so also below 0
    ret
.crease:
    mov di, cx
    mov ax, cx
    mov bx, cx
    multiply_words
    collide_unscale dx, ax
    mov cx, COLLIDE_UNIT
    sub cx, dx
.part:
    mov ax, [si + collide_sliding_on - collide_normal]
    mov bx, di
    multiply_words
    push dx
    xchg ax, bx
    lodsw
    collide_scale
    sub ax, bx
    pop bx
    sbb dx, bx
    divide_signed
    mov [si + collide_way - collide_normal - 2], ax
    cmp si, collide_normal + 6
    jne .part
    mov si, collide_way
    ret
