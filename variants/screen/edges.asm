; screen:edges: works on a picture's edges, and never on its polygons' insides.
; docs/edges.md has the method.

%if EDGES_LISTS_ARE_TILED
    %include "variants/screen/edges_tiles.inc"
    %include "variants/screen/edges_overlays.inc"
%else
    %include "variants/screen/edges_frame.inc"
%endif
