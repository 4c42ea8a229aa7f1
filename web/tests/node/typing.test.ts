import assert from "node:assert/strict";
import { test } from "node:test";
import { syntaxes } from "../../page/dialects/index.ts";
import { outlineOf } from "../../page/dialects/outline.ts";
import { tiny } from "../../page/dialects/tiny.ts";
import { tl } from "../../page/dialects/tl.ts";
import { outline } from "../../page/editor/language.ts";
import { deleteEmptyPair } from "../../page/editor/typing.ts";
import { examplesIn, Typist } from "./editing.ts";
import { seeded } from "./random.ts";

/** The atoms and comments of each dialect in which a bracket or a quote does not mean what it usually does. */
const awkward: Record<string, string[]> = {
  tiny: ["#\\(", "#\\)", '#\\"', "#\\;", '"("', '")"', '"a\\"', '""', '"; (\n)"', '; ) " (\n ', "`(,a)", "'()"],
  tl: ['"', 'a"b', ";", "#\\", "'"],
  prop: ['"a""b"', '""""', '""', '"("', "a(b", 'a"b', "a;b", '; ) " (\n ', "'()"],
  tunix: ["\\(", "\\)", '\\"', "\\;", '"a\\"b"', '"\\\\"', '")"', 'a"b', '; ) " (\n ', "$(,@a)"],
  lispy: ['"a\\"b"', '"\\\\"', '"(\n"', '""', "a'b", "\\", '; ) " (\n ', "'()"],
};

function randomForm(random: (below: number) => number, atoms: string[], depth: number): string {
  if (depth === 0 || random(3) === 0) return atoms[random(atoms.length)] as string;
  const gaps = [" ", " ", "  ", "\n ", "\n\n      "];
  const items = Array.from({ length: random(5) }, () => randomForm(random, atoms, depth - 1));
  return `(${items.reduce((text, item) => text + (text && gaps[random(gaps.length)]) + item, "")})`;
}

for (const syntax of syntaxes) {
  test(`${syntax.name}: a program that is typed key by key comes out as it was typed`, () => {
    const random = seeded(17);
    const atoms = ["x", "42", "let", "😀", ...(awkward[syntax.name] ?? [])];
    const generated = Array.from({ length: 100 }, () => [4, 2].map((depth) => randomForm(random, atoms, depth)));
    // A program that leaves out closing brackets, as tinylisp allows, gets them from the editor.
    const examples = examplesIn(syntax).filter((text) => outlineOf(syntax, text.split("\n")).unbalanced.size === 0);
    for (const program of [...generated.map((forms) => forms.join("\n")), ...examples.slice(0, 2)]) {
      const typist = new Typist(syntax).type(program);
      assert.equal(typist.text, program);
      assert.deepEqual(typist.state.field(outline), outlineOf(syntax, program.split("\n")));
    }
  });
}

for (const [claim, before, keys, after] of [
  ["a bracket closes itself", "|", "(a (b", "(a (b|))"],
  ["a quote closes itself", "|", '(a "b', '(a "b|")'],
  ["a character literal does not", "|", "#\\(", "#\\(|"],
  ["nor does a bracket in a comment", "; |", '("', '; ("|'],
  ["nor one in a string that began on an earlier line", '"a\n|"', "(", '"a\n(|"'],
  ["nor one in front of other code", "|car x", "(", "(|car x"],
  ["a bracket that was there before is not typed over", "((a|)", ")", "((a)|)"],
  ["a bracket wraps the selection", "«a b»", "(", "(«a b»)"],
  ["a quote wraps the selection", "(«a»)", '""', '("a"|)'],
  ["typing on replaces what was wrapped", "«old»", "(new)", "(new)|"],
  ["a new line is indented", "|", "(let ((a 1)\n(b 2))\nb", "(let ((a 1)\n      (b 2))\n  b|)"],
  ["a line that stays empty keeps no blanks", "|", "(progn\n\na", "(progn\n\n  a|)"],
  ["a new line in a string adds nothing to it", '  ("a| b")', "\n", '  ("a\n| b")'],
  ["an unclosed list far above does not matter", "(a\n(b (c\n1)|", "\n", "(a\n(b (c\n1)\n   |"],
] as const) {
  test(claim, () => assert.equal(new Typist(tiny, before).type(keys).marked, after));
}

test("a dialect without strings does not close a quote", () => {
  assert.equal(new Typist(tl).type('"').marked, '"|');
});

test("Backspace takes back an empty pair, but not the bracket of a character literal", () => {
  assert.equal(new Typist(tiny).type('(a "').run(deleteEmptyPair).marked, "(a |)");
  assert.equal(new Typist(tiny).type("(#\\(").run(deleteEmptyPair).marked, "(#\\(|)");
});

test("the brackets and the quote without a partner are found", () => {
  const unbalanced = (text: string) => [...outlineOf(tiny, text.split("\n")).unbalanced];
  assert.deepEqual(unbalanced('(a ")" #\\) ; )\n (b)'), [0]);
  assert.deepEqual(unbalanced("(a))\n(b)"), [3]);
  assert.deepEqual(unbalanced('(a "b)\n(c)'), [3]);
});
