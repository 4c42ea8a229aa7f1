; Fills a buffer in RAM, then clocks its bytes out of port B bit by bit, reading the port back.
; Line 0 is the clock and line 1 the data. The registers are SODR, CODR and ODSR.
(defun fill-buffer (seed)
  (dotimes (i 64)
    (poke32 (+ #x20070000 (* i 4)) (mod (+ seed (* i 37)) 256))))

(defun send (bits h)
  (dotimes (i 8)
    (poke32 (if (> bits 127) #x400E1030 #x400E1034) 2)
    (poke32 #x400E1030 1)
    (setq h (mod (+ (* h 31) (peek32 #x400E1038)) 1000003))
    (poke32 #x400E1034 1)
    (setq bits (mod (* bits 2) 256)))
  h)

(defun rounds (n)
  (let ((hash 0))
    (dotimes (r n)
      (fill-buffer (+ hash r))
      (dotimes (i 64)
        (setq hash (send (peek32 (+ #x20070000 (* i 4))) hash))))
    hash))

(defun bench () (rounds 400))
