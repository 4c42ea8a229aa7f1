; ROT13 moves each letter half way round the alphabet,
; so doing it twice gives the message back.
; The Strings tab shows each text in fragments of 16 bytes.

(defun rotate-from (a c)
  (let ((place (- (char-code c) (char-code a))))
    (code-char (+ (char-code a) (mod (+ place 13) 26)))))

(defun rotate (c)
  (cond ((and (>= c #\a) (<= c #\z)) (rotate-from #\a c))
        ((and (>= c #\A) (<= c #\Z)) (rotate-from #\A c))
        (T c)))

(defun rot13 (text)
  (let ((done ""))
    (dotimes (i (length text) done)
      (let ((letter (coerce (rotate (char text i)) 'string)))
        (setq done (concatenate 'string done letter))))))

(setq secret (rot13 "Meet me by the garbage collector at noon."))
(print secret)
(terpri)
(rot13 secret)
