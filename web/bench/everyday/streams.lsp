; Lazy streams, whose tails are closures, folded with an operation that is passed as a value.
(define from (lambda (n) (cons n (lambda () (from (+ n 1))))))
(define rest (lambda (s) ((tail s))))
(define smap (lambda (f s) (cons (f (head s)) (lambda () (smap f (rest s))))))
(define compose (lambda (f g) (lambda (x) (f (g x)))))
(define fold (lambda (f acc n s) (if (= n 0) acc (fold f (f acc (head s)) (- n 1) (rest s)))))
(define scaled (lambda (k) (compose (lambda (x) (/ x 7)) (lambda (x) (* x k)))))
(define rounds
  (lambda (r total) (if (= r 0) total (rounds (- r 1) (+ total (/ (fold + 0 100 (smap (scaled r) (from 1))) 1000))))))
(define bench (lambda () (rounds 1000 0)))
