; A stream is a pair whose tail is a function that makes the rest,
; so it can be endless. This sieve fits the Propeller's 1,024 cells.

(define rest (lambda (stream) ((tail stream))))

(define from
  (lambda (n) (cons n (lambda () (from (+ n 1))))))

(define without-multiples
  (lambda (p stream)
    (if (= (head stream) (* p (/ (head stream) p)))
        (without-multiples p (rest stream))
        (cons (head stream)
              (lambda () (without-multiples p (rest stream)))))))

(define sieve
  (lambda (stream)
    (cons (head stream)
          (lambda ()
            (sieve (without-multiples (head stream) (rest stream)))))))

(define take
  (lambda (n stream)
    (if (> n 0)
        (cons (head stream) (take (- n 1) (rest stream))))))

(take 20 (sieve (from 2)))
(print (gcfree) "cells are free" nl)
