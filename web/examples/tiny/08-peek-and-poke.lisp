; peek and poke reach a simulated Arduino Due.
; Follow them in the Memory tab.

; The chip says what it is in a read-only register.
(setq chip-id (peek32 #x400E0940))
(print "chip identifier: ")
(print-hex chip-id)
(terpri)

; Write a text into RAM, a byte at a time.
(setq ram #x20070000)

(defun poke-string (address text)
  (dotimes (i (length text))
    (poke8 (+ address i) (char-code (char text i)))
    (sleep 60)))

(poke-string ram "Hello, memory!")

; A word is stored with its lowest byte first.
(poke32 (+ ram 16) #x12345678)
(print "first byte of #x12345678: ")
(print-hex (peek8 (+ ram 16)) 1)
(terpri)

(peek8 ram)
