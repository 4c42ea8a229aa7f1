/** JavaScript's own stack is small, and overflowing it would end the Go runtime for good. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { casesOf } from "./cases.ts";
import { createLisp } from "./dist.ts";

const lisp = await createLisp();

// The Go tests run them all. Here that takes minutes, so it waits for EXTREMES=all.
const chosen = process.env.EXTREMES === "all" ? /./ : /^cycle|macro\.(lisp|tunix|lispy)$|^deep\.tl$/;

for (const dialect of lisp.dialects) {
  test(`${dialect.name} runs the deepest source, and refuses one list more`, async () => {
    const add = dialect.name === "tl" ? "a" : "+";
    const nested = (depth: number) => `${`(${add} 1 `.repeat(depth)}0${")".repeat(depth)}`;
    lisp.reset({ dialect: dialect.name });
    assert.equal((await lisp.eval(nested(1000))).value, "1000");
    assert.match((await lisp.eval(nested(1001))).errors[0]?.message ?? "", /nesting limit/);
  });

  const extremes = casesOf(dialect, "extremes").filter(({ file }) => chosen.test(file));
  for (const { file, source, output, diagnostics } of extremes) {
    test(`${file} ends, and leaves the machine usable`, async () => {
      lisp.reset({ dialect: dialect.name });
      const result = await lisp.run(source, { name: file });
      assert.ok(result.output.trimEnd().endsWith(output.trimEnd()), result.output.slice(-40));
      assert.equal(result.status, diagnostics ? 1 : 0, result.diagnostics);
      for (const phrase of diagnostics ?? []) assert.ok(result.diagnostics.includes(phrase), result.diagnostics);
      assert.equal((await lisp.eval("42")).value, "42");
    });
  }
}
