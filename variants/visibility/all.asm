; visibility:all. The contract is in visibility.h.

zone visibility

draw_visible_faces:
    call mesh_place_all_vertices
%if MESH_FRONT_LISTS
    facing_draw_front_list
%else
    facing_start
    mesh_draw_every_front_face
%endif
