/** Makes seeded programs that mostly work and sometimes do not, to try one tier against the other. */

import { seeded } from "./random.ts";

type Pick = <T>(choices: readonly T[]) => T;

/** A dialect's shapes of code. In each, N is a number, L a list, S a string, B a test and X anything. */
export interface Shapes {
  N: string[];
  L: string[];
  B: string[];
  S?: string[];
  /** What each letter becomes when the form is deep enough. */
  leaves: Record<string, string[]>;
  /** The whole program. */
  program: string;
}

const numbers = ["a", "b", "a", "b", "0", "1", "2", "3", "7", "31", "1000003", "2147483647"];

export const shapes: Record<string, Shapes> = {
  tiny: {
    N: [
      ...["+", "-", "*", "/", "mod", "ash", "logxor", "and", "or"].map((op) => `(${op} {N} {N})`),
      ...["(+ {N} {N} {N})", "(not {N})", "(if {B} {N} {N})", "(cond ({B} {N}) ({B} {N}) (t {N}))", "(car {L})"],
      ...["(length {L})", "(length {S})", "(char-code (char {S} (and {N} 3)))", "(setq g {N})", "(setq a {N})"],
      ...["(let ((a {N}) (g {N})) {X} {N})", "(let* ((b {N}) (a b)) {N})", "(leaf {N} {N})", "(funcall op {N} {N})"],
      ...[
        "(dotimes (b (and {N} 3) {N}) {X} (when {B} (return {N})))",
        "(dolist (a {L} g) (setq g {N}))",
        "(twice {N})",
      ],
      ...["(poke16 (+ #x20087FF0 (and {N} 15)) {N})", "(peek32 (+ #x20087FF0 (and {N} 15)))", "(peek8 #x400E0940)"],
      ...["(deep (and {N} 63))", "(eval '{N})", "(apply + {N} {L})", "(let ((e {X})) (if (errorp e) 1 2))"],
    ],
    L: [
      "(cons {N} {L})",
      "(cdr {L})",
      "(list {N} {X})",
      "(if {B} {L} {L})",
      "(setq kept (cons {N} kept))",
      "(setq kept ())",
    ],
    S: [
      "(concatenate 'string {S} {S} {S})",
      "(subseq {S} (and {N} 1) (and {N} 31))",
      "(setq text {S})",
      "(string-upcase {S})",
    ],
    B: [
      ...["<", ">", "=", "/=", "<=", ">="].map((op) => `(${op} {N} {N})`),
      ...["(and {B} {B})", "(or {B} {B})", "(not {B})", "(null {L})", "(consp {X})", "(= {S} {S})", "{L}"],
    ],
    leaves: {
      N: [...numbers, "g", "-1", "-2147483648"],
      L: ["kept", "()", "(1 2 3)"],
      S: ["text", '"seventeen letters"'],
      B: ["t", "nil"],
    },
    program: `(setq g 1) (setq kept ()) (setq text "abcd") (setq op +)
      (defmacro twice (e) \`(+ ,e ,e))
      (defun deep (n) (if (= n 0) g (+ 1 (deep (- n 1)))))
      (defun leaf (a b) (- a b))
      (defun f (a b) {N})
      (defun h (a b) {X} {N})
      (dotimes (i 120)
        (print (f i 3) (h 5 i) " ")
        (if (> (length text) 500) (setq text "abcd"))
        (if (errorp g) (setq g i))
        (if (errorp kept) (setq kept ()))
        (when (= i 50) (setq op leaf) (defun leaf (a b) (* a g)))
        (when (= i 90) (defun mod (a b) 5) (print (deep 3000)) (rplaca (cdr (cdr (cdr (cdr '(0 1 2 3 4))))) 0))
        ())
      (f g 2)`,
  },
  tl: {
    N: [
      ...["add2", "sub2", "add2", "mul2", "mod", "div2", "leaf"].map((op) => `(${op} {N} {N})`),
      ...[
        "(i {B} {N} {N})",
        "(h {L})",
        "(length {L})",
        "(v (q {N}))",
        "(deep (mod {N} 64))",
        "(count (mod {N} 64) {N})",
      ],
      ...["((i {B} add2 leaf) {N} {N})", "((q ((x) (add2 x x))) {N})", "(second {X} 5)"],
    ],
    L: ["(c {N} {L})", "(t {L})", "(list {N} {X})", "(map inc {L})"],
    B: ["(l {N} {N})", "(e {X} {X})", "(not {B})", "{L}", "{N}"],
    leaves: { N: numbers, L: ["()", "(q (1 2 3))"], B: ["0", "1"] },
    program: `(load library)
      (d deep (q ((n) (i n (add2 1 (deep (s n 1))) 0))))
      (d count (q ((n sum-so-far) (i n (count (s n 1) (add2 sum-so-far n)) sum-so-far))))
      (d leaf (q ((x y) (s x y)))) (d second (q (() (x y) (v y))))
      (d f (q ((a b) {N})))
      (d run (q ((n) (i n (run (h (list (s n 1) (disp (f n 3))))) (deep 3000)))))
      (run 120)`,
  },
  prop: {
    N: [
      ...["+", "-", "*", "/", "leaf", "dsqr"].map((op) => `(${op} {N} {N})`),
      ...[
        "(if {B} {N} {N})",
        "(begin {X} {N})",
        "(set! g {N})",
        "(set! a {N})",
        "(eval '{N})",
        "((lambda (b) {N}) {N})",
      ],
      ...["(deep (- b (* 64 (/ b 64))))", "((if {B} + leaf) {N} {N})", "(head (cons {N} {L}))"],
    ],
    L: ["(cons {N} {L})", "(tail {L})", "(set! kept (cons {N} kept))", "(set! kept ())"],
    B: ["(< {N} {N})", "(>= {N} {N})", "(= {X} {X})", "(<> {N} {N})", "(pair? {X})", "{L}"],
    leaves: { N: [...numbers, "g", "-1"], L: ["kept", "'(1 2 3)"], B: ["#t", "()"] },
    program: `(define g 1) (define kept ()) (define i 0) (define leaf (lambda (a b) (- a b)))
      (define deep (lambda (n) (if (< n 1) g (+ 1 (deep (- n 1))))))
      (define f (lambda (a b) {N}))
      (define run (lambda () (while (< i 120) (begin (set! i (+ i 1)) (print (f i 3) "")
        (if (= i 50) (define leaf *)) (if (= i 90) (define - (lambda (x y) (+ x (* y -1)))))))))
      (run) (run) (run) (deep 3000)`,
  },
  tunix: {
    N: [
      ...["+", "-", "*", "bit-and", "bit-xor", "leaf"].map((op) => `(${op} {N} {N})`),
      ...["(/ {N} (bit-or {N} 1))", "(% {N} 7)", "(<< {N} (bit-and {N} 31))", "(>> {N} (bit-and {N} 31))", "(++ {N})"],
      ...[
        "(? {B} {N} {N})",
        "(= g {N})",
        "(let a {N} {X} {N})",
        "(block nil (and {B} (return {N})) {N})",
        "(eval '{N})",
      ],
      ...["(poke {N} {N})", "(peek {N})", "(length {L})", "(deep (bit-and {N} 31))", "(dotimes (b 3 g) (= g {N}))"],
    ],
    L: ["(cons {N} {L})", "(cdr {L})", "(= kept (cons {N} kept))", "(= kept nil)", "(reverse {L})"],
    B: ["(< {N} {N})", "(== {N} {N})", "(eq {X} {X})", "(not {B})", "(or {B} {B})", "(number? {X})", "{L}"],
    leaves: { N: [...numbers, "g", "-1", "-32768"], L: ["kept", "'(1 2 3)"], B: ["t", "nil"] },
    program: `(var g 1) (var kept nil) (fn leaf (a b) (- a b))
      (fn deep (n) (? (== n 0) g (++ (deep (-- n)))))
      (fn f (a b) {N})
      (dotimes (i 120) (print (f i 3)) (and (== i 50) (setcar (cadr leaf) '*)))
      (deep 3000)`,
  },
  lispy: {
    N: [
      ...["+", "-", "*"].map((op) => `(% (${op} {N} {N}) 4294967311)`),
      ...["(% {N} 7)", "(+ {N} {N} 0.5)", "(// {N} 3)", "(if {B} {N} {N})", "(unless {B} {N} {N})", "(size {L})"],
      ...["(mutate (g {N}))", "(mutate (a {N}))", "(+1 b)", "(let ($t {N}))", "(do (mutate (c {N})) (let (c {N})) c)"],
      ...["(do (for x in {L} (if {B} break (mutate (a {N})))) a)", "(do (if {B} (yield {N})) {N})", "(leaf {N} {N})"],
      ...["(do (mutate (k 0)) (while (< (+1 k) 3) (if {B} next (+1 b))) b)", "((λ (b) {N}) {N})", "(twice {N})"],
      ...[
        "(op {N} {N})",
        "(index 0 '({N}))",
        '(eval "(mutate (g a))")',
        "(apply + (push {N} {L}))",
        "(do (leaf 1 2) _)",
      ],
    ],
    L: [
      "(list {N} {N})",
      "(tail {L})",
      "(append {N} {L})",
      "(map (-> (+ %1 a)) {L})",
      "(if {B} {L} {L})",
      "(range 1 (% {N} 4))",
    ],
    B: [
      ...["<", ">", "=", "/=", "<=", ">="].map((op) => `(${op} {N} {N})`),
      ...["(&& {B} {B})", "(|| {B} {N})", "(^^ {B} {B})", "(! {B})", "(empty? {L})", "(= {X} {X})", "{N}"],
    ],
    leaves: { N: [...numbers, "g", "(- 1)"], L: ["'()", "'(1 2 3)", "'(g (+ g 1))"], B: [":true", ":false", '""'] },
    program: `(let (g 1) (op +))
      (define macro (twice e) (+ (eval e) (eval e)))
      (define (leaf a b) (- a b))
      (define (f a b) {N})
      (define (h a b) (do {X} {N}))
      (for i in (range 0 120) (do
        (out (f i 3) " " (h 5 i) " ")
        (if (= i 50) (mutate (op leaf) (leaf (λ (a b) (+ a g)))))))`,
  },
};

function picker(seed: number): Pick {
  const draw = seeded(seed * 2654435761 + 1);
  return (choices) => choices[draw(choices.length)] as (typeof choices)[number];
}

export function generate(dialect: Shapes, seed: number): string {
  const pick = picker(seed);
  const letters = Object.keys(dialect.leaves);
  const oneIn = (n: number) => pick(Array.from({ length: n }, (_, i) => i === 0));
  const fill = (shape: string, depth: number): string =>
    shape.replace(/\{(\w)\}/g, (_, wanted: string) => {
      const letter = wanted === "X" || oneIn(40) ? pick(letters) : wanted;
      const choices = depth === 0 || oneIn(6) ? dialect.leaves[letter] : dialect[letter as "N"];
      return fill(pick(choices ?? []), Math.max(0, depth - 1));
    });
  return fill(dialect.program, 4);
}
