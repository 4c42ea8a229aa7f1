import assert from "node:assert/strict";
import { test } from "node:test";
import type { PageLisp } from "../../module/internal.ts";
import type { Answer } from "../../module/recording.ts";
import { describe } from "../../page/calls/label.ts";
import { layOutPicture } from "../../page/calls/layout.ts";
import { type Ask, fetchGrowth, fetchTree, revealPath, rowAt, rowsOf } from "../../page/calls/tree.ts";
import { createLisp } from "./dist.ts";

/** Has branches, a deep recursion, a long chain of tail calls, and a call with many children. */
const program = `
(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
(define deep (lambda (n) (if (= n 0) (fib 2) (+ 1 (deep (- n 1))))))
(define spin (lambda (n) (if (= n 0) 0 (spin (- n (fib 1))))))
(define many (lambda () ${"(+ (fib 0) ".repeat(70)}0${")".repeat(70)}))
(fib 6) (deep 45) (spin 40) (many)`;

function finished<Value>(ask: () => Answer<Value>): Value {
  let answer = ask();
  while (!answer.done) answer = ask();
  return answer.value as Value;
}

async function machine(): Promise<{ lisp: PageLisp; ask: Ask }> {
  const lisp = (await createLisp({ dialect: "prop", history: true })) as PageLisp;
  return { lisp, ask: async (query) => finished(() => lisp.internal.recording.calls(query)) };
}

test("wherever the machine goes, the tree opens the way to the call in progress", async () => {
  const { lisp, ask } = await machine();
  assert.deepEqual((await lisp.run(program)).errors, []);
  const { last } = lisp.debug.moment();
  let tree = await fetchTree(ask);
  assert.equal(tree.small, false);
  const jumps = Array.from({ length: 120 }, (_, index) => (index * 7919) % last);
  const walk = Array.from({ length: 120 }, (_, index) => Math.floor((index * last) / 120));
  for (const wanted of [...jumps, ...walk]) {
    const { step } = (await lisp.debug.seek(wanted)).moment;
    const path = finished(() => lisp.internal.recording.callPath(10));
    tree = await revealPath(ask, tree, path, step);
    const rows = rowsOf(tree);
    assert.equal(rowAt(rows, step)?.call.id, path.calls.at(-1)?.id, `step ${step}`);
    assert.equal(new Set(rows.map(({ key }) => key)).size, rows.length, `step ${step} has a row twice`);
    assert.ok(Math.max(...rows.map(({ level }) => level)) <= 31, `step ${step} is indented out of view`);
  }
});

test("a tree that has followed a growing run ends with the results of the whole run", async () => {
  const { lisp, ask } = await machine();
  lisp.debug.setBreakpoints([{ function: "fib", condition: "(= n 2)" }]);
  await lisp.run(program);
  let tree = await fetchTree(ask);
  while (lisp.debug.moment().state === "paused") {
    await lisp.debug.continue();
    tree = await fetchGrowth(ask, tree);
  }
  const outermost = rowsOf(tree).filter(({ level }) => level === 0);
  assert.deepEqual(
    outermost.map((row) => describe(row, Infinity)),
    ["(fib 6) ⇒ 8", "(deep 45) ⇒ 46", "(spin 40) ⇒ 0", "(many) ⇒ 0"],
  );
  assert.ok(rowsOf(tree).every(({ call }) => call.outcome === "returned"));
});

test("in a picture no two calls overlap, and a call's children stand below it in their order", async () => {
  const { lisp, ask } = await machine();
  await lisp.run(program.replace(/\(fib 6\).*/, "(fib 1) (fib 6) (deep 3) (spin 4) (fib 4)"));
  const tree = await fetchTree(ask);
  assert.equal(tree.small, true);
  for (const style of ["picture", "stacked"] as const) {
    const { places, width } = layOutPicture(rowsOf(tree), style, 600);
    for (const [index, one] of places.entries()) {
      assert.ok(one.x >= 0 && one.x + one.width <= width);
      for (const later of places.slice(index + 1)) {
        const [isRight, isBelow] = [later.x >= one.x + one.width, later.y >= one.y + one.height];
        if (later.row.parent === one.row) assert.ok(isBelow);
        else if (one.row.parent && later.row.parent === one.row.parent) assert.ok(isRight);
        else assert.ok(isRight || isBelow || later.y + later.height <= one.y);
      }
    }
  }
});
