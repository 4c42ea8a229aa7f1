; The Mandelbrot set, without fractions: ONE stands for 1.0.
; For a closer look, try (draw -3060 500 4) or (draw -400 -3700 8).

(setq one 4096)
(setq patience 60)

(defun times (a b) (/ (* a b) one))

; Repeats z = z * z + c, and counts the steps until z is far from 0.
; It gives 0 for a point that stays near, which is one in the set.
(defun escape (cx cy)
  (let ((x 0) (y 0))
    (dotimes (n patience 0)
      (let ((xx (times x x))
            (yy (times y y)))
        (when (> (+ xx yy) (* 4 one))
          (return n))
        (setq y (+ (* 2 (times x y)) cy))
        (setq x (+ (- xx yy) cx))))))

(defun draw (centre-x centre-y step)
  (dotimes (row 128)
    (dotimes (column 128)
      (let ((n (escape (+ centre-x (* (- column 64) step))
                       (+ centre-y (* (- row 64) step)))))
        (screen-plot column row
                     (if (= n 0) 0 (+ 1 (mod (- n 1) 15))))))
    (when (= (mod row 4) 3)
      (screen-frame))))

; The palette is memory too. This one goes from night to fire.
(setq colour #xA0014004)
(dolist (rgb '(#x10103A #x181860 #x2A1C86 #x4B1FA0 #x7423A8
               #x9E2A9C #xC43583 #xE24A62 #xF56A40 #xFF8F2A
               #xFFB52E #xFFD75A #xFFF0A0 #xFFFFFF #x8FA8E8))
  (poke32 colour rgb)
  (setq colour (+ colour 4)))

(draw -2900 0 88)
