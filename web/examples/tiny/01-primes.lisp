; Primes by trial division. The primes found so far are
; the only divisors worth trying.

(defun has-factor (n divisors)
  (dolist (d divisors NIL)
    (when (> (* d d) n) (return NIL))
    (when (= (mod n d) 0) (return T))))

(setq primes (list 2))
(setq newest primes)

; rplacd hangs each new cell on the end of the list.
; In the Cons tab, follow the cdrs from one prime to the next.
(dotimes (i 97)
  (let ((n (+ i 3)))
    (unless (has-factor n primes)
      (rplacd newest (list n))
      (setq newest (cdr newest)))))

(print (length primes) " primes below 100:")
(terpri)
primes
