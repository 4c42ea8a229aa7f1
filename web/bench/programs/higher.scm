; Passes functions to map, filter and fold, over a list of 100 numbers in each round.
(define (fold-over f acc items)
  (if (null? items) acc (fold-over f (f acc (car items)) (cdr items))))

(define (reversed items) (fold-over (lambda (out x) (cons x out)) '() items))

(define (map-over f items)
  (do ((items items (cdr items))
       (out '() (cons (f (car items)) out)))
      ((null? items) (reversed out))))

(define (keep-if f items)
  (do ((items items (cdr items))
       (out '() (if (f (car items)) (cons (car items) out) out)))
      ((null? items) (reversed out))))

(define (scramble x) (modulo (+ (* x 75) 74) 65537))
(define (small x) (< x 40000))
(define (mix h x) (modulo (+ (* h 31) x) 1000003))

(define (rounds n)
  (let next ((r 0) (items (do ((i 0 (+ i 1)) (out '() (cons i out))) ((= i 100) out))) (hash 0))
    (if (= r n)
        hash
        (let ((items (map-over scramble items)))
          (next (+ r 1) items (fold-over mix hash (keep-if small (map-over (lambda (x) (+ x 7)) items))))))))

(define (bench) (rounds 1500))
