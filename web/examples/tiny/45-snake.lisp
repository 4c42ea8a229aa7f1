; Snake. Press Run, and steer with the arrow keys.
; The snake is a list of places, head first: see the Diagram tab.

(setq snake (list (cons 5 8) (cons 4 8) (cons 3 8)))
(setq heading (cons 1 0))
(setq apple (cons 11 8))
(setq slowness 5)  ; frames for each move

(defun same (a b)
  (and (= (car a) (car b)) (= (cdr a) (cdr b))))

(defun on-snake (place)
  (dolist (part snake nil)
    (when (same part place) (return t))))

(defun without-last (items)
  (when (consp (cdr items))
    (cons (car items) (without-last (cdr items)))))

(defun ahead (way)
  (cons (+ (car (car snake)) (car way))
        (+ (cdr (car snake)) (cdr way))))

(defun steer (key)
  (let ((way (cond ((= key 1) (cons -1 0))
                   ((= key 2) (cons 1 0))
                   ((= key 3) (cons 0 -1))
                   ((= key 4) (cons 0 1))
                   (t heading))))
    (unless (same (ahead way) (car (cdr snake)))  ; it cannot turn back
      (setq heading way))))

; The field is 16 squares wide. Its top row holds the score.
(defun safe (place)
  (and (>= (car place) 0) (< (car place) 16)
       (>= (cdr place) 1) (< (cdr place) 16)
       (not (on-snake place))))

(defun move (head)
  (cond ((same head apple)
         (setq snake (cons head snake))
         (screen-tone 880 30)
         (dowhile (and (on-snake apple) (< (length snake) 240))
           (setq apple (cons (screen-random 16)
                             (+ 1 (screen-random 15))))))
        (t
         (setq snake (cons head (without-last snake))))))

(defun square (place colour)
  (screen-rect (* 8 (car place)) (* 8 (cdr place)) 7 7 colour))

(defun draw (message)
  (screen-clear)
  (screen-rect 0 0 128 7 13)
  (screen-text 2 1 message 1)
  (screen-text 114 1 (- (length snake) 3) 7)
  (square apple 5)
  (dolist (part (cdr snake))
    (square part 9))
  (square (car snake) 8))

(draw "Press an arrow key")
(dotimes (i 900)  ; after half a minute it sets off by itself
  (screen-frame)
  (let ((key (screen-key)))
    (when (> key 0) (return (steer key)))))

(dowhile (safe (ahead heading))
  (move (ahead heading))
  (draw "Snake")
  (dotimes (i slowness) (screen-frame))
  (steer (screen-key)))

(draw "Game over. Run again!")
(dolist (hertz '(392 330 262 196))
  (screen-tone hertz 120))
(- (length snake) 3)
