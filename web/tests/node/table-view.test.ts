import assert from "node:assert/strict";
import { test } from "node:test";
import type { PageLisp } from "../../module/internal.ts";
import type { TableName } from "../../module/types.ts";
import { createLisp } from "./dist.ts";

async function machineAfter(source: string, dialect = "tiny"): Promise<PageLisp> {
  const lisp = (await createLisp({ dialect })) as PageLisp;
  assert.deepEqual((await lisp.run(source)).errors, []);
  return lisp;
}

function look(lisp: PageLisp, table: TableName, withFinishedText = false) {
  const view = lisp.internal.tableView({ table, offset: 0, count: 1000 }, withFinishedText);
  const texts = view.page.rows.map(({ fields }) => fields[0]?.text);
  return { ...view, texts, changedText: texts[view.changed] };
}

const droppedPair = {
  tiny: "(cons (+ 40 2) ()) (setq kept (cons (+ 1 2) ()))",
  prop: "(cons (+ 40 2) ()) (define kept (cons (+ 1 2) ()))",
  tunix: "(cons (+ 40 2) nil) (var kept (cons (+ 1 2) nil))",
  tl: "(c (a 40 2) ()) (d kept (c (a 1 2) ()))",
};

for (const [dialect, source] of Object.entries(droppedPair)) {
  test(`${dialect}: finished code is hidden until asked for, and other garbage is not`, async () => {
    const lisp = await machineAfter(source, dialect);
    const [hidden, shown] = [look(lisp, "cons"), look(lisp, "cons", true)];
    assert.deepEqual(hidden.texts.filter((text) => /^\d/.test(text ?? "")).sort(), ["3", "42"]);
    assert.ok(shown.texts.includes("40"));
    assert.equal(shown.page.total - hidden.page.total, hidden.finishedText);
    assert.equal(hidden.changedText, "3");
  });
}

test("the names and every fragment of the strings in finished code are hidden with it", async () => {
  const lisp = await machineAfter(`'(word "more than sixteen bytes long") (setq kept "yes")`);
  assert.deepEqual(look(lisp, "strings").texts, ['"yes"']);
  assert.equal(look(lisp, "strings").finishedText, 2);
  assert.deepEqual(look(lisp, "symbols").texts, ["KEPT"]);
});

test("a variable's list counts as the change before a function's source, even if it is quoted", async () => {
  for (const list of ["'(41 42)", "(cons 42 (list 41))"]) {
    const lisp = await machineAfter(`(setq x ${list}) (defun twice (n) (* n 2)) (twice 3)`);
    assert.equal(look(lisp, "cons").changedText, "42");
  }
});

test("an overwritten row counts as the change before a new one, and looking again changes nothing", async () => {
  const lisp = await machineAfter("(setq first 1) (setq second 2)");
  const before = look(lisp, "symbols");
  assert.equal(before.changedText, "SECOND");
  assert.equal(look(lisp, "symbols").changes, before.changes);
  await lisp.eval("(setq first 5) (setq third 3)");
  const after = look(lisp, "symbols");
  assert.equal(after.changedText, "FIRST");
  assert.equal(after.changes, before.changes + 1);
});
