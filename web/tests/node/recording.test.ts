import assert from "node:assert/strict";
import { test } from "node:test";
import { answer } from "./answer.ts";
import { createLisp } from "./dist.ts";
import { generate, shapes } from "./programs.ts";

const lisp = await createLisp({ history: true, clock: "virtual" });
const { recording } = lisp.internal;

for (const [dialect, ofDialect] of Object.entries(shapes)) {
  test(`generated code skips over the same calls as the interpreter, in ${dialect}`, async () => {
    const trees = [];
    for (const jit of [false, "at once"] as const) {
      lisp.reset({ dialect, jit });
      await lisp.run(generate(ofDialect, 3));
      const before = lisp.tables({ table: "cons", offset: 0, count: 200 });
      trees.push(answer(() => recording.calls({ depth: 2, width: 130, limit: 200 })));
      assert.deepEqual(lisp.tables({ table: "cons", offset: 0, count: 200 }), before);
    }
    assert.ok((trees[0]?.calls.length ?? 0) > 2);
    assert.deepEqual(trees[1], trees[0]);
  });
}

test("a question that is asked between two slices of a run does not disturb it", async () => {
  lisp.reset({ dialect: "tiny", jit: true });
  const asking = setInterval(() => recording.functions(), 0);
  const source = "(defun f (l) (cons 1 l)) (dotimes (i 200000) (setq l (f ())) (if (= i 9) (sleep 1))) (print i l) l";
  const { value } = await lisp.run(source).finally(() => clearInterval(asking));
  assert.equal(value, "(1)");
  assert.equal(answer(recording.functions).functions.find(({ name }) => name === "F")?.calls, 200_000);
});

test("offsets and places count as JavaScript does", async () => {
  lisp.reset({ dialect: "tiny", jit: true });
  const source = '(defun f (x) "𝄞" (if x (car x) 0)) (f ())';
  await lisp.run(source, { name: "main" });
  const { place, runs, passes } = answer(() => recording.expression("main", source.indexOf("0")));
  assert.deepEqual([place.from, runs, passes[0]?.value], [source.indexOf("0"), 1, { type: "integer", text: "0" }]);
  assert.deepEqual(
    answer(() => recording.neverRan("main")).map(({ from, to }) => source.slice(from, to)),
    ["(car x)"],
  );
});
