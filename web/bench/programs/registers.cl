; Fills a buffer in RAM, then clocks its bytes out of port B bit by bit, reading the port back.
; The board is modelled by an array of RAM words and the three registers of the port.
(defvar *ram* (make-array 64 :initial-element 0))
(defvar *port* 0)

(defun peek32 (address)
  (if (= address #x400E1038) *port* (aref *ram* (ash (- address #x20070000) -2))))

(defun poke32 (address value)
  (cond ((= address #x400E1030) (setq *port* (logior *port* value)))
        ((= address #x400E1034) (setq *port* (logand *port* (lognot value))))
        (t (setf (aref *ram* (ash (- address #x20070000) -2)) value))))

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
