(load library)

(comment Integers grow as far as they need.
  The Cons tab lists the big ones below the cells.)

(def fibonacci
  (lambda (n this next)
    (if n (fibonacci (dec n) next (+ this next)) this)))

(def big (fibonacci 300 0 1))
big

(comment The sum of the digits of 100 factorial:)
(sum (to-base 10 (factorial 100)))

(comment The exponents for which 2^p - 1 is prime:)
(filter (lambda (p) (prime? (dec (pow 2 p)))) (1to 130))

(prime-factors (inc (pow 2 32)))
