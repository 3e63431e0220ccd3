; facing:screen-cross. The macros' contracts are in facing.h.

%macro facing_start 0
%endmacro

%macro facing_test 1
    call mesh_winds_forwards
    jns %1
%endmacro
