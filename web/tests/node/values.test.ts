import assert from "node:assert/strict";
import { test } from "node:test";
import type { Diagnostic, LispValue } from "../../module/types.ts";
import { createLisp } from "./dist.ts";

const definitions = {
  tiny: "(defun plus-n (x) (+ x n)) (defun same (x) x)",
  tl: "(d plus-n (q ((x) (a x n)))) (d same (q ((x) x)))",
  prop: "(define plus-n (lambda (x) (+ x n))) (define same (lambda (x) x))",
  tunix: "(fn plus-n (x) (+ x n)) (fn same (x) x)",
  lispy: "(define (plus-n x) (+ x n)) (define (same x) x)",
};

test("a host sets, gets and calls in every dialect", async () => {
  const lisp = await createLisp();
  for (const [dialect, source] of Object.entries(definitions)) {
    lisp.reset({ dialect, history: true });
    await lisp.eval(source);
    lisp.set("n", 2);
    assert.equal(lisp.get("n"), 2);
    const queued = [lisp.call("plus-n", 40), lisp.evalValue("(plus-n n)"), lisp.call("plus-n", -2)];
    assert.deepEqual(await Promise.all(queued), [42, 4, 0], dialect);
    const data = [1, [{ symbol: "UNBOUND" }, []], -3];
    assert.deepEqual(await lisp.call("same", data), data, dialect);
    if (dialect === "lispy") {
      const floats = [0.1, 1e300, Number.NEGATIVE_INFINITY, Number.NaN];
      assert.deepEqual(await lisp.call("same", floats), floats);
    } else {
      assert.throws(() => lisp.set("n", 0.5), /0.5 is not an integer, and .* has no floats/);
      assert.equal(lisp.get("n"), 2);
    }
  }
});

test("compiled code sees what the host sets", async () => {
  const lisp = await createLisp({ jit: "at once" });
  for (const [dialect, source] of Object.entries(definitions)) {
    lisp.reset({ dialect });
    await lisp.eval(source);
    for (let n = 0; n < 20; n++) {
      lisp.set("n", n);
      assert.equal(await lisp.call("plus-n", 100), 100 + n, dialect);
    }
  }
});

test("a Lisp error rejects, with its diagnostic as the cause", async () => {
  const lisp = await createLisp();
  await assert.rejects(lisp.call("/", 1, 0), (error: Error) => {
    assert.equal(error.message, "call:1:1: ERR_RANGE: /: division by zero");
    return (error.cause as Diagnostic).code === "ERR_RANGE";
  });
  await assert.rejects(lisp.call("missing"), /no function named missing/);
  await assert.rejects(lisp.evalValue("(exit)"), /exited/);
  await assert.rejects(lisp.evalValue(""), /no value/);
});

test("data that cannot cross is refused, and the machine stays usable", async () => {
  const lisp = await createLisp();
  const cycle: LispValue[] = [];
  cycle.push(cycle);
  const trap = {
    get symbol(): string {
      throw new Error("trapped");
    },
  };
  assert.throws(() => lisp.set("x", cycle), /limit/);
  assert.throws(() => lisp.set("x", trap), /trapped/);
  await assert.rejects(lisp.call("list", trap), /trapped/);
  for (const odd of [1n, {}, new Map()]) assert.throws(() => lisp.set("x", odd as never), /not a number, string/);
  assert.throws(() => lisp.get("x"), /no variable named x/);
  await assert.rejects(lisp.evalValue("(setq x (list 1)) (rplacd x x)"), /circular/);
  await assert.rejects(lisp.evalValue("(setq x 1) (dotimes (i 999) (setq x (list x))) x"), /limit/);
  assert.deepEqual(await lisp.evalValue("(cons 1 2)"), { type: "cons", text: "(1 . 2)" });
});

test("while a call runs, get works, set throws, and stop or reset rejects it", async () => {
  const lisp = await createLisp();
  for (const end of [lisp.stop, lisp.reset]) {
    await lisp.eval("(defun spin () (setq n 1) (dowhile t 1))");
    const spinning = lisp.call("spin");
    await new Promise(setImmediate);
    assert.equal(lisp.get("n"), 1);
    assert.throws(() => lisp.set("n", 2), /only between evaluations/);
    end();
    await assert.rejects(spinning, /stopped/);
  }
});
