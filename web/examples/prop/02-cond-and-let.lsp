; proplisp has no cond and no let, so we write them. A quoted
; parameter gets its operand as a form, and eval runs it.

(define list (lambda items items))
(define second (lambda (items) (head (tail items))))
(define map
  (lambda (f items)
    (if items (cons (f (head items)) (map f (tail items))))))

(define first-true
  (lambda (%clauses)
    (if %clauses
        (if (eval (head (head %clauses)))
            (eval (second (head %clauses)))
            (first-true (tail %clauses))))))
(define cond (lambda '%clauses (first-true %clauses)))

; (let ((a 1)) body) becomes ((lambda (a) body) 1).
(define let
  (lambda ('%pairs '%body)
    (eval (cons (list lambda (map head %pairs) %body)
                (map second %pairs)))))

(define area (let ((width 6) (height 7)) (* width height)))

(cond ((< area 10) "a cupboard")
      ((< area 50) "a room")
      (#t "a hall"))
