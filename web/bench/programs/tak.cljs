;; Takeuchi's function, with different arguments in every round.
(defn tak [x y z]
  (if (< y x)
    (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))
    z))

(defn rounds [n]
  (loop [i 0 sum 0]
    (if (< i n)
      (recur (inc i) (+ sum (tak (+ i 18) (+ i 12) (+ i 6))))
      sum)))

(defn bench [] (rounds 80))
