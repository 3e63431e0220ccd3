; Turns the render list into traces. The polygons are laid down in sheets: runs
; that do not overlap.
;
; prefix: edges_

; Until its sheet's outline is found, a trace counts here the polygons to its
; right, less those to its left.
%define EDGES_BALANCE EdgesTrace.lower

struc EdgesSheet
    .traces:     resw 1
    .traces_end: resw 1
    .rows:       resw 1         ; its first, and that after its last
    .left:       resw 1         ; its least x
    .right:      resw 1         ; its greatest
    .changes:    resw 1         ; its list of EdgesChanges; 0 once it may be cut
endstruc

section .bss
; one more is too hard
edges_sheets:        resb EdgesSheet_size * EDGES_MAX_SHEETS
edges_sheets_end:    resw 1
edges_sheet:         resb EdgesSheet_size       ; the one being added
edges_next_polygon:  resw 1
edges_polygons_left: resw 1
edges_hints_ignored: resb 1
edges_tracing_sp:    resw 1

; Adds one chain of a polygon to the sheet. May jump to edges_give_up.
; in:       bx = the chain, bp = the colour, cx = what to add to EDGES_BALANCE,
;           es:di = the end of the traces
; out:      bx = the 0 after the chain, di = the new end
; clobbers: ax, si
%macro edges_gather_chain 0-1 0 ; for blits, 1 for a left chain or -1
    mov si, [bx]
%%edge:
    inc bx
    inc bx
    mov ax, [si + Edge_size]
    test ax, ax
    jnz %%again
%%new:
    cmp di, [edges_free_split]
    je %%full
    mov [si + Edge_size], di
    times Edge_size / 2 movsw
    mov ax, bp
    stosw
    mov ax, cx
    stosw
    %if %1 != 0
        mov word [si + EdgesSlot.clear], ROWS << 8
    %endif
    %if %1 > 0
        mov [si + EdgesSlot.right], bp
    %elif %1 < 0
        mov word [si + EdgesSlot.right], 0
    %endif
    xchg ax, si
    stosw
    mov si, [bx]
    test si, si
    jnz %%edge
    jmp short %%done
%%full:
    mov [edges_traces_end], di
    jmp edges_give_up
%%earlier:                      ; only a trace that owns a slot can empty it
    cmp di, [edges_free_split]
    je %%full
    call edges_clear_slot
    jmp short %%new
%%again:
    %if %1 == 0
        cmp ax, [edges_sheet + EdgesSheet.traces]
        jb %%earlier
    %endif
    %if %1 > 0
        xor [si + Edge_size + EdgesSlot.right], bp
    %endif
    xchg ax, si
    xor [si + EdgesTrace.pattern], bp
    add [si + EDGES_BALANCE], cx
    mov si, [bx]
    test si, si
    jnz %%edge
%%done:
%endmacro

; Adds the polygons up to [edges_next_polygon] to the sheet, and checks them.
; in:       si = their addresses, es = ds
%macro edges_gather_polygons 1  ; whether blits may be stored
%%polygon:
    lodsw
    push si
    xchg ax, si
    lodsw
    xchg ax, bp
    mov bx, si
    mov dx, si
    mov di, [edges_traces_end]
    mov cx, 1
    edges_gather_chain %1
    inc bx
    inc bx
    push bx
    neg cx
    edges_gather_chain -%1
    mov [edges_traces_end], di
    mov si, dx
    pop di
    edges_find_crossings %1
    pop si
    cmp si, [edges_next_polygon]
    screen_jump_if ne, %%polygon
%endmacro

zone screen

; Frees the slot of an edge that an earlier sheet has too. That sheet's trace
; becomes its own slot, which leaves it the word at address 0 once it is drawn.
; in:       ax = the trace
; clobbers: ax
edges_clear_slot:
    xchg ax, si
    add si, EdgesTrace.slot
    mov [si], si
    xchg ax, si
    ret

; For a frame that will not be drawn from its traces. Whenever a frame can be
; given up, each slot in use is the EdgesTrace.slot of a trace below
; [edges_traces_end].
; clobbers: bx, si
edges_empty_slots:
    mov si, [edges_traces]
    jmp .test
.trace:
    mov bx, [si + EdgesTrace.slot]
    mov word [bx], 0
    add si, EdgesTrace_size
.test:
    cmp si, [edges_traces_end]
    jne .trace
    ret

; Jumped to at any depth, and starts again with each polygon on its own.
; in:       es = ds
edges_wrong_hint:
    cmp byte [edges_hints_ignored], 0
    jne edges_give_up
    call edges_abandon_traces
    mov sp, [edges_tracing_sp]
    mov si, [edges_frame_polygons]
    mov cx, [edges_frame_count]
    mov al, 1
    jmp edges_trace_sheets

; Jumped to at any depth, and returns from edges_trace_frame.
; in:       es = ds
edges_give_up:
    call edges_abandon_traces
    mov sp, [edges_tracing_sp]
    stc
    ret

