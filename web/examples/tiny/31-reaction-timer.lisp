; When the LED lights, press the button in the Board tab.

(setq button 2)
(setq lamp 9)

(defun pressed () (= (pin-read button) 0))

; The real-time timer, set to count 1,024 times a second.
(defun restart-timer () (poke32 #x400E1A30 #x40020))
(defun milliseconds () (/ (* (peek32 #x400E1A38) 1000) 1024))

; The random number generator needs its clock, and a key.
(poke32 #x400E0700 (ash 1 9))
(poke32 #x400BC000 #x524E4701)
(defun random (n) (mod (peek16 #x400BC050) n))

(defun play-round ()
  (sleep (+ 1000 (random 2000)))
  (dowhile (pressed) (sleep 1))
  (pin-set lamp 1)
  (restart-timer)
  (dowhile (not (pressed)) (sleep 1))
  (print (milliseconds) " ms")
  (terpri)
  (pin-set lamp 0))

(pin-mode button 0)
(pin-mode lamp 1)
(print "Three rounds. Wait for the light...")
(terpri)
(dotimes (i 3) (play-round))
