; Differentiates a formula twice, then evaluates the tree with variables from an association list.
(define (lookup name bindings)
  (if (eq? (car (car bindings)) name)
      (cdr (car bindings))
      (lookup name (cdr bindings))))

(define (derive e name)
  (cond ((number? e) 0)
        ((symbol? e) (if (eq? e name) 1 0))
        (else (let ((a (car (cdr e))) (b (car (cdr (cdr e)))))
                (if (eq? (car e) 'add)
                    (list 'add (derive a name) (derive b name))
                    (list 'add (list 'mul (derive a name) b) (list 'mul a (derive b name))))))))

(define (value-of e bindings)
  (cond ((number? e) e)
        ((symbol? e) (lookup e bindings))
        (else (let ((a (value-of (car (cdr e)) bindings)) (b (value-of (car (cdr (cdr e))) bindings)))
                (modulo (if (eq? (car e) 'add) (+ a b) (* a b)) 10007)))))

(define formula '(mul (add (mul x x) (mul 3 y)) (add (mul x (mul y z)) (add w 5))))

(define (round-hash r hash)
  (let ((bindings (list (cons 'w 11) (cons 'z (modulo r 100)) (cons 'y 7) (cons 'x (modulo hash 1000)))))
    (modulo (+ (* hash 31) (value-of (derive (derive formula 'x) 'y) bindings)) 1000003)))

(define (rounds n)
  (do ((r 0 (+ r 1))
       (hash 0 (round-hash r hash)))
      ((= r n) hash)))

(define (bench) (rounds 2000))
