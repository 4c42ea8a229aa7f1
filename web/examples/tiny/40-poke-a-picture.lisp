; The screen is memory: one byte for each of its 128 by 128 pixels.
; Move the pointer over the picture. Then change the formula in SHADE.

(setq pixels #xA0010000)

; Large near the centre, and small far from it.
(defun glow (dx dy)
  (/ 90000 (+ (* dx dx) (* dy dy) 700)))

(defun shade (x y)
  (+ (glow (- x 44) (- y 44))
     (glow (- x px) (- y py))
     frame))

(dotimes (frame 600)
  (setq px (peek32 #xA0014048))  ; SCREEN_X, or -1 without a pointer
  (setq py (peek32 #xA001404C))  ; SCREEN_Y
  (when (< px 0)
    (setq px (- 110 (/ frame 6)))
    (setq py 92))
  (dotimes (y 128)
    (dotimes (x 128)
      ; Colours 5 to 15 go round the rainbow.
      (poke8 (+ pixels (* y 128) x)
             (+ 5 (mod (/ (shade x y) 8) 11)))))
  (screen-frame))
