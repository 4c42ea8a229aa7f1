; To move a tower, move all but its largest disc out of the
; way, move that disc, and put the rest back on top.
; Each move sleeps, so you can watch the Stack tab breathe.

(setq moves 0)

(defun move-disc (disc from to)
  (setq moves (+ moves 1))
  (print "disc " disc ": " from " to " to)
  (terpri)
  (sleep 400))

(defun move-tower (height from to spare)
  (when (> height 0)
    (move-tower (- height 1) from spare to)
    (move-disc height from to)
    (move-tower (- height 1) spare to from)))

(move-tower 4 'left 'right 'middle)
moves
