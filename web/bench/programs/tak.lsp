; Takeuchi's function, with different arguments in every round.
(define tak
  (lambda (x y z)
    (if (< y x)
        (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))
        z)))

(define rounds
  (lambda (i sum n)
    (if (< i n)
        (rounds (+ i 1) (+ sum (tak (+ i 18) (+ i 12) (+ i 6))) n)
        sum)))

(define bench (lambda () (rounds 0 0 80)))
