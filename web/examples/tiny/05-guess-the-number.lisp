; Think of a number from 1 to 100. Seven questions are enough,
; because each answer halves the range. Answer in the console,
; and watch LOW and HIGH close in on it in the Symbols tab.

(setq low 1)
(setq high 100)

(defun ask (guess)
  (print "Is it above " guess "? (y or n) ")
  (let ((answer (read-line)))
    (cond ((null answer) (exit))
          ((= (string-downcase answer) "y") T)
          ((= (string-downcase answer) "n") NIL)
          (T (ask guess)))))

(dowhile (< low high)
  (let ((middle (/ (+ low high) 2)))
    (if (ask middle)
        (setq low (+ middle 1))
        (setq high middle))))

(print "Your number is " low ".")
(terpri)
low
