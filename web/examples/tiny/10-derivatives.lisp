; Code is data. derive takes a formula apart as a list and
; builds another, which eval can then run.

(defun second (items) (car (cdr items)))
(defun third (items) (car (cdr (cdr items))))
(defun is (x n) (and (integerp x) (= x n)))

(defun sum (a b)
  (cond ((is a 0) b)
        ((is b 0) a)
        (T (list '+ a b))))

(defun product (a b)
  (cond ((or (is a 0) (is b 0)) 0)
        ((is a 1) b)
        ((is b 1) a)
        (T (list '* a b))))

(defun derive (f)
  (cond ((integerp f) 0)
        ((symbolp f) (if (= f 'x) 1 0))
        ((= (car f) '+)
         (sum (derive (second f)) (derive (third f))))
        ((= (car f) '*)
         (sum (product (derive (second f)) (third f))
              (product (second f) (derive (third f)))))))

(setq formula '(+ (* x x) (* 3 x)))
(setq slope (derive formula))
(print "the slope of " formula " is " slope)
(terpri)

; Its value where x is 5:
(let ((x 5)) (eval slope))
