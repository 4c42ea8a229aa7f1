; A macro rewrites its call before it is evaluated, so it can
; add a control structure that the language lacks.

(defmacro for (name from to &body body)
  `(let ((,name ,from))
     (dowhile (<= ,name ,to)
       ,@body
       (setq ,name (+ ,name 1)))))

(defun print-padded (n)
  (print (if (< n 10) "   " "  ") n))

(for row 1 9
  (for column 1 9
    (print-padded (* row column)))
  (terpri))

(setq total 0)
(for n 1 100 (setq total (+ total n)))
total
