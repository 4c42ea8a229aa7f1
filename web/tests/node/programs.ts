/** Makes seeded programs that mostly work and sometimes do not, to try one tier against the other. */

type Pick = <T>(choices: readonly T[]) => T;

/** A dialect's shapes of code. In each, N is a number, L a list, S a string, B a test and X anything. */
interface Shapes {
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
      ...["(dotimes (b (and {N} 3) {N}) {X} (when {B} (return {N})))", "(dolist (a {L} g) (setq g {N}))", "(twice {N})"],
      ...["(poke16 (+ #x20087FF0 (and {N} 15)) {N})", "(peek32 (+ #x20087FF0 (and {N} 15)))", "(peek8 #x400E0940)"],
      ...["(deep (and {N} 63))", "(eval '{N})", "(apply + {N} {L})", "(let ((e {X})) (if (errorp e) 1 2))"],
    ],
    L: ["(cons {N} {L})", "(cdr {L})", "(list {N} {X})", "(if {B} {L} {L})", "(setq kept (cons {N} kept))", "(setq kept ())"],
    S: ["(concatenate 'string {S} {S} {S})", "(subseq {S} (and {N} 1) (and {N} 31))", "(setq text {S})", "(string-upcase {S})"],
    B: [
      ...["<", ">", "=", "/=", "<=", ">="].map((op) => `(${op} {N} {N})`),
      ...["(and {B} {B})", "(or {B} {B})", "(not {B})", "(null {L})", "(consp {X})", "(= {S} {S})", "{L}"],
    ],
    leaves: { N: [...numbers, "g", "-1", "-2147483648"], L: ["kept", "()", "(1 2 3)"], S: ["text", '"seventeen letters"'], B: ["t", "nil"] },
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
};

function picker(seed: number): Pick {
  let state = seed * 2654435761 + 1;
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[(state >>> 8) % choices.length] as (typeof choices)[number];
  };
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
