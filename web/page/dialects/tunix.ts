import { mos6502 } from "./boards.ts";
import type { Syntax } from "./syntax.ts";

export const tunix: Syntax = {
  name: "tunix",
  title: "TUNIX Lisp",
  about: "A Lisp for 6502 home computers",
  extension: ".tunix",
  board: mos6502,
  welcome: `; Press Run, then look at the Cons and Memory tabs.

(message "Hello from TUNIX Lisp!")

; A list is a chain of cons cells.
(var squares nil)
(dotimes (n 5)
  (push (* n n) squares))

; poke writes to the RAM of a simulated 6502.
(poke 49152 (car squares))

squares
`,
  comment: ";",
  stringBody: /[^"\\]*(\\.?[^"\\]*)*/sy,
  tokens: [
    ["quote", /['^$]|,@?/y],
    ["character", /\\./y],
    ["integer", /\d+|-\d+(?![^\s();])/y],
    ["boolean", /(t|nil)(?![^\s();])/y],
    ["symbol", /[^\s();]+/y],
  ],
  forms: ["=", "?", "!?", "and", "or", "quote", "backquote", "go", "return", "push", "pop", "acons"],
  bodies: {
    fn: 2,
    macro: 2,
    var: 1,
    block: 1,
    progn: 0,
    prog1: 1,
    let: 2,
    with: 1,
    when: 1,
    unless: 1,
    case: 1,
    while: 2,
    dolist: 1,
    dotimes: 1,
    do: 2,
    "with-queue": 1,
  },
  definers: ["fn", "macro", "var"],
  dynamicScope: true,
  binders: {
    fn: { operand: 1 },
    macro: { operand: 1 },
    let: { operand: 0 },
    with: { operand: 0, step: 2 },
    do: { operand: 0 },
    dotimes: { operand: 0, count: 1 },
    dolist: { operand: 0, count: 1 },
  },
};
