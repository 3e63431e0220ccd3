; Gives polygons what the sort needs: ObjectRenderer::KeyOf.

section .bss
centre_key: resw 1
face_base:  resw 1              ; twice the number of the object's first face

zone sort

; in:       ax = a depth of the object's
; out:      ax = its key
; clobbers: bx, cx
key_of_depth:
    test ax, ax
    jns .ahead
    xor ax, ax
.ahead:
%if OBJECT_COUNT > 1
    mov bx, [scale]
    mov cx, [bx + Scale.depth_shift]
    test cx, cx
    js .double
    shr ax, cl
.scaled:
%endif
    neg ax
    add ax, ZERO_DEPTH_KEY
    ret
%if OBJECT_COUNT > 1
.double:
    add ax, ax
    js .farthest
    inc cx
    jnz .double
    jmp .scaled
.farthest:
    mov ax, 0x7fff
    jmp .scaled
%endif

%if SORTS_OBJECTS

; Gives an object its key. A fixed key has a shift that leaves nothing of the
; depth.
; in:       bx = the Member, si = its Scale
; clobbers: ax, cx
%macro key_object 0
    inline_zone sort
    mov ax, [object_origin + 4]
    mov cl, [si + Scale.object_key_shift]
    mov ch, ah
    or ch, cl
    jns %%usual
    call unusual_key
    jmp short %%keyed
%%usual:
    shr ax, cl
    neg ax
    add ax, [bx + Member.key]
%%keyed:
    mov [bx + ITEM_KEY], ax
    %ifdef KEEPS_OBJECT_ORDER
        check_order
    %endif
    end_inline_zone
%endmacro

; The end of key_object for a centre that is behind the camera, or very far.
; in:       ax = its depth, bx = the Member, cl = the shift
; out:      ax = the key
; clobbers: cx
unusual_key:
    cmp cl, FIXED_KEY_SHIFT
    jne .by_depth
    mov ax, [bx + Member.key]
    ret
.by_depth:
    push bx
    call key_of_depth
    pop bx
    ret

; Copies the polygons of the Member in bx to es:di. Clobbers cx and si.
%macro gather_polygons 0
    mov si, [bx + Member.polygons]
    mov cx, [bx + Member.polygon_bytes]
    shr cx, 1
    rep movsw
%endmacro

%endif

%ifdef KEEPS_OBJECT_ORDER
    %include "variants/sort/kept_order.inc"
%elif SORTS_OBJECTS

section .bss
object_list:     resw OBJECT_COUNT
object_list_end: resw 1
listed_end:      resw 1         ; of the polygons that belong to listed objects

zone sort

; Lists the object just drawn, unless it has given no polygon.
; clobbers: ax, bx, dx, si
label_object:
    mov ax, [list_end]
    mov dx, ax
    xchg ax, [listed_end]
    sub dx, ax
    jz .done
    mov si, [member]
    mov [si + Member.polygons], ax
    mov [si + Member.polygon_bytes], dx
    mov bx, [object_list_end]
    mov [bx], si
    add word [object_list_end], 2
    mov ax, [si + Member.first_face]
    mov [si + ITEM_FACE], ax
.done:
    ret

; Sorts the objects, and lists their polygons in that order.
; out:      si = that list, cx = its bytes
; clobbers: all
sort_objects:
    mov si, object_list
    mov cx, [object_list_end]
    sub cx, si
    shr cx, 1
    call sort_by_key
    point_es_at_data
    mov di, sorted_list
    mov bp, object_list
    jmp short .test
.object:
    mov bx, [bp]
    inc bp
    inc bp
    gather_polygons
.test:
    cmp bp, [object_list_end]
    jne .object
    mov si, sorted_list
    mov cx, di
    sub cx, si
    ret

%else

; Stores a polygon's key and face.
; in:       es:si = the face, di = the polygon
; clobbers: ax, bx, cx, dx, bp
label_polygon:
    mov ax, [FACES si + Face.number]
%if OBJECT_COUNT > 1
    add ax, [face_base]
%endif
    mov [di + ITEM_FACE], ax
    mov ax, [FACES si + Face.key]
    cmp ax, KEY_BY_CENTRE
    jb .by_face
    ja .store
    mov ax, [centre_key]
.store:
    mov [di + ITEM_KEY], ax
    ret
.by_face:
    push si
    mov cx, [FACES si + Face.ring_bytes]
    add si, [FACES si + Face.ring]
    mov bx, [FACES si]
    mov dx, [bx + Vertex.z]     ; the farthest
%if OBJECT_COUNT == 1
    mov bp, dx                  ; the nearest
%endif
    add cx, si
    add si, Corner_size
.corner:
    mov bx, [FACES si]
    mov ax, [bx + Vertex.z]
%if OBJECT_COUNT == 1
    cmp ax, bp
    jge .not_nearer
    mov bp, ax
.not_nearer:
%endif
    cmp ax, dx
    jle .not_farther
    xchg ax, dx
.not_farther:
    add si, Corner_size
    cmp si, cx
    jne .corner
    pop si
    xchg ax, dx
%if OBJECT_COUNT == 1
    add ax, bp
%endif
    call key_of_depth
    mov [di + ITEM_KEY], ax
    ret

%endif
