; Flashes SOS on pin 16. The analyser in the Board tab
; shows the dots and dashes.

(define lamp 16)
(define dot-ms 80)

(define flash
  (lambda (dots)
    (begin (pinhi lamp) (waitms (* dots dot-ms))
           (pinlo lamp) (waitms dot-ms))))

(define letter
  (lambda lengths
    (begin
      (while lengths
        (begin (flash (head lengths))
               (set! lengths (tail lengths))))
      (waitms (* 2 dot-ms)))))

(begin (letter 1 1 1)
       (letter 3 3 3)
       (letter 1 1 1)
       "sent")
