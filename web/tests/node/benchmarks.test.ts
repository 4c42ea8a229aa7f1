import assert from "node:assert/strict";
import { test } from "node:test";
import { checksumOf, programs, sourceOf } from "../../bench/programs.ts";
import { createLisp } from "./dist.ts";

const lisp = await createLisp();

for (const { name: dialect, extension } of lisp.dialects) {
  for (const program of programs) {
    const source = sourceOf(program, extension, program.reduced);
    if (source === undefined) continue;
    test(`the benchmark ${program.name}${extension} gives its checksum`, async () => {
      lisp.reset({ dialect });
      assert.deepEqual((await lisp.eval(source)).errors, []);
      assert.equal((await lisp.eval("(bench)")).value, String(checksumOf(program, program.reduced, extension)));
    });
  }
}
