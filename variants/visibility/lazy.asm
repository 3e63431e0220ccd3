; visibility:lazy. The contract is in visibility.h.

zone visibility

draw_visible_faces:
%if FRONT_LISTS
    list_front_faces            ; which places their vertices
    draw_listed_faces
%else
    unplace_vertices
    facing_start
    draw_every_front_face
%endif