; in:       es = ds
; clobbers: ax, bx, cx, si, di
edges_abandon_traces:
    xor ax, ax
    mov di, edges_left_from
    mov cx, ROWS
    rep stosw
    mov di, edges_colour_changes
    mov cx, ROWS + 1
    rep stosw
    jmp edges_empty_slots

; in:       si = the addresses of the frame's cx polygons
; out:      carry if the frame is too hard to trace
; clobbers: all but ds
edges_trace_frame:
    mov [edges_tracing_sp], sp
    mov ax, ds
    mov es, ax
    mov al, 0
    ; falls through

; in:       al = 1 to ignore the polygons' hints, es = ds, and as
;           edges_trace_frame
edges_trace_sheets:
    mov [edges_hints_ignored], al
    mov ax, [edges_traces]
    mov [edges_traces_end], ax
    mov [edges_sheet + EdgesSheet.traces], ax
    add ax, EDGES_POOL_BYTES - EdgesTrace_size
    mov [edges_free_split], ax
    mov word [edges_crossings_end], edges_crossings
%if EDGES_STORES_BLITS
    mov byte [edges_blits_allowed], 0
%endif
    mov dx, cx
    jcxz .done
    call edges_count_sheet
    cmp cx, [edges_frame_disjoint]
    jbe .promised
    call edges_add_first_sheet
    call edges_check_outline
.added:
    mov dx, [edges_polygons_left]
    test dx, dx
    jnz .more
.done:
    ret
.promised:
    call edges_add_promised_sheet
    jmp .added

.more:
    mov word [edges_sheets_end], edges_sheets
    mov word [edges_steps_left], EDGES_MAX_STEPPED
    mov word [edges_changes_end], edges_changes
.later_sheet:
    mov di, [edges_sheets_end]
    cmp di, edges_sheets + EdgesSheet_size * EDGES_MAX_SHEETS
    je edges_give_up
    mov ax, [edges_traces_end]
    mov [edges_sheet + EdgesSheet.traces_end], ax
    mov si, edges_sheet
    times EdgesSheet_size / 2 movsw
    mov [edges_sheets_end], di
    mov [edges_sheet + EdgesSheet.traces], ax
    mov si, [edges_next_polygon]
    call edges_add_sheet
    call edges_cover_earlier_sheets
    mov dx, [edges_polygons_left]
    test dx, dx
    jnz .later_sheet
    ret

; in:       si = the addresses of dx polygons, at least 1
; out:      cx = how many at the start are hinted to be one sheet
; clobbers: ax, bx, di
edges_count_sheet:
%ifdef POLYGON_SHEETS
    mov bx, [si]
    mov di, [bx - 2]
    test di, di
    jz .alone
    cmp byte [edges_hints_ignored], 0
    jne .alone
    mov bx, dx
    add bx, bx
    mov bx, [bx + si - 2]
    mov cx, dx
    cmp di, [bx - 2]            ; a hint may be wrong, so this is proof enough
    je .done
    push si
    lodsw
.polygon:
    lodsw
    xchg ax, bx
    cmp di, [bx - 2]
    je .polygon
    lea cx, [si - 2]
    pop si
    sub cx, si
    shr cx, 1
.done:
    ret
.alone:
%endif
    mov cx, 1
    ret

; Adds the polygons that are known to be disjoint. May jump to edges_give_up.
; in:       si = the addresses of all dx polygons, es = ds
; clobbers: all but ds and es
edges_add_promised_sheet:
    sub dx, [edges_frame_disjoint]
    mov [edges_polygons_left], dx
    mov dx, [edges_frame_disjoint]
    mov di, [edges_traces]
    xor cx, cx
.polygon:
    lodsw
    push si
    xchg ax, si
    lodsw
    xchg ax, bp
    mov bx, si
    edges_gather_chain
    inc bx
    inc bx
    edges_gather_chain
    pop si
    dec dx
    screen_jump_if nz, .polygon
    mov [edges_next_polygon], si
    mov [edges_traces_end], di
    ret

; Notes which polygons the sheet takes.
; in:       si = the addresses of dx polygons, cx = how many of them
%macro edges_take_polygons 0
    sub dx, cx
    mov [edges_polygons_left], dx
    add cx, cx
    add cx, si
    mov [edges_next_polygon], cx
%endmacro

; As edges_add_sheet, with cx from edges_count_sheet. A sheet that is alone may
; store blits.
edges_add_first_sheet:
%if EDGES_STORES_BLITS
    cmp cx, dx
    jne .by_xor
    xor ax, ax
    xchg ax, [edges_rows_saved]
    mov cl, EDGES_ROWS_PER_POLYGON_SHIFT
    shr ax, cl
    mov cx, dx
    cmp ax, dx
    jae .alone
.by_xor:
    jmp edges_add_sheet
.alone:
    edges_take_polygons
    inc byte [edges_blits_allowed]
    edges_gather_polygons 1
    ret
%endif

; Adds a sheet's traces, and lists its crossings. May jump to edges_give_up.
; in:       si = the addresses of dx polygons, at least 1; es = ds
; clobbers: all but ds and es
edges_add_sheet:
    call edges_count_sheet
    edges_take_polygons
    edges_gather_polygons 0
    ret
