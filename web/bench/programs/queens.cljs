;; Counts the ways to place n queens. `placed` lists their columns, nearest row first, in cells of two fields.
(defn safe [col dist placed]
  (if (nil? placed)
    true
    (let [gap (- (aget placed 0) col)]
      (if (or (== gap 0) (== gap dist) (== (+ gap dist) 0))
        false
        (safe col (+ dist 1) (aget placed 1))))))

(defn place [n row placed]
  (if (== row n)
    1
    (loop [col 0 ways 0]
      (cond
        (== col n) ways
        (safe col 1 placed) (recur (inc col) (+ ways (place n (+ row 1) #js [col placed])))
        :else (recur (inc col) ways)))))

(defn queens [n] (place n 0 nil))

(defn bench [] (queens 10))
