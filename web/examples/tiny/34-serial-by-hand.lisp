; Send text on a pin as a serial port would, at 9600 bits a second,
; with SysTick as the metronome. Read it off the logic analyser:
; a low start bit, eight bits with the lowest first, a high stop bit.

(setq wire 8)

(poke32 #xE000E014 (- (/ 84000000 9600) 1))  ; the length of a bit
(poke32 #xE000E010 5)                        ; start SysTick

; Bit 16 says that the count has run out since the last look.
(defun send-bit (level)
  (dowhile (= (and (peek32 #xE000E010) #x10000) 0) 0)
  (pin-set wire level))

(defun send-byte (code)
  (send-bit 0)
  (dotimes (n 8)
    (send-bit (and (ash code (- 0 n)) 1)))
  (send-bit 1))

(defun send (text)
  (dotimes (i (length text))
    (send-byte (char-code (char text i)))))

(pin-mode wire 1)
(pin-set wire 1)  ; an idle line is high
(send-bit 1)
(send "Lisp")
(send-bit 1)
(print "Sent in " (peek32 #xA00001C8) " microseconds.")
