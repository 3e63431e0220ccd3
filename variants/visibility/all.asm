; visibility:all. The contract is in visibility.h.

zone visibility

draw_visible_faces:
    call mesh_place_all_vertices
%if MESH_FRONT_LISTS
    front_list_faces
    front_draw_listed_faces
%else
    facing_start
    mesh_draw_every_front_face
%endif
