; fill:stosw. The macros' contracts are in fill.h.

%include "kernels/stores.inc"

%macro fill_bytes 0
    inline_zone fill
    fill_store_words
    rep stosb
    end_inline_zone
%endmacro

%macro fill_bytes_then 1+
    fill_bytes
    %1
%endmacro
