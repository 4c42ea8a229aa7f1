import { propeller } from "./boards.ts";
import type { Syntax } from "./syntax.ts";

export const prop: Syntax = {
  name: "prop",
  title: "proplisp",
  about: "Closures, for the Parallax Propeller chip",
  extension: ".lsp",
  board: propeller,
  welcome: `; Press Run, then look at the Cons tab.
; The value of each form is printed.

(print "Hello from proplisp!" nl)

(define squares
  (lambda (n)
    (if (> n 0)
        (cons (* n n) (squares (- n 1))))))

(define numbers (squares 5))

; Drive a pin of the simulated Propeller high.
(pinhi 16)
`,
  comment: ";",
  stringBody: /[^"]*(""[^"]*)*/y,
  tokens: [
    ["quote", /'/y],
    ["integer", /-?\d+(?![^\s)])/y],
    ["boolean", /#t(?![^\s)])/y],
    ["symbol", /[^\s)]+/y],
  ],
  forms: ["quote", "if", "set!"],
  bodies: { define: 1, lambda: 1, begin: 0, while: 1 },
  definers: ["define"],
  binders: { lambda: { operand: 0 } },
};
