; Fills a buffer in RAM, then clocks its bytes out of port B bit by bit, reading the port back.
; The board is modelled by an array of RAM words and the three registers of the port.
; The addresses are decimal because BiwaScheme cannot read them in hexadecimal.
(define base 537329664)
(define sodr 1074663472)
(define codr 1074663476)
(define odsr 1074663480)
(define ram (make-vector 64 0))
(define port 0)

(define (peek32 address)
  (if (= address odsr) port (vector-ref ram (/ (- address base) 4))))

; Scheme has no standard bit operations, so these handle a mask of one line.
(define (high? line) (>= (modulo port (* 2 line)) line))

(define (poke32 address value)
  (cond ((= address sodr) (if (not (high? value)) (set! port (+ port value))))
        ((= address codr) (if (high? value) (set! port (- port value))))
        (else (vector-set! ram (/ (- address base) 4) value))))

(define (fill-buffer seed)
  (do ((i 0 (+ i 1)))
      ((= i 64))
    (poke32 (+ base (* i 4)) (modulo (+ seed (* i 37)) 256))))

(define (send bits h)
  (do ((i 0 (+ i 1))
       (bits bits (modulo (* bits 2) 256)))
      ((= i 8) h)
    (poke32 (if (> bits 127) sodr codr) 2)
    (poke32 sodr 1)
    (set! h (modulo (+ (* h 31) (peek32 odsr)) 1000003))
    (poke32 codr 1)))

(define (send-buffer start)
  (do ((i 0 (+ i 1))
       (h start (send (peek32 (+ base (* i 4))) h)))
      ((= i 64) h)))

(define (rounds n)
  (do ((r 0 (+ r 1))
       (hash 0 (begin (fill-buffer (+ hash r)) (send-buffer hash))))
      ((= r n) hash)))

(define (bench) (rounds 400))
