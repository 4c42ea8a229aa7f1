import type { Syntax } from "./syntax.ts";

export const tl: Syntax = {
  name: "tl",
  title: "tinylisp",
  about: "A minimal Lisp with just 20 operations",
  extension: ".tl",
  welcome: `(comment Press Run, then look at the Cons tab.)

(disp (q (Hello from tinylisp!)))

(comment A function is a list of parameters and a body.)
(d countdown
  (q ((n)
      (i n (c n (countdown (s n 1))) ()))))

(d numbers (countdown 5))
numbers
`,
  tokens: [
    ["integer", /\d+(?![^\s()])/y],
    ["symbol", /[^\s()]+/y],
  ],
  forms: ["q", "i", "if", "load", "comment", "help", "restart", "quit"],
  bodies: { d: 1, def: 1, lambda: 1, macro: 1 },
  closesAtEnd: true,
  definers: ["d", "def"],
  binders: { lambda: { operand: 0 }, macro: { operand: 0 } },
};
