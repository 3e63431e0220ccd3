; world:portals: draws the camera's sector, and then each sector behind a
; window, in that window's columns.

%include "variants/world/segs.inc"

; A wall that faces the camera. A sector's list ends with a wall of 0.
struc Facing
    .columns: resw 1
    .wall:    resw 1
endstruc

; The columns in which a wall is the nearest.
struc Run
    .next:    resw 1
    .columns:
    .first:   resb 1
    .end:     resb 1
    .wall:    resw 1
endstruc

section .data
last_run: dw 0, 0xffff

section .bss
next_segment: resw 1
next_run:     resw 1
entry_wall:   resw 1
segments:     resb PORTAL_SEGMENT_BYTES
segments_end: resb Facing_size
; Each sector that is being drawn has a word and a run here, and three words on
; the stack. So this pool's check is the stack's too.
runs:         resb PORTAL_RUN_BYTES
runs_end:     resb Run_size

%if PORTAL_STACK_BYTES < 6 * (PORTAL_RUN_BYTES / (2 + Run_size) + 2)
    %error the runs allow more sectors than the stack does
%endif

zone world

; See world.h.
world_draw:
    mov word [next_segment], segments
    mov word [next_run], runs
    mov ds, [camera_area]
    mov cx, 255 << 8
    xor dx, dx

; in:       ds = the sector, cx = the window, dx = the wall that what shows
;           must lie beyond, or 0
; out:      ds = ss
; clobbers: every register but es
draw_sector:
    with mov ax, FRAME
    xchg ax, [Area.frame]
    mov ds, [Area.segs]
    with cmp ax, FRAME
    je .seen
    call see_sector
.seen:
    mov si, [SegList.seen]
    mov ax, ss
    mov ds, ax
    mov [entry_wall], dx
    mov bp, [next_run]          ; the head of its runs
    lea di, [bp + 2]
    mov word [bp], last_run
    need_room di, runs_end
    jmp short .segment
.outside:
    lodsw
.segment:
    lodsw
    cmp al, ch
    jae .outside
    cmp ah, cl
    jbe .outside
    mov dx, [si]
    test dx, dx
    jz .sorted
    push cx
    intersect_columns
    mov ax, [entry_wall]
    test ax, ax
    jz .merge
    call is_nearer
    jle .merged
.merge:
    call merge_segment
.merged:
    pop cx
    jmp .outside
.sorted:
    mov [next_run], di
    push bp
    mov si, bp
.run:
    mov si, [si]
    cmp si, last_run
    je .done
    mov cx, [si + Run.columns]
    find_window .run
    mov ds, [si + Run.wall]
    test byte [Wall.flags], WALL_INVISIBLE
    jnz .look_through
    push si
    call [Wall.routine]
    pop si
    mov ds, [ss:si + Run.wall]
    test byte [Wall.flags], WALL_SOLID
    jnz .next_run
    mov cx, [ss:si + Run.columns]
    find_window .next_run
.look_through:
    ; Only from the first open column to the last.
    mov al, [ss:bx + Pane.first]
.open:
    mov ah, [ss:bx + Pane.end]
    mov bx, [ss:bx]
    cmp ch, [ss:bx + Pane.first]
    ja .open
    intersect_columns
    xor dx, dx
    test byte [Wall.flags], WALL_OPENS_ON_ALL
    jnz .enter
    mov dx, ds
.enter:
    ; Lines that cross can lead round in a circle, so a wall has no `back` while
    ; it is looked through. Its run keeps that, in place of its columns.
    xor ax, ax
    xchg ax, [Wall.back]
    test ax, ax
    jz .next_run
    mov [ss:si + Run.columns], ax
    mov ds, ax
    push si
    call draw_sector
    pop si
    mov ax, [si + Run.columns]
    mov ds, [si + Run.wall]
    mov [Wall.back], ax
.next_run:
    push ss
    pop ds
    jmp .run
.done:
    pop word [next_run]
    ret

%macro list_seg 0
    lodsw
    call add_facing
    resume_segs
