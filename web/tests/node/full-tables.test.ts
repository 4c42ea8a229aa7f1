import assert from "node:assert/strict";
import { test } from "node:test";
import { createLisp } from "./dist.ts";

const lisp = await createLisp({ limits: "cons=500,strings=500", history: true });

for (const [dialect, table, source] of [
  ["tiny", "cons", "(let ((all ())) (dowhile t (setq all (cons 1 all))))"],
  ["tiny", "strings", `(let ((all "x")) (dowhile t (setq all (concatenate 'string all all))))`],
  ["tl", "cons", "(d f (q ((all) (f (c 1 all))))) (f ())"],
  ["prop", "cons", "(define f (lambda (all) (f (cons 1 all)))) (f '())"],
  ["tunix", "cons", "(fn f (all) (while t nil (= all (cons 1 all)))) (f nil)"],
] as const) {
  test(`${dialect}: after a program has filled the ${table} table, it holds no more than its limit`, async () => {
    lisp.reset({ dialect });
    const { errors } = await lisp.run(source);
    assert.match(errors[0]?.text ?? "", /limit/);
    // A dialect may have paused at the error.
    lisp.stop();
    const { live, garbage, limit } = lisp.tables().usage[table];
    assert(live + garbage <= limit, `${live} live and ${garbage} garbage of ${limit}`);
  });
}
