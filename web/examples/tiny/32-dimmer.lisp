; The knob sets the LED's brightness, through the chip's PWM.
; Zoom in on the logic analyser to see the pulses change.

(setq line (ash 1 21))         ; pin 9 is line 21 of port C

(poke32 #x400E0700 (ash 1 4))  ; turn on the PWM device's clock
(poke32 #x400E1204 line)       ; take the pin from its port
(poke32 #x400E1270 line)       ; and give it to PWM channel 4
(poke32 #x40094280 8)          ; count at 84 MHz / 256
(poke32 #x4009428C 4095)       ; a period is the knob's whole range
(poke32 #x40094004 (ash 1 4))  ; start

(print "Turn the knob during the next 30 seconds.")
(dotimes (i 1500)
  (poke32 #x40094288 (analog-read 0))
  (sleep 20))
