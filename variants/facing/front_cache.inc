; An object that stands still keeps its front faces until the camera has gone
; as far as the nearest of its planes, less the margins. Until then they are
; cached.
;
; prefix: front_

section .bss
front_camera_travel: resw 1     ; the camera's, in 8.8; never too little
front_last_eye:      resw 3

zone facing

; ax = how far the camera has moved along an axis. Clobbers dx.
%macro front_camera_step 1
    mov ax, [mesh_camera_pose + Pose.%1]
    mov dx, ax
    xchg dx, [front_last_eye + Pose.%1]
    sub ax, dx
    cwd
    xor ax, dx
    sub ax, dx
%endmacro

; Once a frame. Clobbers ax, bx and dx.
%macro front_follow_travel 0
    inline_zone facing
    front_camera_step x
    xchg ax, bx
    front_camera_step z
    cmp ax, bx
    jbe %%ordered
    xchg ax, bx
%%ordered:
    shr ax, 1
    adc bx, ax
    front_camera_step y
    add ax, bx
    jc %%wrapped
    add [front_camera_travel], ax
    jnc %%done
%%wrapped:
    call front_end_caches
%%done:
    end_inline_zone
%endmacro

; clobbers: bx
front_end_caches:
    mov bx, mesh_members
.member:
    mov word [bx + Member.cache_end], 0
    add bx, Member_size
    cmp bx, mesh_members + MESH_OBJECT_COUNT * Member_size
    jne .member
    ret

; Gives [member] the cache's longest life that its faces' heights allow.
; in:       bp = its vertices' marks, cx = [front_margins]
; clobbers: ax, bx, cx, dx, si, di
front_start_cache:
    mov di, [member]
    mov [di + Member.marks], bp
    mov al, [mesh_object_planes]
    mov [di + Member.cache_planes], al
    test al, al
    jz .have_limit
    front_least_clear_height
    mov bp, [di + Member.marks]
%if FRONT_TWO_MARGINS
    cmp ax, cx
    jb .have_limit
%endif
    xchg ax, cx
.have_limit:
    mov dx, 0xffff              ; the least to spare
    mov bx, [di + Member.faces]
    mov si, [di + Member.faces_end]
.face:
    mov ax, [bx + Face.height]
    not ax
    test ax, ax
    jns .have_spare
    not ax
    sub ax, cx
    jb .none
.have_spare:
    cmp ax, dx
    jae .next
    xchg ax, dx
.next:
    add bx, Face_size
    cmp bx, si
    jne .face
    mov bx, [mesh_scale]
    mov ax, [bx + Scale.fine + FineMargins.cache_rate]
    mul dx
    add dx, [front_camera_travel]
    jc .none
    mov [di + Member.cache_end], dx
.none:
    ret

; If the cache of the Member in bx holds, draws last frame's faces and returns.
; Otherwise clobbers ax.
%macro front_use_cache 0
    mov ax, [front_camera_travel]
    cmp ax, [bx + Member.cache_end]
    jb front_draw_cached_faces
..@unleased:
%endmacro

front_draw_cached_faces:
    mov al, [mesh_object_planes]
    cmp al, [bx + Member.cache_planes]
    jne .other_planes
    mov word [front_margins], 0 ; so that every face is clear of the eye
%if FRONT_TWO_MARGINS
    mov word [front_view_margins], 0
%endif
    mesh_point_es_at_data
    mov ax, [bx + Member.kept]
    mov [kept_object], ax
%ifdef MARKED_VERTICES
    mov si, [bx + Member.marks]
    mov bp, [bx + Member.vertices]
    sub bp, Vertex_size
    call mesh_place_marked_vertices
%endif
    mov bx, [kept_object]
    jmp kept_draw_faces
.other_planes:
    mov word [bx + Member.cache_end], 0
    jmp ..@unleased
