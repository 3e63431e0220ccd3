; fill:hybrid: bytes below FILL_BREAK_EVEN, words from there on. The macros'
; contracts are in fill.h.

%include "kernels/stores.inc"

%macro fill_bytes 0
    inline_zone fill
    cmp cl, FILL_BREAK_EVEN
    jb %%bytes
    fill_store_words
%%bytes:
    rep stosb
    end_inline_zone
%endmacro

; Short runs are the common ones, so it is the long ones that take the jump.
%macro fill_bytes_then 1+
    inline_zone fill
    cmp cl, FILL_BREAK_EVEN
    jae %%words
    rep stosb
    end_inline_zone
    %1
    inline_zone fill
%%words:
    fill_store_words
    rep stosb
    end_inline_zone
    %1
%endmacro
