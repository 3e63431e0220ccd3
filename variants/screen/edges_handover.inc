; Takes a sheet as its edges, from a source that has them at hand (see
; render_list.h).

%define SCREEN_TRACES_SHEETS

; The source's trace_sheet_edges hands its edges over with these macros.

; Jumps unless there is room for ax edges.
; out:      di = the end of the traces
; clobbers: ax
%macro start_tracing 1
    mov ah, Trace_size
    mul ah
    mov di, [traces_end]
    add ax, di
    cmp ax, [free_split]
    ja %1
%endmacro

; in:       si = an Edge, es:di = the end of the traces
; out:      si = after the balance, di stepped
; clobbers: ax
%macro trace_edge 1             ; where the Edge has its pattern and balance
    mov [si + Edge_size], di
    times Edge_size / 2 movsw
    mov ax, si
    times %1 - Edge_size inc si
    movsw
    movsw
    stosw
    %if STORES_WINDOWS
        add di, Trace_size - Trace.right
    %endif
%endmacro

%macro end_tracing 0
    mov [traces_end], di
%endmacro

; Used after end_tracing. May jump to too_hard.
; in:       si = an Edge, bp = its pattern, cx = its balance, es = ds
; clobbers: ax, si, di
%macro trace_lone_edge 0
    mov di, [traces_end]
    cmp di, [free_split]
    jump_if e, too_hard
    add word [traces_end], Trace_size
    mov [si + Edge_size], di
    times Edge_size / 2 movsw
    mov ax, bp
    stosw
    mov ax, cx
    stosw
    xchg ax, si
    stosw
%endmacro

zone screen

; Has the contract of find_crossings.
check_polygon:
    find_crossings 0
    ret
