; world:portals: draws the camera's sector, and then each sector behind a
; window, in that window's columns.
;
; prefix: world_

%include "variants/world/segs.inc"

section .data
world_last_run: dw 0, 0xffff

section .bss
world_next_segment: resw 1
world_next_run:     resw 1
world_entry_wall:   resw 1
; For each sector seen in this frame, its WorldFacings, ending with a wall of 0.
world_segments:     resb WORLD_PORTAL_SEGMENT_BYTES
world_segments_end: resb WorldFacing_size
; A stack. Each sector that is being drawn has a list head here, then its
; WorldRuns, linked from left to right. It also has three words on the CPU's
; stack, so the check for room here guards that too.
world_runs:         resb WORLD_PORTAL_RUN_BYTES
world_runs_end:     resb WorldRun_size

%if WORLD_PORTAL_STACK_BYTES < 6 * (WORLD_PORTAL_RUN_BYTES / (2 + \
    WorldRun_size) + 2)
    %error the runs allow more sectors than the stack does
%endif

zone world

; See world.h.
world_draw:
    mov word [world_next_segment], world_segments
    mov word [world_next_run], world_runs
    mov ds, [camera_area]
    mov cx, 255 << 8
    xor dx, dx

; Finds which of a sector's walls is nearest in each of a window's columns. Then
; draws each, and the sector behind it.
; in:       ds = the sector, cx = the window, dx = the wall that what shows
;           must lie beyond, or 0
; out:      ds = ss
; clobbers: every register but es
world_draw_sector:
    map_with_constant mov ax, FRAME
    xchg ax, [Area.frame]
    mov ds, [Area.segs]
    map_with_constant cmp ax, FRAME
    je .seen
    call world_see_sector
.seen:
    mov si, [SegList.seen]
    mov ax, ss
    mov ds, ax
    mov [world_entry_wall], dx
    mov bp, [world_next_run]    ; the head of its runs
    lea di, [bp + 2]
    mov word [bp], world_last_run
    map_need_room di, world_runs_end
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
    map_intersect_columns
    mov ax, [world_entry_wall]
    test ax, ax
    jz .merge
    call world_is_nearer
    jle .merged                 ; not beyond the wall that is looked through
.merge:
    call world_merge_segment
.merged:
    pop cx
    jmp .outside
.sorted:
    mov [world_next_run], di
    push bp
    mov si, bp
.run:
    mov si, [si]
    cmp si, world_last_run
    je .done
    mov cx, [si + WorldRun.columns]
    map_find_window .run
    mov ds, [si + WorldRun.wall]
    test byte [Wall.flags], MAP_WALL_INVISIBLE
    jnz .look_through
    push si
    call [Wall.routine]
    pop si
    mov ds, [ss:si + WorldRun.wall]
    test byte [Wall.flags], MAP_WALL_SOLID
    jnz .next_run
    mov cx, [ss:si + WorldRun.columns]
    map_find_window .next_run
.look_through:
    ; Only from the first open column to the last.
    mov al, [ss:bx + MapPane.first]
.open:
    mov ah, [ss:bx + MapPane.end]
    mov bx, [ss:bx]
    cmp ch, [ss:bx + MapPane.first]
    ja .open
    map_intersect_columns
    xor dx, dx
    test byte [Wall.flags], MAP_WALL_OPENS_ON_ALL
    jnz .enter
    mov dx, ds
.enter:
    ; Lines that cross can lead round in a circle, so a wall has no `back` while
    ; it is looked through. Its run keeps that, in place of its columns.
    xor ax, ax
    xchg ax, [Wall.back]
    test ax, ax
    jz .next_run
    mov [ss:si + WorldRun.columns], ax
    mov ds, ax
    push si
    call world_draw_sector
    pop si
    mov ax, [si + WorldRun.columns]
    mov ds, [si + WorldRun.wall]
    mov [Wall.back], ax
.next_run:
    push ss
    pop ds
    jmp .run
