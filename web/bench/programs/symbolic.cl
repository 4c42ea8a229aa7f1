; Differentiates a formula twice, then evaluates the tree with variables from an association list.
(defun lookup (name bindings)
  (if (eq (car (car bindings)) name)
      (cdr (car bindings))
      (lookup name (cdr bindings))))

(defun derive (e name)
  (cond ((integerp e) 0)
        ((symbolp e) (if (eq e name) 1 0))
        (t (let ((a (car (cdr e))) (b (car (cdr (cdr e)))))
             (if (eq (car e) 'add)
                 (list 'add (derive a name) (derive b name))
                 (list 'add (list 'mul (derive a name) b) (list 'mul a (derive b name))))))))

(defun value-of (e bindings)
  (cond ((integerp e) e)
        ((symbolp e) (lookup e bindings))
        (t (let ((a (value-of (car (cdr e)) bindings)) (b (value-of (car (cdr (cdr e))) bindings)))
             (mod (if (eq (car e) 'add) (+ a b) (* a b)) 10007)))))

(defun rounds (n)
  (let ((formula '(mul (add (mul x x) (mul 3 y)) (add (mul x (mul y z)) (add w 5)))) (hash 0))
    (dotimes (r n)
      (let ((bindings (list (cons 'w 11) (cons 'z (mod r 100)) (cons 'y 7) (cons 'x (mod hash 1000)))))
        (setq hash (mod (+ (* hash 31) (value-of (derive (derive formula 'x) 'y) bindings)) 1000003))))
    hash))

(defun bench () (rounds 2000))
