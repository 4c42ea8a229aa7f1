import assert from "node:assert/strict";
import { test } from "node:test";
import { syntaxes } from "../../page/dialects/index.ts";
import { findRepairs, lookalikes } from "../../page/dialects/lookalikes.ts";
import { tiny } from "../../page/dialects/tiny.ts";
import { tl } from "../../page/dialects/tl.ts";
import { createLisp } from "./dist.ts";

const hints: string[] = [];
const lisp = await createLisp({ onDiagnostic: ({ code, message }) => code === "lookalike" && hints.push(message) });

async function hintsFor(dialect: string, source: string): Promise<string[]> {
  lisp.reset({ dialect });
  await lisp.eval(source);
  return hints.splice(0).map((hint) => hint.replace("the", "The"));
}

test("the interpreter and the editor name every lookalike in the same words", async () => {
  for (const character of lookalikes.flatMap(({ characters }) => [...characters])) {
    const source = `(list ${character}a)`;
    const repairs = findRepairs(tiny, source).map(({ message }) => message);
    assert.equal(repairs.length, 1, source);
    assert.deepEqual(await hintsFor("tiny", source), repairs);
  }
});

test("every dialect hints at full-width parentheses and at spaces that are none", async () => {
  for (const { name } of syntaxes) {
    const codes = (await hintsFor(name, "（a\u3000b\u200bc）")).map((hint) => /U\+\w+/.exec(hint)?.[0]);
    assert.deepEqual(codes, ["U+FF08", "U+3000", "U+200B", "U+FF09"], name);
  }
});

test("strings, comments and emoji keep their own characters", async () => {
  for (const [syntax, source] of [
    [tiny, '"（\u3000\u200b）" ; （\u3000）'],
    [tl, "(q 👩\u200d💻)"],
  ] as const) {
    assert.deepEqual(findRepairs(syntax, source), []);
    assert.deepEqual(await hintsFor(syntax.name, source), []);
  }
});
