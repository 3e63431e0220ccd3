; Frame constants: values that hold for a whole frame are written into the
; instructions that use them, which saves each use a memory operand.
;
; In the world's code ds is either ss or the segment of one of the level's
; records (level_image.h). es = ss, except where it is a point.
;
; prefix: map_

%macro map_frame_constant 1-*
    %rep %0
        %xdefine map_uses_of_%1 0
        %rotate 1
    %endrep
%endmacro

map_frame_constant FRAME, AT_X, AT_Y, EYE, HORIZON, COSINE, SINE
map_frame_constant SINE_LESS_COSINE, LESS_BOTH  ; sin - cos, and -sin - cos
; For view.asm: the stamp, and the bearing of the view's axis; then the offsets
; of the fields of a Point that grow ahead, right, back and left, and the
; camera's own values of those fields.
map_frame_constant STAMP, AXIS_BEARING
map_frame_constant AHEAD_FIELD, RIGHT_FIELD, BACK_FIELD, LEFT_FIELD
map_frame_constant AT_AHEAD, AT_RIGHT, AT_BACK, AT_LEFT
; For walls.asm, where a depth is two unsigned products less a bias: the sizes
; of the cosine and sine, the fields that they multiply, and the bias.
map_frame_constant COSINE_SIZE, SINE_SIZE, COSINE_FIELD, SINE_FIELD
map_frame_constant DEPTH_BIAS_LOW, DEPTH_BIAS_HIGH

; An instruction whose last operand is a frame constant:
;     map_with_constant sub bx, EYE
%macro map_with_constant 2
    %1, strict word 0x4000
%%after:
    %xdefine map_uses_of_%2 map_uses_of_%2, %%after
%endmacro

; One whose memory operand has a frame constant as its displacement:
;     map_with_field_constant {mov ax,}, es:, AHEAD_FIELD
%macro map_with_field_constant 3
    %1 [%2 0x4000]
%%after:
    %xdefine map_uses_of_%3 map_uses_of_%3, %%after
%endmacro

; Sets a frame constant to ax. It must stand after all its uses, with ds = cs.
%macro map_set_constant 1
    map_store_before map_uses_of_%1
%endmacro

; The same, but it skips the stores if the value is as it was.
%macro map_update_constant 1
    map_compare_before map_uses_of_%1
    je %%same
    map_set_constant %1
%%same:
%endmacro

%macro map_compare_before 1-*
    %if %0 > 1
        cmp [%2 - 2], ax
    %endif
%endmacro

%macro map_store_before 1-*
    %rep %0 - 1
        %rotate 1
        mov [%1 - 2], ax
    %endrep
%endmacro

; Leaves through out_of_room unless a pool's pointer is below its limit.
%macro map_need_room 2
    cmp %1, %2
    jae out_of_room
%endmacro
