; Beethoven's Ode to Joy, drawn as it plays. Write a tune of your own:
; each note is a name and a length.

(setq tune
  '((e 2) (e 2) (f 2) (g 2)  (g 2) (f 2) (e 2) (d 2)
    (c 2) (c 2) (d 2) (e 2)  (e 3) (d 1) (d 4)
    (e 2) (e 2) (f 2) (g 2)  (g 2) (f 2) (e 2) (d 2)
    (c 2) (c 2) (d 2) (e 2)  (d 3) (c 1) (c 4)))

(setq beat 170)  ; milliseconds

; A note's name, its frequency in hertz, and its row in the picture.
(setq scale
  '((c 262 0) (d 294 1) (e 330 2) (f 349 3)
    (g 392 4) (a 440 5) (b 494 6) (c2 523 7)))

(defun second (items) (car (cdr items)))
(defun third (items) (second (cdr items)))

(defun look-up (name)
  (dolist (entry scale (list name 0 0))  ; any other name is a rest
    (when (= (car entry) name)
      (return entry))))

(defun top-of (row) (- 112 (* row 13)))

(defun empty-page ()
  (screen-clear)
  (screen-text 42 5 "Ode to Joy" 1)
  (dolist (entry scale)
    (screen-text 1 (+ (top-of (third entry)) 2) (car entry) 2)
    (screen-rect 10 (+ (top-of (third entry)) 4) 118 1 13))
  (setq x 12))

(defun play (name beats)
  (let ((hertz (second (look-up name)))
        (row (third (look-up name)))
        (width (/ (* beats 7) 2)))
    (when (> (+ x width) 124)
      (empty-page))
    (when (> hertz 0)
      (screen-rect x (top-of row) (- width 1) 9 (+ 5 row)))
    (setq x (+ x width))
    (screen-tone hertz (- (* beats beat) 30))
    (screen-tone 0 30)))

(empty-page)
(dolist (note tune)
  (play (car note) (second note)))
