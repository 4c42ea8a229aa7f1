; cons copies nothing: these two lists end in the same cells.
; In the Cons tab, the cell that holds BREAD has three refs.

(setq basics (list 'bread 'butter))
(setq breakfast (cons 'jam basics))
(setq lunch (cons 'cheese basics))

(defun show-meals ()
  (print "breakfast: " breakfast)
  (terpri)
  (print "lunch:     " lunch)
  (terpri))

(show-meals)

; So a change to one cell shows in both.
(rplaca (cdr basics) 'olive-oil)
(show-meals)

lunch
