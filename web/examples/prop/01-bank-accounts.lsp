; An object is a closure: each account keeps its own balance,
; and nothing else can reach it.

(define make-account
  (lambda (balance)
    (lambda ('message amount)
      (if (= message 'deposit)
          (set! balance (+ balance amount))
          (if (> amount balance)
              "not enough money"
              (set! balance (- balance amount)))))))

(define savings (make-account 100))
(define pocket (make-account 5))

; The message is a quoted parameter, so it needs no ' here.
(savings deposit 50)
(savings withdraw 30)
(pocket withdraw 30)
