; visibility:lazy. The contract is in visibility.h.

zone visibility

draw_visible_faces:
%if MESH_FRONT_LISTS
    front_list_faces            ; which places their vertices
    front_draw_listed_faces
%else
    mesh_unplace_vertices
    facing_start
    mesh_draw_every_front_face
%endif
