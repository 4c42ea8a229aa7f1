; Passes functions to map, filter and fold, over a list of 100 numbers in each round.
(defun fold (f acc items)
  (dolist (item items)
    (setq acc (funcall f acc item)))
  acc)

(defun reversed (items) (fold (lambda (out x) (cons x out)) () items))

(defun map-over (f items)
  (let ((out ()))
    (dolist (item items)
      (setq out (cons (funcall f item) out)))
    (reversed out)))

(defun keep-if (f items)
  (let ((out ()))
    (dolist (item items)
      (if (funcall f item) (setq out (cons item out))))
    (reversed out)))

(defun scramble (x) (mod (+ (* x 75) 74) 65537))
(defun small (x) (< x 40000))
(defun mix (h x) (mod (+ (* h 31) x) 1000003))

(defun rounds (n)
  (let ((items ()) (hash 0))
    (dotimes (i 100) (setq items (cons i items)))
    (dotimes (r n)
      (setq items (map-over scramble items))
      (setq hash (fold mix hash (keep-if small (map-over (lambda (x) (+ x 7)) items)))))
    hash))

(defun bench () (rounds 1500))
