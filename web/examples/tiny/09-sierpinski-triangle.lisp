; On integers, and works bit by bit. Mark each place where x
; and y have no bit in common, and a fractal appears.

(setq size 16)

(dotimes (row size)
  (let ((y (- size row 1)))
    (dotimes (indent y)
      (print " "))
    (dotimes (x (+ row 1))
      (print (if (= (and x y) 0) "* " "  ")))
    (terpri)))

size
