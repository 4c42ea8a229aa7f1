(comment Doubly recursive Fibonacci numbers.)
(d fib
  (q ((n)
      (i (l n 2)
         n
         (a (fib (s n 1)) (fib (s n 2)))))))

(d bench (q (() (fib 32))))
