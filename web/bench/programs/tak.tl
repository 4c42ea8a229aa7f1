(comment Takeuchi's function, with different arguments in every round.)
(d tak
  (q ((x y z)
      (i (l y x)
         (tak (tak (s x 1) y z) (tak (s y 1) z x) (tak (s z 1) x y))
         z))))

(d rounds
  (q ((k sum n)
      (i (l k n)
         (rounds (a k 1) (a sum (tak (a k 18) (a k 12) (a k 6))) n)
         sum))))

(d bench (q (() (rounds 0 0 80))))
