; facing:normal. The macros' contracts are in facing.h.
;
; prefix: facing_

%macro facing_start 0
    call mesh_find_eye
%endmacro

; The end of a test, for a face that is not surely turned away.
%macro facing_settle 1          ; where to go if it is not drawn
    cmp dx, [mesh_surely_front]
    jg %%front
    call mesh_winds_forwards
    jns %1
%%front:
%endmacro

%macro facing_test 1
    inline_zone facing
    mov cl, [mesh_eye_step]
    mesh_eye_height
    sub si, PLANE_BYTES
    cmp dx, [mesh_surely_back]
    jl %1
    facing_settle %1
    end_inline_zone
%endmacro

; A face that is turned away costs one jump.
%macro facing_loop 1+
    inline_zone facing
    jmp short %%resume
%%not_back:
    sub si, PLANE_BYTES
    facing_settle %%skip
    %1
%%skip:
    add si, Face_size
    cmp si, [mesh_faces_end]
    je %%done
%%resume:
    mov cl, [mesh_eye_step]
    mov bp, [mesh_surely_back]
    mov di, [mesh_faces_end]
%%face:
    mesh_eye_height
    cmp dx, bp
    jge %%not_back
    add si, Face_size - PLANE_BYTES
    cmp si, di
    jne %%face
%%done:
    end_inline_zone
%endmacro
