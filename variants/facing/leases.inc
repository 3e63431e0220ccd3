; An object that stands still keeps its front faces until the camera has gone
; as far as the nearest of its planes, less the margins. That is its lease.

section .bss
travel:       resw 1            ; the camera's, in 8.8; never too little
last_eye:     resw 3

zone facing

; ax = how far the camera has moved along an axis. Clobbers dx.
%macro camera_step 1
    mov ax, [camera_pose + Pose.%1]
    mov dx, ax
    xchg dx, [last_eye + Pose.%1]
    sub ax, dx
    cwd
    xor ax, dx
    sub ax, dx
%endmacro

; Once a frame. Clobbers ax, bx and dx.
%macro follow_travel 0
    inline_zone facing
    camera_step x
    xchg ax, bx
    camera_step z
    cmp ax, bx
    jbe %%ordered
    xchg ax, bx
%%ordered:
    shr ax, 1
    adc bx, ax
    camera_step y
    add ax, bx
    jc %%wrapped
    add [travel], ax
    jnc %%done
%%wrapped:
    call end_leases
%%done:
    end_inline_zone
%endmacro

; clobbers: bx
end_leases:
    mov bx, members
.member:
    mov word [bx + Member.lease_end], 0
    add bx, Member_size
    cmp bx, members + OBJECT_COUNT * Member_size
    jne .member
    ret

; Gives [member] the longest lease that its faces' heights allow.
; in:       bp = its vertices' marks, cx = [front_margins]
; clobbers: ax, bx, cx, dx, si, di
take_lease:
    mov di, [member]
    mov [di + Member.marks], bp
    mov al, [object_planes]
    mov [di + Member.lease_planes], al
    test al, al
    jz .have_limit
    least_clear_height
    mov bp, [di + Member.marks]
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
    mov bx, [scale]
    mov ax, [bx + Scale.fine + FineMargins.lease_rate]
    mul dx
    add dx, [travel]
    jc .none
    mov [di + Member.lease_end], dx
.none:
    ret

; If the lease of the Member in bx holds, draws last frame's faces and returns.
; Otherwise clobbers ax.
%macro use_lease 0
    mov ax, [travel]
    cmp ax, [bx + Member.lease_end]
    jb draw_leased_faces
..@unleased:
%endmacro

draw_leased_faces:
    mov al, [object_planes]
    cmp al, [bx + Member.lease_planes]
    jne .other_planes
    mov word [front_margins], 0 ; so that every face is clear of the eye
    point_es_at_data
    mov ax, [bx + Member.kept]
    mov [kept_object], ax
%ifdef MARKED_VERTICES
    mov si, [bx + Member.marks]
    mov bp, [bx + Member.vertices]
    sub bp, Vertex_size
    call place_marked_vertices
%endif
    mov bx, [kept_object]
    jmp draw_kept_faces
.other_planes:
    mov word [bx + Member.lease_end], 0
    jmp ..@unleased
