; Doubly recursive Fibonacci numbers.
(define fib
  (lambda (n)
    (if (< n 2)
        n
        (+ (fib (- n 1)) (fib (- n 2))))))

(define bench (lambda () (fib 32)))
