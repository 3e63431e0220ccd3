; Takes a sheet as its edges, from a source that has them at hand (see
; render_list.h).
;
; prefix: edges_
; public: start_tracing trace_edge end_tracing trace_lone_edge
; public: if_windows_allowed count_tip_rows crowd_top_tip crowd_bottom_tip
; public: check_and_crowd crowded_polygon check_closing_edges check_polygon

%define SCREEN_TRACES_SHEETS

; The source's trace_sheet_edges hands its edges over with these macros.

; Jumps unless there is room for ax edges.
; out:      di = the end of the traces
; clobbers: ax, dx
%macro start_tracing 1
    mov dx, EdgesTrace_size
    mul dx
    mov di, [edges_traces_end]
    mov dx, [edges_free_split]
    sub dx, di
    cmp ax, dx
    ja %1
%endmacro

; in:       si = an Edge, es:di = the end of the traces
; out:      si = after the balance, di stepped
; clobbers: ax
%macro trace_edge 2             ; where the Edge has its pattern and balance,
    mov [si + Edge_size], di    ; and whether blits may be allowed
    times Edge_size / 2 movsw
    %if %2 && EDGES_STORES_BLITS
        mov word [si + EdgesSlot.clear], ROWS << 8
    %endif
    mov ax, si
    add si, %1 - Edge_size
    movsw
    movsw
    stosw
%endmacro

%macro end_tracing 0
    mov [edges_traces_end], di
%endmacro

; Used after end_tracing. May jump to edges_give_up.
; in:       si = an Edge, bp = its pattern, cx = its balance, es = ds
; clobbers: ax, si, di
%macro trace_lone_edge 0
    mov di, [edges_traces_end]
    cmp di, [edges_free_split]
    screen_jump_if e, edges_give_up
    add word [edges_traces_end], EdgesTrace_size
    mov [si + Edge_size], di
    times Edge_size / 2 movsw
    mov ax, bp
    stosw
    mov ax, cx
    stosw
    xchg ax, si
    stosw
%endmacro

; If this jumps, a polygon that skips check_polygon must have its tips crowded.
%macro if_windows_allowed 1
    %if EDGES_STORES_BLITS
        cmp byte [edges_blits_allowed], 0
        jne %1
    %endif
%endmacro

%if EDGES_STORES_BLITS
; The source keeps the colour on each Edge's right here.
%define EDGE_RIGHT_COLOUR (Edge_size + EdgesSlot.right)

; As edges_count_close_rows, but never under 2, which hides a short edge's
; slope.
; in:       ax = how fast the edges part
; clobbers: ah, bx
%macro count_tip_rows 0
    cmp ah, EDGES_BLIT_COLUMNS
    jb %%slow
    mov ax, EDGES_BLIT_COLUMNS * 256 - 1
%%slow:
    times 4 add ax, ax
    mov al, ah
    mov bx, edges_rows_to_part
    xlatb
%endmacro

; These two are for a triangle's tip, between edges that do not cross.
; in:       di, bp = the left and the right, ax = how fast they part
; clobbers: ax, bx, cl
%macro crowd_top_tip 0
    count_tip_rows
    add al, [di + Edge.top]
    sbb cl, cl
    or cl, al
    edges_mark_crowded_rows EdgesSlot.clear, ae, di
%endmacro

%macro crowd_bottom_tip 0
    count_tip_rows
    mov cl, [di + Edge.bottom]
    sub cl, al
    cmc
    sbb al, al
    and cl, al
    edges_mark_crowded_rows EdgesSlot.clear + 1, be, di
%endmacro
%endif

zone screen

%if EDGES_STORES_BLITS
check_and_crowd:
    edges_find_crossings 1
    ret
crowded_polygon:
    jmp check_and_crowd
%endif

; Lists the crossings of two edges that end on one row, and whose slopes close.
; Their tip must be crowded already. May jump to edges_give_up.
; in:       bx, bp = the left and the right
; out:      carry if they are in order on none of their rows
; clobbers: ax, cx, dx
check_closing_edges:
    mov cl, [bx + Edge.bottom]
    dec cx
    edges_xs_on_row
    cmp ax, dx
    jb .crossed
    ret
.crossed:
    call edges_list_crossed_bytes
    sub dx, [bx + Edge.slope]
    sub ax, [bp + Edge.slope]
    cmp [bx + Edge.top], cl
    je .never
    cmp [bp + Edge.top], cl
    je .never
    dec cx
    cmp ax, dx
    jb .crossed
%if EDGES_STORES_BLITS
    call edges_crowd_from_bottom
%endif
    clc
    ret
.never:
    stc
    ret

; Has the contract of edges_find_crossings.
check_polygon:
    if_windows_allowed crowded_polygon
    edges_find_crossings 0
    ret
