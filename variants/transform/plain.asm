; transform:plain. The contract is in transform.h.
;
; Each vertex takes all its products when it is placed. That is what the
; multiply's own transform_point does, so nothing is replaced.
