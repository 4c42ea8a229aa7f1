;; Doubly recursive Fibonacci numbers.
(defn fib [n]
  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))

(defn bench [] (fib 32))
