(load library)

(comment A function is a list, so a program can read its body
  and write another. This one differentiates sums and products.)

(def slope
  (lambda (term x)
    (if (type? term List)
      (rule (head term) (nth term 1) (nth term 2) x)
      (equal? term x))))

(def rule
  (lambda (operator u w x)
    (if (equal? operator (q +))
      (list (q +) (slope u x) (slope w x))
      (list (q +)
        (list (q *) (slope u x) w)
        (list (q *) u (slope w x))))))

(def derive
  (lambda (f)
    (list (head f) (slope (last f) (head (head f))))))

(def curve (lambda (x) (+ (* x x) (* 3 x))))

(derive curve)
(map curve (0to 5))
(map (derive curve) (0to 5))
