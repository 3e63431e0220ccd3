; screen:edges: works on a picture's edges, and never on its polygons' insides.
; docs/edges.md has the method.
;
; public: PAINTER_BITMAP_SLACK

%if EDGES_LISTS_ARE_TILED
    %include "variants/screen/edges/map/tiles.inc"
    %include "variants/screen/edges/map/overlays.inc"
%else
    ; Short spans are XORed by words, so one in the bitmap's last byte XORs 0
    ; into the byte after it.
    %assign PAINTER_BITMAP_SLACK !PRESENT_DELTA

    ; A frame that is too hard to trace goes to the painter.
    %define screen_init painter_init
    %define screen_draw painter_draw
    %include "variants/screen/painter.asm"
    %undef screen_init
    %undef screen_draw
    %include "variants/screen/edges/mesh/frame.inc"
%endif
