; visibility:lazy. The contract is in visibility.h.

zone visibility

draw_visible_faces:
%if MESH_FRONT_LISTS
    facing_draw_front_list      ; which places their vertices
%else
    mesh_unplace_vertices
    facing_start
    mesh_draw_every_front_face
%endif
