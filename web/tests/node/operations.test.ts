import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { Argument, LispValue } from "../../module/types.ts";
import { createLisp } from "./dist.ts";

test("an operation gets its arguments as JavaScript data", async () => {
  let seen: Argument[] = [];
  const lisp = await createLisp({ operations: { note: (...args) => void seen.push(...args) } });
  await lisp.eval(`(note (- 1 3) "é" t 'a '(1 (2)) () (cons 1 2))`);
  assert.deepEqual(seen, [-2, "é", true, { symbol: "A" }, [1, [2]], [], { type: "cons", text: "(1 . 2)" }]);
  seen = [];
  await lisp.run("(funcall note 7)");
  assert.deepEqual(seen, [7], "a fresh machine has the operation too");
});

test("its result becomes Lisp data, at once or when its promise settles", async () => {
  const data = [1, "x", false, { symbol: "a" }, [[]]];
  const lisp = await createLisp({ operations: { now: () => data, later: () => sleep(20, data) } });
  for (const source of ["(now)", "(later)"]) assert.equal((await lisp.eval(source)).value, '(1 "x" NIL A (NIL))');
});

test("what it throws, or cannot hand over, is a Lisp error at the call", async () => {
  const cycle: LispValue[] = [];
  cycle.push(cycle);
  const lisp = await createLisp({
    operations: {
      jam: () => Promise.reject(new Error("jammed")),
      far: () => Promise.reject({ code: "ERR_RANGE", message: "too far" }),
      typo: () => JSON.parse("{"),
      half: () => 0.5,
      cycle: () => cycle,
    },
  });
  const source = "(jam) (far) (typo) (half) (cycle) (setq x (list 1)) (progn (rplaca x x) (half x))";
  const { errors } = await lisp.eval(source);
  const expected = [
    /^ERR_ADDON 1 jam: jammed$/i,
    /^ERR_RANGE 7 far: too far$/i,
    /JSON/,
    /not an integer/,
    /limit/,
    /limit/,
  ];
  assert.equal(errors.length, expected.length);
  for (const [i, { code, column, message }] of errors.entries()) {
    assert.match(`${code} ${column} ${message}`, expected[i] as RegExp);
  }
});

test("an error among the arguments stops the call, as it stops a built-in one", async () => {
  const stored: Argument[] = [];
  const lisp = await createLisp({ operations: { store: (...args) => void stored.push(args) } });
  for (const source of ["(store misspelt)", "(store 1 misspelt (store 2))", "(funcall store misspelt)"]) {
    const { status, diagnostics } = await lisp.run(source);
    assert.equal(status, 1, source);
    assert.match(diagnostics, /unbound variable MISSPELT/);
  }
  assert.deepEqual(stored, []);
});

test("stop ends a wait for an operation", async () => {
  const lisp = await createLisp({ operations: { never: () => new Promise<void>(() => {}) } });
  const waiting = lisp.eval("(never)");
  await sleep(20);
  lisp.stop();
  assert.equal((await waiting).ended, "stopped");
  assert.equal((await lisp.eval("1")).value, "1");
});

test("an operation may look at its machine, and replace it", async () => {
  const operations = { depth: (): number => lisp.stack(0, 0).total, again: (): void => lisp.reset() };
  const lisp = await createLisp({ operations });
  assert.equal((await lisp.eval("(defun f () (depth)) (- (f) (depth))")).value, "1");
  assert.equal((await lisp.eval("(again)")).ended, "stopped");
  assert.ok(!lisp.names().includes("F"));
});
