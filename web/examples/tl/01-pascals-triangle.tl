(comment Pascal's triangle from the builtins alone:
  a adds, c conses, h and t are head and tail, i is if.)

(d neighbour-sums
  (q ((row)
      (i (t row)
         (c (a (h row) (h (t row))) (neighbour-sums (t row)))
         row))))

(comment disp gives nil, so the second branch follows it.)
(d triangle
  (q ((rows row)
      (i rows
         (i (disp row)
            0
            (triangle (s rows 1) (c 1 (neighbour-sums row))))
         (q done)))))

(triangle 10 (q (1)))
