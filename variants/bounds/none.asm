; bounds:none. The macros' contracts are in bounds.h.

%macro bounds_behind 1
%endmacro

%macro bounds_test 1
    mov dl, MESH_USED_PLANES
%endmacro
