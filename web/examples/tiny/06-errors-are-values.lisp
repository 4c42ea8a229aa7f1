; Nothing is thrown here. An error is a value: a function
; returns it, a variable holds it, and errorp tests for it.

(defun average (numbers)
  (let ((sum 0))
    (dolist (n numbers)
      (setq sum (+ sum n)))
    (/ sum (length numbers))))

(defun report (numbers)
  (let ((result (average numbers)))
    (print numbers ": ")
    (cond ((not (errorp result)) (print "the average is " result))
          ((= result ERR_RANGE) (print "nothing to average"))
          (T (print "these are not all numbers")))
    (terpri)))

(report '(3 4 8))
(report ())
(report '(1 "two" 3))

; An error that nobody handles reaches the console, with its
; place. Try (average ()) in the REPL.
(average '(10 20))
