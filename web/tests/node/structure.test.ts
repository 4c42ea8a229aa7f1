import assert from "node:assert/strict";
import { test } from "node:test";
import { Definitions, nameAt } from "../../page/dialects/definitions.ts";
import { splitEntry, withoutPrompts } from "../../page/dialects/entries.ts";
import { syntaxes } from "../../page/dialects/index.ts";
import { tokenize } from "../../page/dialects/lexer.ts";
import { lispy } from "../../page/dialects/lispy.ts";
import { prop } from "../../page/dialects/prop.ts";
import { tiny } from "../../page/dialects/tiny.ts";
import { tl } from "../../page/dialects/tl.ts";
import { tunix } from "../../page/dialects/tunix.ts";
import { barf, format, slurp, splice, widenSelection } from "../../page/editor/structure.ts";
import { examplesIn, Typist } from "./editing.ts";

const commands = { barf, format, slurp, splice, widenSelection };

for (const [name, before, after, syntax = tiny] of [
  ["slurp", "(a |b) c d", "(a |b c) d"],
  ["slurp", "(|) '(a b)", "(|'(a b))"],
  ["slurp", "(a|)b", "(a| b)"],
  ["slurp", "(a (b|)) c", "(a (b|) c)"],
  ["slurp", "(when a|) ; why\n(f\n x)", "(when a| ; why\n  (f\n    x))"],
  ["slurp", "(a|) (b", "(a|) (b"],
  ["slurp", "(a)| b", "(a)| b"],
  ["barf", "(a| b #\\))", "(a| b) #\\)"],
  ["barf", "(a b|)", "(a|) b"],
  ["barf", "(|a)b", "(|) a b"],
  ["barf", "(progn| a ; why\n  b)", "(progn| a) ; why\nb"],
  ["splice", '(a (b| ")") c)', '(a b| ")" c)'],
  ["splice", "(a(|b)c)", "(a |b c)"],
  ["splice", "(a (b)(c|))", "(a (b) c|)"],
  ["widenSelection", "(a '(b| c))", "(a '(«b» c))"],
  ["widenSelection", "(a '(«b» c))", "(a «'(b c)»)"],
  ["widenSelection", '(a "b| c")', '(a «"b c"»)'],
  ["format", '|(defun f (x)\n(print "a\n b"\n\tx))\n \n   3', '|(defun f (x)\n  (print "a\n b"\n         x))\n\n3'],
  ["format", "|(f\na ; one\n  ; two\nb)", "|(f\n  a ; one\n    ; two\n  b)"],
  ["format", "|(defun f (a b\nc)\n(progn a\nb))", "|(defun f (a b\n          c)\n  (progn a\n         b))"],
  ["format", "|(define (f) (do\na\nb))", "|(define (f) (do\n  a\n  b))", lispy],
  ["format", "|(d a (q (1\n  (h a", "|(d a (q (1\n(h a", tl],
] as const) {
  test(`${name} of ${JSON.stringify(before)}`, () => {
    assert.equal(new Typist(syntax, before).run(commands[name]).marked, after);
  });
}

for (const syntax of syntaxes) {
  test(`${syntax.name}: Format changes no token of any example, and a second Format changes nothing`, () => {
    const tokens = (text: string) =>
      [...tokenize(syntax, text)].flatMap(({ kind, from, to }) => (kind ? text.slice(from, to) : []));
    for (const example of examplesIn(syntax)) {
      const typist = new Typist(syntax, `|${example}`);
      const original = typist.text;
      const formatted = typist.run(format).text;
      assert.deepEqual(tokens(formatted), tokens(original));
      assert.equal(typist.run(format).text, formatted);
    }
  });
}

// The cursor is at the |, and the definition begins at the ^.
for (const [syntax, marked] of [
  [tiny, "(sq|uare 2) (DEFUN ^Square (n) (* n n))"],
  [tiny, "(setq n 1) (defun f (^n) (when t (setq n 2) n|))"],
  [tiny, "(defun f (^n) (dotimes (i n) n|))"],
  [tiny, '"(setq a 0)" (defun f () (setq a 2)) (setq ^a 1) (let ((b 1)) a|)'],
  [tiny, "(let ((b 1) (^a 2)) (let ((c a)) a|))"],
  [tl, "(d ^f (q ((n) n)))\n(f| 1)"],
  [prop, "(define f (lambda (^x) x|))"],
  [tunix, "(fn f (^b) (with (a b c 2) b|))"],
  [lispy, "(define macro (^twice e) e) (twice| 1)"],
  [lispy, "(let (x 0)) (define (f) (do (let (y 1) (^x 2)) x|))"],
] as const) {
  test(`the definition in ${marked}`, () => {
    const text = marked.replace(/[|^]/g, "");
    const position = marked.replace("^", "").indexOf("|");
    const name = nameAt(syntax, text, position) ?? "";
    const definitions = new Definitions(syntax, text);
    const found = definitions.local(name, position) ?? definitions.global(name);
    assert.equal(found?.start, marked.replace("|", "").indexOf("^"));
  });
}

test("a transcript loses its prompts and its answers", () => {
  const transcript = "LISP> (defun f (x)\nMore>   x)\nF\nLISP> (f\n  1)\n1\nLISP> ";
  assert.equal(withoutPrompts(tiny, transcript), "(defun f (x)\n  x)\n(f\n  1)\n");
  assert.equal(withoutPrompts(tiny, "CL-USER> (+ 1 2)\n3\n* (list)\nNIL"), "(+ 1 2)\n(list)");
  assert.equal(withoutPrompts(prop, "> 1\n1\n> x", "> "), "1\nx");
});

test("code that resembles a prompt stays as it is", () => {
  for (const code of ["(\n> (f) 2)", '"a\nLISP> b"', "* 2 3", "(list\nstring> a)", "string>"]) {
    assert.equal(withoutPrompts(tiny, code, "LISP> "), code);
  }
});

test("an entry is cut into its forms, each at its own line and column", () => {
  assert.deepEqual(splitEntry(tiny, '"😀" \'a ; b\n (c)(d)'), ['"😀" ', "    'a ; b\n ", "\n (c)", "\n    (d)"]);
  assert.deepEqual(splitEntry(tiny, "1) 2"), ["1) 2"]);
});
