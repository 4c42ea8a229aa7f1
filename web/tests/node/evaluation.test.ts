import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { LispOptions } from "../../module/types.ts";
import { createLisp } from "./dist.ts";

test("eval gives the last value, the output and no errors", async () => {
  const lisp = await createLisp();
  const result = await lisp.eval('(print "hi") (list (+ 1 2) "x")');
  assert.deepEqual(result, { value: '(3 "x")', output: "hi", errors: [], ended: "finished" });
});

test("an error has its code, its cause and its place in UTF-16", async () => {
  const lisp = await createLisp();
  const source = '\n"😀" (+ 1 (/ 1 0))';
  const [error] = (await lisp.eval(source, { name: "a.lisp" })).errors;
  assert.deepEqual([error?.code, error?.file, error?.line, error?.column], ["ERR_WRONGTYPE", "a.lisp", 2, 5]);
  assert.equal(source.slice(error?.cause?.from, error?.cause?.to), "(/ 1 0)");
  assert.match(error?.cause?.message ?? "", /division by zero/);
});

test("run starts afresh, and eval goes on in its machine", async () => {
  const lisp = await createLisp();
  await lisp.eval("(setq old 1)");
  const { status, diagnostics } = await lisp.run("(setq new 2) old", { name: "p.lisp" });
  assert.equal(status, 1);
  assert.match(diagnostics, /^p\.lisp:1:14: .*unbound variable OLD/);
  assert.equal((await lisp.eval("new")).value, "2");
});

test("exit is told apart from the end of the text", async () => {
  const lisp = await createLisp();
  const { ended, output } = await lisp.run('(print "a") (exit) (print "b")');
  assert.deepEqual([ended, output], ["exited", "a"]);
});

test("calls are queued in order", async () => {
  const lisp = await createLisp();
  const results = await Promise.all([lisp.eval("(sleep 20) (setq x 1)"), lisp.eval("(+ x 1)")]);
  assert.equal(results[1].value, "2");
});

const endless = {
  "a loop": "(dowhile t 1)",
  "endless printing": '(dowhile t (print "x"))',
  "a long sleep": "(sleep 2000000000)",
  "a wait for input": "(read-line)",
};
for (const [what, source] of Object.entries(endless)) {
  test(`stop ends ${what} and keeps the definitions`, async () => {
    const lisp = await createLisp({ input: () => new Promise(() => {}) });
    await lisp.eval("(setq kept 7)");
    const running = lisp.eval(source);
    const queued = lisp.eval("kept");
    await sleep(30);
    lisp.stop();
    assert.equal((await running).ended, "stopped");
    assert.equal((await queued).value, "7");
  });
}

test("stop works straight after eval, and does nothing when idle", async () => {
  const lisp = await createLisp();
  const running = lisp.eval("(dowhile t 1)");
  lisp.stop();
  assert.equal((await running).ended, "stopped");
  lisp.stop();
  assert.equal((await lisp.eval("1")).ended, "finished");
});

test("input is a text or a function, and then it ends", async () => {
  const pieces = ["on", "e\ntwo"];
  for (const input of [pieces.join(""), async () => pieces.shift() ?? null]) {
    const lisp = await createLisp({ input });
    assert.equal((await lisp.eval("(list (read-line) (read-line) (read-line))")).value, '("one" "two" NIL)');
  }
});

test("output and diagnostics are streamed in their order", async () => {
  const seen: string[] = [];
  const lisp = await createLisp({ onOutput: (text) => seen.push(text), onDiagnostic: ({ code }) => seen.push(code) });
  const { output } = await lisp.eval('(print "a") (/ 1 0) (print "b")');
  assert.deepEqual([seen, output], [["a", "ERR_RANGE", "b"], ""]);
});

test("a character whose bytes are written in different slices arrives whole", async () => {
  const lisp = await createLisp();
  const { output } = await lisp.eval('(dotimes (i 4) (print (char "😀" i)) (sleep 1))');
  assert.equal(output, "😀");
});

test("a callback that throws fails the call and leaves the machine usable", async () => {
  const lisp = await createLisp({ onOutput: () => assert.fail("no room") });
  await assert.rejects(lisp.eval('(setq x 5) (dowhile t (print "a"))'), /no room/);
  assert.equal((await lisp.eval("x")).value, "5");
});

test("recursion goes 100,000 deep, and endless recursion is an error", async () => {
  const lisp = await createLisp();
  assert.equal((await lisp.eval("(defun f (n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 100000)")).value, "100000");
  assert.equal((await lisp.eval("(defun g () (g)) (g)")).errors[0]?.code, "ERR_STACK");
});

test("reset ends what is running or queued, forgets definitions and takes new options", async () => {
  const lisp = await createLisp();
  const pending = [lisp.eval("(setq x 1) (dowhile t 1)"), lisp.eval("(setq x 2)")];
  await sleep(20);
  lisp.reset({ limits: "manual" });
  for (const result of await Promise.all(pending)) assert.equal(result.ended, "stopped");
  assert.match((await lisp.eval("x")).errors[0]?.message ?? "", /unbound/);
  assert.equal(lisp.tables().usage.cons.limit, 300);
});

test("bad options are refused by name, and the machine stays", async () => {
  await assert.rejects(createLisp({ dialect: "cobol" }), /cobol/);
  const lisp = await createLisp();
  await lisp.eval("(setq x 1)");
  const refused: [object, RegExp][] = [
    [{ limits: "cons=many" }, /many/],
    [{ clock: "sundial" }, /clock/],
    [{ pins: { 999: 1 } }, /999/],
    [{ pins: { led: 1 } }, /led/],
    [{ files: { "a.lisp": 5 } }, /a\.lisp/],
  ];
  for (const [options, message] of refused) assert.throws(() => lisp.reset(options as LispOptions), message);
  await assert.rejects(lisp.eval(5 as unknown as string), /string/);
  assert.equal((await lisp.eval("x")).value, "1");
});

test("two machines run at once and share nothing", async () => {
  const [a, b] = await Promise.all([createLisp(), createLisp()]);
  const running = a.eval("(setq x 1) (dowhile t 1)");
  assert.equal((await b.eval("(sleep 20) (setq x 2)")).value, "2");
  a.stop();
  await running;
  assert.equal((await a.eval("x")).value, "1");
});

test("close ends what is running and refuses more", async () => {
  const lisp = await createLisp();
  const running = lisp.eval("(dowhile t 1)");
  await sleep(20);
  lisp.close();
  assert.equal((await running).ended, "stopped");
  await assert.rejects(lisp.eval("1"), /closed/);
  assert.throws(() => lisp.names(), /closed/);
});

test("unfinished tells an open form from a whole one", async () => {
  const lisp = await createLisp();
  assert.deepEqual(["(+ 1", '"a', "(+ 1 2)"].map(lisp.unfinished), [true, true, false]);
});
