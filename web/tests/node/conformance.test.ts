import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { casesOf } from "./cases.ts";
import { createLisp } from "./dist.ts";

const withoutFinalNewlines = (text: string) => text.replace(/\n+$/, "");

const lisp = await createLisp();

const runs = lisp.dialects.flatMap((dialect) => ([true, "at once"] as const).map((jit) => ({ dialect, jit })));

for (const { dialect, jit } of runs) {
  describe(`the cases of ${dialect.name}, with jit: ${jit}`, () => {
    const cases = casesOf(dialect);
    assert.notEqual(cases.length, 0);
    for (const { name, file, source, options, output, diagnostics } of cases) {
      test(name, async () => {
        lisp.reset({ dialect: dialect.name, jit, ...options });
        const result = await lisp.run(source, { name: file });
        assert.equal(withoutFinalNewlines(result.output), withoutFinalNewlines(output));
        assert.equal(result.status, diagnostics ? 1 : 0, result.diagnostics);
        for (const line of diagnostics ?? []) {
          const found = result.diagnostics.toLowerCase().includes(line.toLowerCase());
          assert.ok(found, `"${line}" is not in:\n${result.diagnostics}`);
        }
      });
    }
  });
}
