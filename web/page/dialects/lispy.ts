import type { Syntax } from "./syntax.ts";

const nameStart = "a-zA-Zα-ωΑ-Ω_+\\-=<>*/%^&:$£#~`|\\\\¬,.?!@";
const namePart = `[${nameStart}\\d']`;
const whole = (pattern: string) => new RegExp(`(${pattern})(?!${namePart})`, "y");

export const lispy: Syntax = {
  name: "lispy",
  title: "LISPY",
  about: "A scripting Lisp whose lists can grow",
  extension: ".lispy",
  welcome: `; Press Run, then look at the Symbols and Cons tabs.

(puts "Hello from LISPY!")

(define (square n)
  (* n n))

; A list is a sequence that can grow.
(let (squares (map square (range 1 4))))
(push (square 5) squares)
`,
  comment: ";",
  stringBody: /[^"\\]*(\\.?[^"\\]*)*/sy,
  tokens: [
    ["quote", /'/y],
    ["integer", whole("0+|[1-9]\\d*|0x[\\da-fA-F]+|0o[0-7]+|0b[01]+")],
    ["float", whole("\\d+(\\.\\d+)?([eE][+-]?\\d+)?")],
    ["error", whole(`\\d${namePart}*`)],
    ["boolean", whole(`nil|:${namePart}+`)],
    ["symbol", whole(`[${nameStart}]${namePart}*`)],
  ],
  forms: [
    "if",
    "unless",
    "yield",
    "let",
    "mutate",
    "delete",
    "->",
    "concat!",
    "scope",
    "ast",
    "quote",
    "apply",
    "incr!",
    "decr!",
    "+1",
    "-1",
  ],
  bodies: { define: 0, λ: 1, lambda: 1, do: 0, prog: 0, iterate: 0, loop: 0, while: 1, until: 1, for: 3 },
  hangingLists: true,
  errorEndsEntry: true,
  definers: ["define macro", "define"],
  binders: {
    "define macro": { operand: 0 },
    define: { operand: 0 },
    λ: { operand: 0 },
    lambda: { operand: 0 },
    for: { operand: 0 },
  },
  blockBinders: ["let"],
};
