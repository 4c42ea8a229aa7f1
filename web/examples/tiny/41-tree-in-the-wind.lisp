; A tree is a branch with two smaller trees on it.
; Try other numbers here. Then click a blossom and press Last change.

(setq levels 8)
(setq reach 68)    ; how far a branch goes on, in percent of its parent
(setq spread 30)   ; how far it goes sideways
(setq blossom 15)  ; a colour

; Places are in hundredths of a pixel, so that short twigs stay exact.
(defun pixel (n) (/ n 100))

(defun tree (x y dx dy level)
  (let ((tip-x (+ x dx))
        (tip-y (+ y dy)))
    (dotimes (i (+ 1 (/ (* level level) 20)))  ; thicker lower down
      (screen-line (+ (pixel x) i) (pixel y)
                   (+ (pixel tip-x) i) (pixel tip-y)
                   (if (> level 2) 4 9)))
    (cond ((= level 0)
           (screen-circle (pixel tip-x) (pixel tip-y) 1 blossom))
          (t
           (fork (- wind spread))
           (fork (+ wind spread -8))))))

; Grows a smaller tree from the tip of this branch, turned to one side.
(defun fork (side)
  (tree tip-x tip-y
        (/ (- (* dx reach) (* dy side)) 100)
        (/ (+ (* dy reach) (* dx side)) 100)
        (- level 1)))

; The wind swings like a pendulum.
(setq swing 0)
(setq push 60)

(dotimes (frame 300)
  (setq swing (+ swing push))
  (setq push (- push (/ swing 100)))
  (setq wind (+ 4 (/ swing 200)))
  (screen-clear 13)
  (screen-circle 112 14 8 7)
  (screen-circle 64 318 200 9)
  (tree 6400 12000 0 -2800 levels)
  (screen-frame))
