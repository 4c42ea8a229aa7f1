/** Shapes for programs.ts that dwell on closures, library calls and forms that are built for eval. */
import type { Shapes } from "./programs.ts";

const small = ["a", "b", "a", "0", "1", "2", "3", "7"];
const wide = ["2147483647", "2147483648", "4611686018427387904", "9223372036854775807"];

export const everydayShapes: Record<string, Shapes> = {
  tiny: {
    N: [
      ...["+", "-", "*", "mod", "leaf", "swap"].map((op) => `(eval (list '${op} {N} {N}))`),
      ...["(eval (list 'if (list '< {N} 5) (list 'leaf {N} 'a) (list 'mod {N} 7)))", "(eval (list 'quote {N}))"],
      ...["(eval (list '+ (list 'swap {N} 1) (list 'other {N} 2)))", "(eval (list 'length {S}))", "(eval {X})"],
      ...["(apply leaf {N} (list {N}))", "(apply + {L})", "(funcall mod {N} 7)", "(funcall (lambda (b) {N}) {N})"],
      ...["(car (rplaca kept {N}))", "(length (rplacd kept {L}))", "(if {B} {N} {N})"],
    ],
    L: ["(list {N} {N})", "(cons {N} {L})", "(eval (list 'list {N} {N}))"],
    S: ["(string-upcase {S})", "(concatenate 'string {S} {S})", "(subseq {S} 0 (mod {N} 3))"],
    B: ["<", ">", "=", "/=", ">="].flatMap((op) => [`(${op} {S} {S})`, `(${op} (char {S} 0) #\\a)`]),
    leaves: { N: small, L: ["'(1 2)", "()"], S: ['"ab"', '"abc"', '""', `"${"a".repeat(40)}"`], B: ["t", "nil"] },
    program: `(setq kept (list 1 2)) (defun leaf (a b) (- a b)) (setq other leaf)
      (defun swap (a b) (setq other (if (= (mod a 23) 22) '* leaf)) b)
      (defun f (a b) {N})
      (dotimes (i 120) (print (f i 3) " ") (when (= i 90) (defun mod (a b) 5)) ())`,
  },
  tl: {
    N: [
      ...["+", "-", "*"].map((op) => `(mod (${op} {N} {N} {N}) 18446744073709551629)`),
      ...["/", "mod", "max2", "min2"].map((op) => `(${op} {N} {N})`),
      ...["(abs {N})", "(foldl a {L})", "(foldl leaf {L})", "(apply leaf (list {N} {N}))", "(sum {L})", "{B}"],
      ...["(v (list (q a) {N} (list (q s) {N} (q b))))", "(v (list (q i) {N} (list (q leaf) {N} 1) 2))", "(twice {N})"],
      ...["leaf", "s", "(i (l n 60) s leaf)"].map((f) => `((list (q (f)) (list (q f) {N} 7)) ${f})`),
      ...["((add-n {N}) {N})", "((partial leaf (list 0 {N}) (q z)) {N})"],
    ],
    L: ["(list {N} {N})", "(map neg {L})", "(filter odd? {L})", "(map h (list {L}))", "(range (mod {N} 5))"],
    B: [
      ...["both", "either", "neither", "e"].map((op) => `(${op} {X} {X})`),
      ...["(divides? {N} {N})", "(even? {N})", "(odd? {N})", "(l {N} {N})", "(i {B} {B} {B})", "(type? {X} List)"],
    ],
    leaves: { N: [...small, ...wide, "(neg 2147483648)", "(neg 1)"].map(forTl), L: ["(q (1 2 3))"], B: ["0", "1"] },
    program: `(load library) (d leaf (lambda (x y) (s x y))) (d twice (macro (x) (a (v x) 1)))
      (d f (q ((n b) {N})))
      (d run (q ((n) (i n (run (h (list (s n 1) (disp (f n 3))))) 0))))
      (run 120)`,
  },
  prop: {
    N: [
      ...["(+ {N} {N})", "(set! a {N})", "(set! b {N})", "(if {B} {N} {N})", "((lambda (b) {N}) {N})", "(kept {N})"],
      ...["(begin (set! kept (lambda (b) (set! a (+ a b)))) {N})", "(twice (lambda (x) (set! b (+ x {N}))) {N})"],
      ...["(((lambda (a) (lambda (b) {N})) {N}) {N})", "(eval (list '+ {N} (list 'kept {N}) ))", "(eval '{N})"],
      ...["(begin (while (< b 6) (begin (kept 1) (set! b (+ b 1)))) (+ a b))", "(count 3 {N})", "(twice head {L})"],
      ...["(eval '(begin (while (< b 6) (begin (kept 1) (set! b (+ b 1)))) a))", "(fold + {N} {N})"],
    ],
    L: ["(list (list {N}))"],
    B: ["(< {N} {N})", '(= "ab" (append "a" "b"))', "(= {X} {X})"],
    leaves: { N: small, L: ["'((1))"], B: ["#t", "()"] },
    program: `(define list (lambda x x)) (define kept (lambda (x) x)) (define i 0)
      (define twice (lambda (f x) (f (f x)))) (define fold (lambda (f x y) (f x y)))
      (define count (lambda (n a) (if (= n 0) (kept a) (begin (set! kept (lambda (x) (+ x (+ n a)))) (count (- n 1) a)))))
      (define f (lambda (a b) {N}))
      (define run (lambda () (while (< i 120) (begin (set! i (+ i 1)) (print (f i 3) (kept 0) "")))))
      (run) (run) (run)`,
  },
  tunix: {
    N: [
      ...["+", "*", "leaf"].map((op) => `(eval (list '${op} {N} (list '++ {N})))`),
      ...["(eval (list 'let 'b {N} (list '+ 'b {N})))", "(eval (list '? (list '< {N} 5) {N} (list '<< {N} 2)))"],
      ...["(apply leaf (list {N} {N}))", "(apply + 1 2 {L})", "(funcall leaf {N} {N})", "(car (setcar kept {N}))"],
      ...["(or (cdr (assoc {N} '((1 . 2) (3 . 4)))) 0)", "(or (position {N} {L}) 0)", "(? {B} {N} {N})"],
      ...["(funcall ^((x) (leaf x ,{N})) {N})", "(funcall ^((x . r) (? (< x ,{N}) (car r) 4)) {N} {N})"],
    ],
    L: ["(list {N} {N})", "(mapcar ++ {L})", "(remove-if '((x) (< x a)) {L})", "(append {L} {L})", "(last {L})"],
    B: ["(member {N} {L})", "(some '((x) (== x b)) {L})", "(eq {X} {X})"],
    leaves: { N: small, L: ["kept", "'(1 2 3)"], B: ["t", "nil"] },
    program: `(var kept (list 1 2)) (fn leaf (a b) (- a b)) (fn f (a b) {N})
      (dotimes (i 120) (print (f i 3)) (and (== i 80) (= leaf *)))`,
  },
  lispy: {
    N: [
      ...["+", "-", "*"].map((op) => `(% (${op} {N} {N}) 18446744073709551629)`),
      ...["(/ {N} 4)", "(// {N} 3)", "(if {B} {N} {N})", "((λ (b) {N}) {N})", "(((λ (a) (λ (b) {N})) {N}) {N})"],
      ...["(do (mutate (a {N})) ((λ () (+ a b))))", "(reduce + 0 {L})", "(index 0 (push {N} {L}))", "(size {S})"],
      ...["(eval (list + {N} {N}))", "(apply leaf (list {N} {N}))", "(do (for x in {L} (incr! b x)) b)"],
      ...['((λ (c) (do (eval "(let (a 5))") (+ a c))) {N})', "(do (shift kept) (size (push {N} kept)))"],
      ...["(- {N})", "(floor {N})", "(last (push {N} {L}))", "((<> - (λ (x) (+ x a))) {N})", "(% {N} 0.7)"],
      ...['((λ (s) (size (concat! s {S}))) "a")', "(size (concat! kept {L}))", "((λ () (incr! a {N})))"],
    ],
    L: ["(list {N} {N})", "(map (λ (x) (+ x a)) {L})", "(filter (λ (x) {B}) {L})", "(tail (range 1 70))", "(tail {L})"],
    S: ["(+ {S} {S})", '(index 0 (+ {S} {S} "é"))', "(to_string {N})"],
    B: ["(< {N} {N})", "(= {N} {N})", "(= {S} {S})", "(/= {S} {S})", "(= {X} {X})", "{N}", "{S}"],
    leaves: { N: [...small, ...wide, "0.5", "0.0"], L: ["'(1 2 3)", "'(b 2)"], S: ['"a"', '"ab"', '""'], B: [":true"] },
    program: `(let (kept (list 1 2)) (b 1)) (define (leaf a b) (- a b)) (define (f a b) {N})
      (for i in (range 0 120) (out (f i 3) " "))`,
  },
};

