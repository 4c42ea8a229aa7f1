; Blink the LED on pin 13 with nothing but poke32 and sleep.
; Hover over an address to see which register it is.

(setq led (ash 1 27))    ; pin 13 is line 27 of port B

(poke32 #x400E1010 led)  ; make it an output

(dotimes (i 20)
  (poke32 #x400E1030 led)  ; high
  (sleep 300)
  (poke32 #x400E1034 led)  ; low
  (sleep 300))
