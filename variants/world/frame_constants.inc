; Values that hold for a whole frame are written into the instructions that use
; them, which saves each use a memory operand.
;
; In the world's code ds is either ss or the segment of one of the level's
; records (level_image.h). es = ss, except where it is a point.

%macro frame_constant 1-*
    %rep %0
        %xdefine uses_of_%1 0
        %rotate 1
    %endrep
%endmacro

frame_constant FRAME, AT_X, AT_Y, EYE, HORIZON, COSINE, SINE
frame_constant SINE_LESS_COSINE, LESS_BOTH
; For view.asm: the stamp, and the compass point's bearing; then the fields of
; a Point that run ahead, right, back and left, and the camera's values of them.
frame_constant STAMP, AXIS_BEARING
frame_constant AHEAD_FIELD, RIGHT_FIELD, BACK_FIELD, LEFT_FIELD
frame_constant AT_AHEAD, AT_RIGHT, AT_BACK, AT_LEFT
; For walls.asm: the cosine and sine without their signs, the fields that those
; multiply, and what is taken from the sum.
frame_constant COSINE_SIZE, SINE_SIZE, COSINE_FIELD, SINE_FIELD
frame_constant DEPTH_BIAS_LOW, DEPTH_BIAS_HIGH

; An instruction whose last operand is a frame constant: `with sub bx, EYE`.
%macro with 2
    %1, strict word 0x4000
%%after:
    %xdefine uses_of_%2 uses_of_%2, %%after
%endmacro

; One whose address is: `with_field {mov ax,}, es:, AHEAD_FIELD`.
%macro with_field 3
    %1 [%2 0x4000]
%%after:
    %xdefine uses_of_%3 uses_of_%3, %%after
%endmacro

; Sets a frame constant to ax. It must stand after all its uses, with ds = cs.
%macro set_constant 1
    store_before uses_of_%1
%endmacro

; The same, for one that mostly stays as it was.
%macro update_constant 1
    compare_before uses_of_%1
    je %%same
    set_constant %1
%%same:
%endmacro

%macro compare_before 1-*
    %if %0 > 1
        cmp [%2 - 2], ax
    %endif
%endmacro

%macro store_before 1-*
    %rep %0 - 1
        %rotate 1
        mov [%1 - 2], ax
    %endrep
%endmacro

; Leaves through out_of_room unless a pool's pointer is below its limit.
%macro need_room 2
    cmp %1, %2
    jae out_of_room
%endmacro