%endmacro

; Culls and clips a sector's walls.
; in:       ds = its SegList
; out:      [SegList.seen]
; clobbers: ax, bx, si, di, bp
see_sector:
    push cx
    push dx
    push ds
    mov ax, [ss:next_segment]
    mov [SegList.seen], ax
    mov si, SegList_size
    resume_segs
    each_seg_in_view list_seg
end_of_segs:
    mov cx, 255 << 8
    xor ax, ax
    call add_facing
    pop ds
    pop dx
    pop cx
    ret

; in:       cx = the columns, ax = the wall
; out:      es = ss
; clobbers: di
add_facing:
    mov di, ss
    mov es, di
    mov di, [ss:next_segment]
    need_room di, segments_end
    xchg ax, cx
    stosw
    xchg ax, cx
    stosw
    mov [ss:next_segment], di
    ret

; IsNearer.
; in:       ax, dx = two walls
; out:      flags for jg if the first is nearer; ds = ss
; clobbers: ax, bx
is_nearer:
    push cx
    push dx
    push si
    push di
    xchg ax, si
    mov di, dx
    call .side_of_from
    jl .from_behind
    je .from_on
    call .side_of_to
    jl .across
.farther:
    xor ax, ax
    jmp short .done
.from_on:
    call .side_of_to
    jge .farther
.nearer:
    mov ax, 1
    test ax, ax
    jmp short .done
.from_behind:
    call .side_of_to
    jle .nearer
.across:
    xchg si, di
    call .side_of_from
    jne .done
    call .side_of_to
.done:
    push ss
    pop ds
    pop di
    pop si
    pop dx
    pop cx
    ret
.side_of_from:                  ; of di's end, from si's line
    mov ds, di
    mov ax, [Wall.x]
    mov cx, [Wall.y]
    mov ds, si
    jmp side_of
.side_of_to:
    mov ds, di
    mov ax, [Wall.to_x]
    mov cx, [Wall.to_y]
    mov ds, si
    jmp side_of

; Merges a segment into the sorted runs, where it is nearest.
; in:       cx = its columns, dx = its wall, bp = the head of the runs,
;           di = the next free run
; out:      di
; clobbers: ax, bx, cx
merge_segment:
    push si
    push bp
    mov si, bp
.next:
    mov bp, si
.old:
    mov si, [bp]
    mov ax, [si + Run.columns]
    cmp ah, cl
    jbe .next
    cmp ch, al
    jbe .last_part
    mov es, dx
    mov al, [es:Wall.flags]
    mov es, [si + Run.wall]
    mov ah, [es:Wall.flags]
    push ss
    pop es
    test al, WALL_OUTERMOST
    jnz .old_stays
    test ah, WALL_OUTERMOST
    jnz .old_goes
    push dx
    mov ax, [si + Run.wall]
    xchg ax, dx
    call is_nearer
    pop dx
    jg .old_goes
.old_stays:
    mov ax, cx
    mov ah, [si + Run.first]
    cmp al, ah
    jae .past_old
    call .insert
.past_old:
    mov cl, [si + Run.end]
    cmp cl, ch
    jb .next
    jmp short .done
.old_goes:
    mov ah, [si + Run.end]
    mov al, ch
    cmp al, ah
    jae .no_right_part
    push dx
    push bp
    mov bp, si
    mov dx, [si + Run.wall]
    call .insert
    pop bp
    pop dx
.no_right_part:
    cmp [si + Run.first], cl
    jae .unlink
    mov [si + Run.end], cl
    jmp .next
.unlink:
    mov ax, [si]
    mov [bp], ax
    jmp .old
.last_part:
    xchg ax, cx
    call .insert
.done:
    pop bp
    pop si
    ret
.no_room:
    jmp out_of_room
.insert:                        ; the columns ax of the wall dx, after bp
    cmp di, runs_end
    jae .no_room
    mov bx, di
    xchg bx, [bp]
    xchg ax, bx
    stosw
    xchg ax, bx
    stosw
    mov ax, dx
    stosw
    ret
