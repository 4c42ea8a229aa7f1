; This example has the manual's fixed sizes: 300 cons cells.
; It makes 1,200, yet never runs short, because it keeps only
; its latest list. In the Cons tab, see the older ones turn
; grey, and the collector hand their cells out again.

(defun countdown (n)
  (let ((numbers ()))
    (dotimes (i n numbers)
      (setq numbers (cons (+ i 1) numbers)))))

(dotimes (round 40)
  (setq latest (countdown 30))
  (print ".")
  (sleep 120))
(terpri)

; What is kept does count. Try (countdown 400) in the REPL.
(length latest)
