(comment Golfers leave out every space and closing parenthesis that they can.
(comment Each line is closed at its end, as long as no line closes too much.
(load library

(comment FizzBuzz
(d Z(q((n)(i(mod n 15)(i(mod n 5)(i(mod n 3)n(q Fizz))(q Buzz))(q FizzBuzz
(map Z(1to 20

(comment The steps of the Collatz sequence from 27
(d C(q((n)(i(e n 1)0(a 1(C(i(odd? n)(a(* n 3)1)(/ n 2
(C 27

(comment Are two words anagrams?
(d S(q((w)(merge-sort(chars w
(e(S(q dusty))(S(q study
