; prefix: fill_

; Stores all of a run but its odd byte, by words.
; in:       es:di = the first byte, al = the pattern, cx = the count
; out:      di = the next byte, cx = the bytes left, 0 or 1
; clobbers: ah
%macro fill_store_words 0
    mov ah, al
    shr cx, 1
    rep stosw
    adc cx, cx
%endmacro
