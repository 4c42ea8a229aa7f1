; Makes n million cells, each of which is garbage one pass later. Gives how many it made.
(defun churn (n)
  (let ((cell (cons 0 ())))
    (dotimes (i (* n 1000000))
      (setq cell (cons (+ (car cell) 1) ())))
    (car cell)))

(defun bench () (churn 50))
