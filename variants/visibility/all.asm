; visibility:all. The contract is in visibility.h.

zone visibility

draw_visible_faces:
    call place_all_vertices
%if FRONT_LISTS
    list_front_faces
    draw_listed_faces
%else
    facing_start
    draw_every_front_face
%endif