.done:
    pop word [world_next_run]
    ret

%macro world_list_seg 0
    lodsw
    call world_add_facing
    world_resume_segs
%endmacro

; Culls and clips a sector's walls.
; in:       ds = its SegList
; out:      [SegList.seen]
; clobbers: ax, bx, si, di, bp
world_see_sector:
    push cx
    push dx
    push ds
    mov ax, [ss:world_next_segment]
    mov [SegList.seen], ax
    mov si, SegList_size
    world_resume_segs
    world_each_seg_in_view world_list_seg
world_end_of_segs:
    mov cx, 255 << 8
    xor ax, ax
    call world_add_facing
    pop ds
    pop dx
    pop cx
    ret

; in:       cx = the columns, ax = the wall
; out:      es = ss
; clobbers: di
world_add_facing:
    mov di, ss
    mov es, di
    mov di, [ss:world_next_segment]
    map_need_room di, world_segments_end
    xchg ax, cx
    stosw
    xchg ax, cx
    stosw
    mov [ss:world_next_segment], di
    ret

; IsNearer, in view.cc.
; in:       ax, dx = two walls
; out:      flags for jg if the first is nearer; ds = ss
; clobbers: ax, bx
world_is_nearer:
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
.farther:                       ; all of the second is in front of the first
    xor ax, ax
    jmp short .done
.from_on:
    call .side_of_to
    jge .farther
.nearer:                        ; all of the second is behind the first
    mov ax, 1
    test ax, ax
    jmp short .done
.from_behind:
    call .side_of_to
    jle .nearer
.across:                        ; it straddles the first's line: swap roles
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
    jmp map_side_of
.side_of_to:
    mov ds, di
    mov ax, [Wall.to_x]
    mov cx, [Wall.to_y]
    mov ds, si
    jmp map_side_of

; Merges a wall into the sorted runs, in the columns where it is the nearest. An
; outermost wall is behind all the others of its sector, and needs no test.
; in:       cx = its columns, dx = its wall, bp = the head of the runs,
;           di = the next free run
; out:      di
; clobbers: ax, bx, cx
world_merge_segment:
    push si
    push bp
    mov si, bp
.next:
    mov bp, si
.old:
    mov si, [bp]
    mov ax, [si + WorldRun.columns]
    cmp ah, cl
    jbe .next
    cmp ch, al
    jbe .last_part
    mov es, dx
    mov al, [es:Wall.flags]
    mov es, [si + WorldRun.wall]
    mov ah, [es:Wall.flags]
    push ss
    pop es
    test al, MAP_WALL_OUTERMOST
    jnz .old_stays
    test ah, MAP_WALL_OUTERMOST
    jnz .old_goes
    push dx
    mov ax, [si + WorldRun.wall]
    xchg ax, dx
    call world_is_nearer
    pop dx
    jg .old_goes
.old_stays:                     ; the old run is nearer: fill in left of it
    mov ax, cx
    mov ah, [si + WorldRun.first]
    cmp al, ah
    jae .past_old
    call .insert
.past_old:
    mov cl, [si + WorldRun.end]
    cmp cl, ch
    jb .next
    jmp short .done
.old_goes:                      ; the new wall is nearer: cut the old run back
    mov ah, [si + WorldRun.end]
    mov al, ch
    cmp al, ah
    jae .no_right_part
    push dx
    push bp
    mov bp, si
    mov dx, [si + WorldRun.wall]
    call .insert
    pop bp
    pop dx
.no_right_part:
    cmp [si + WorldRun.first], cl
    jae .unlink
    mov [si + WorldRun.end], cl
    jmp .next
.unlink:
    mov ax, [si]
    mov [bp], ax
    jmp .old
.last_part:                     ; no more runs overlap it
    xchg ax, cx
    call .insert
.done:
    pop bp
    pop si
    ret
.no_room:
    jmp out_of_room
.insert:                        ; the columns ax of the wall dx, after bp
    cmp di, world_runs_end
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