/** In tinylisp the name a is addition, so the first parameter is n. */
function forTl(leaf: string): string {
  return leaf === "a" ? "n" : leaf;
}

const integers = ["0", "1", "2", "3", "46341", "2147483647", "2147483648", "3037000500", "4294967296"];
const edges = [...integers, "4611686018427387903", "4611686018427387904", "9223372036854775807", "9223372036854775808"];
const floats = ["0.0", "0.1", "2.5", "2147483648.0", "huge", "(* huge huge)", "(- (* huge huge) (* huge huge))"];

/** Programs that apply each operation to each pair of awkward numbers, with both signs. */
export const arithmeticTables: Record<string, string[]> = {
  tl: ["a", "s", "*", "/", "mod", "l", "e", "greater?", "divides?", "max2"].map(
    (op) => `(load library) (d numbers (concat (list ${edges.join(" ")}) (map neg (list ${edges.join(" ")}))))
      (d row (lambda (x ys) (i ys (c (${op} x (h ys)) (row x (t ys))) ())))
      (map (lambda (x) (row x numbers)) numbers)`,
  ),
  lispy: ["+", "-", "*", "/", "//", "%", "<", "<=", ">", ">=", "=", "/="].map(
    (op) => `(let (huge (* 1.0 1${"0".repeat(300)})) (numbers (list ${[...floats, ...edges].join(" ")})))
      (define (f x y) (${op} x y))
      (define (table all) (for x in all (for y in all (if ${"//%".includes(op) ? "y" : "1"} (out (f x y) " ")))))
      (table (take ${floats.length} numbers))
      (table (concat numbers (map (λ (x) (- x)) numbers)))`,
  ),
};
