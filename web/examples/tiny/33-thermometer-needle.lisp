; A stepper motor turns a needle to show the temperature.
; Move the temperature slider in the Board tab while it runs.

(setq motor 1)
(setq position 0)

(defun move-to (target)
  (stepper-step motor (- target position))
  (stepper-off motor)
  (setq position target))

; The sensor gives tenths of a degree; the needle takes 5 steps a degree.
(defun follow (tenths)
  (when (/= (/ tenths 2) position)
    (print (/ tenths 10) " degrees")
    (terpri)
    (move-to (/ tenths 2))))

(stepper-init motor 25 26 27 28)
(stepper-delay motor 10)

(dotimes (i 300)
  (follow (car (bmp180-read)))
  (sleep 100))
