; Conway's Game of Life. A cell with three neighbours comes alive,
; and one with two stays as it is. All others die.
; Press on the screen to sow more cells.

(setq size 64)
(setq zoom (/ 128 size))

; Two grids in RAM take turns. A byte is a cell's age, with 0 for dead.
(setq now #x20070000)
(setq next #x20078000)

; The edges wrap round.
(defun place (grid x y)
  (+ grid (* (mod (+ y size) size) size) (mod (+ x size) size)))

(defun alive (x y)
  (if (> (peek8 (place now x y)) 0) 1 0))

(defun neighbours (x y)
  (+ (alive (- x 1) (- y 1)) (alive x (- y 1)) (alive (+ x 1) (- y 1))
     (alive (- x 1) y)                         (alive (+ x 1) y)
     (alive (- x 1) (+ y 1)) (alive x (+ y 1)) (alive (+ x 1) (+ y 1))))

(defun next-age (age count)
  (cond ((= age 0) (if (= count 3) 1 0))
        ((or (< count 2) (> count 3)) 0)
        ((< age 6) (+ age 1))
        (t age)))

(defun sow (left top width)
  (dotimes (i (/ (* width width) 3))
    (poke8 (place now (+ left (screen-random width))
                      (+ top (screen-random width)))
           1)))

(defun generation ()
  (screen-clear)
  (dotimes (y size)
    (dotimes (x size)
      (let ((age (next-age (peek8 (place now x y)) (neighbours x y))))
        (poke8 (place next x y) age)
        (when (> age 0)  ; young cells are yellow, old ones blue
          (screen-rect (* x zoom) (* y zoom) zoom zoom (+ 6 age))))))
  (let ((old now))
    (setq now next)
    (setq next old)))

(sow 0 0 size)
(dotimes (i 400)
  (when (= (peek32 #xA0014050) 1)           ; SCREEN_PRESSED
    (sow (- (/ (peek32 #xA0014048) zoom) 3)  ; SCREEN_X
         (- (/ (peek32 #xA001404C) zoom) 3)  ; SCREEN_Y
         6))
  (generation)
  (screen-frame))
