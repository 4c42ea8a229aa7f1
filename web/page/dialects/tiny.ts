import { due } from "./boards.ts";
import type { Syntax } from "./syntax.ts";

export const tiny: Syntax = {
  name: "tiny",
  title: "Tiny-Lisp",
  about: "A classic Lisp for microcontrollers. Start here.",
  extension: ".lisp",
  board: due,
  welcome: `; Change anything, then press Run.

; Only terpri ends a printed line.
(setq name "Tiny-Lisp")
(print "Hello from " name "!")
(terpri)

; A list is a chain of cells.
(setq odd (list 3 5 7))

; cons puts one new cell in front.
(setq primes (cons 2 odd))
`,
  comment: ";",
  stringBody: /[^"]*/y,
  tokens: [
    ["quote", /['`]|,@?/y],
    ["character", /#\\([a-z]+|.)/iy],
    ["integer", /(-?\d+|#x[\da-f]+|#o[0-7]+|#b[01]+)(?![^\s()";])/iy],
    ["boolean", /(t|nil)(?![^\s()";])/iy],
    ["error", /(#|err_)[^\s()";]*/iy],
    ["symbol", /[^\s()";]+/y],
  ],
  foldsCase: true,
  forms: ["if", "cond", "and", "or", "quote", "setq", "return"],
  bodies: {
    defun: 2,
    defmacro: 2,
    lambda: 1,
    let: 1,
    "let*": 1,
    progn: 0,
    when: 1,
    unless: 1,
    dowhile: 1,
    dotimes: 1,
    dolist: 1,
  },
  definers: ["defun", "defmacro", "setq"],
  dynamicScope: true,
  binders: {
    defun: { operand: 1 },
    defmacro: { operand: 1 },
    lambda: { operand: 0 },
    let: { operand: 0 },
    "let*": { operand: 0 },
    dotimes: { operand: 0, count: 1 },
    dolist: { operand: 0, count: 1 },
  },
};
