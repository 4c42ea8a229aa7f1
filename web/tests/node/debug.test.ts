import assert from "node:assert/strict";
import { test } from "node:test";
import type { PageLisp } from "../../module/internal.ts";
import type { Lisp, LispOptions, MoveResult } from "../../module/types.ts";
import { createLisp } from "./dist.ts";

const ram = 0x20070000;

const recording = (options: LispOptions = {}) => createLisp({ history: true, ...options });

function at(source: string, { moment: { place, value } }: MoveResult): string {
  return source.slice(place?.from, place?.to) + (value ? ` => ${value.text}` : "");
}

function variable(lisp: PageLisp, name: string): string | undefined {
  return lisp.internal.graph({ root: { variable: name } }).roots[0]?.value.text;
}

test("a folded constant steps as it was written, forwards and backwards", async () => {
  const { debug } = await recording();
  const source = '(print "é𝄞" (+ 1 2))';
  const seen = [at(source, await debug.start(source))];
  for (let i = 0; i < 5; i++) seen.push(at(source, await debug.step()));
  assert.deepEqual(seen, [source, '"é𝄞" => "é𝄞"', "(+ 1 2)", "1 => 1", "2 => 2", "(+ 1 2) => 3"]);
  assert.equal(at(source, await debug.back()), "2 => 2");
  const end = await debug.continue();
  assert.deepEqual([end.ended, end.moment.state, end.output], ["finished", "ended", " 3"]);
  assert.equal(end.moment.written, "é𝄞 3".length);
});

test("going back from an error asks for no input twice and prints nothing twice", async () => {
  let asked = 0;
  let written = "";
  const lisp = await recording({ input: () => `line ${++asked}\n`, onOutput: (text) => (written += text) });
  const source = '(print "a") (setq s (read-line)) (print s) (+ 1 s) (print "z")';
  const { errors } = await lisp.run(source);
  const before = await lisp.debug.seek(errors[0]?.step ?? 0);
  assert.equal(at(source, before), 's => "line 1"');
  assert.deepEqual([before.moment.written, before.moment.writtenAtEnd], ["aline 1".length, "aline 1z".length + 1]);
  await lisp.debug.seek(1);
  assert.equal(variable(lisp, "s"), "unbound");
  const again = await lisp.debug.continue();
  assert.deepEqual([again.ended, again.errors, asked, written], ["finished", [], 1, "aline 1z"]);
});

test("breakpoints and watchpoints carry over to the machine that a run makes", async () => {
  const lisp = await recording();
  const source = `(dotimes (i 10000)\n  (setq x i))\n(poke8 ${ram} 7)`;
  lisp.debug.setBreakpoints([{ line: 2, condition: "(= i 7000)" }]);
  lisp.debug.setWatchpoints([{ address: ram }]);
  assert.equal((await lisp.run(source)).ended, "paused");
  assert.deepEqual([lisp.debug.moment().reason, variable(lisp, "x")], ["breakpoint", "6999"]);
  const { moment } = await lisp.debug.continue();
  assert.deepEqual([moment.reason, moment.detail], ["watchpoint", "memory at 0x20070000 changed from 0x00 to 0x07"]);
});

test("an entry in the past drops the future only if it changes something", async () => {
  const lisp = await recording({ onOutput() {} });
  await lisp.run("(setq x 1) (setq x 2) (setq y (* x 10))");
  await lisp.debug.lastChange({ variable: "x" });
  const look = await lisp.debug.evaluate("(print x) (list x x)");
  assert.deepEqual([look.output, look.value, look.ended, look.moment.futuresDropped], ["2", "(2 2)", "paused", 0]);
  assert.throws(() => lisp.writeMemory(0x10000000, [1]));
  const { moment } = await lisp.debug.evaluate("(setq x 5)");
  assert.deepEqual([moment.futuresDropped, moment.last], [1, moment.step]);
  assert.equal((await lisp.debug.continue()).value, "50");
});

test("pause holds an endless program, and stop ends an endless entry and then the program", async () => {
  const lisp = await recording();
  const running = lisp.run("(setq n 0) (dowhile t (setq n (+ n 1)))");
  setTimeout(() => lisp.debug.pause(), 30);
  assert.equal((await running).ended, "paused");
  const { step } = lisp.debug.moment();
  const entry = lisp.debug.evaluate("(dowhile t 1)");
  setTimeout(() => lisp.stop(), 30);
  const { ended, moment } = await entry;
  assert.deepEqual([ended, moment.state, moment.step], ["stopped", "paused", step]);
  lisp.stop();
  assert.equal(lisp.debug.moment().state, "ended");
  assert.equal((await lisp.debug.back()).moment.step, step);
});

test("a program that waits can be paused, and asks again when it continues", async () => {
  const answers = [new Promise<string>(() => {}), "late\n"];
  const lisp: Lisp = await recording({
    input() {
      if (answers.length === 2) lisp.debug.pause();
      return answers.shift() ?? null;
    },
  });
  assert.equal((await lisp.run("(read-line)")).ended, "paused");
  assert.equal((await lisp.debug.continue()).value, '"late"');
});

test("compiled code and the interpreter reach the same moments", async () => {
  const source = `(defun f (n) (if (< n 2) (list n) (cons (car (f (- n 1))) (f (- n 2)))))
    (dotimes (i 40) (setq x (f 16)) (poke32 ${ram} i))`;
  const views = [];
  for (const jit of [false, true, "at once"] as const) {
    const lisp = await recording({ jit, clock: "virtual" });
    await lisp.run(source);
    const { last } = lisp.debug.moment();
    const seen = [];
    for (const share of [0.9, 0.1, 0.55, 0.56]) {
      const { moment } = await lisp.debug.seek(Math.floor(last * share));
      const { bytes: _, past: __, ...rest } = moment;
      seen.push(
        rest,
        lisp.tables({ table: "cons", offset: 0, count: 300 }),
        lisp.stack(0, 20),
        lisp.readMemory(ram, 4),
      );
    }
    views.push(seen);
  }
  assert.deepEqual(views[1], views[0]);
  assert.deepEqual(views[2], views[0]);
});

test("the pictures draw a shared tail once and tell what keeps it alive", async () => {
  const lisp = await createLisp();
  await lisp.eval("(setq tail (list 3)) (setq a (cons 1 tail)) (setq b (cons 2 tail)) (setq tail 0)");
  const { roots, nodes } = lisp.internal.graph();
  assert.deepEqual(
    [roots.map(({ name }) => name), nodes.map(({ fields }) => fields[0]?.text)],
    [
      ["A", "B", "TAIL"],
      ["1", "3", "2"],
    ],
  );
  const chain = lisp.internal.chain(nodes[1]?.id ?? 0);
  assert.deepEqual([chain?.root.name, chain?.links.map(({ via }) => via)], ["A", ["root", "cdr"]]);
  const total = (counts: number[]) => counts.reduce((sum, n) => sum + n);
  const garbage = total(lisp.internal.cellMap(8).garbage);
  assert.ok(garbage > 0);
  assert.equal(lisp.debug.collect(), garbage);
  assert.deepEqual([total(lisp.internal.cellMap().garbage), total(lisp.internal.cellMap().live)], [0, 3]);
  assert.equal(lisp.internal.chain(1), null);
});

test("a view is linked to its source", async () => {
  const { debug } = await createLisp();
  const { lines, cut } = debug.show("tree", '("𝄞" #x10 b)', { limit: 3 });
  assert.deepEqual([lines[2]?.text, lines[2]?.depth, lines[2]?.place?.from, cut], ["number 16", 1, 6, true]);
  assert.equal(debug.show("bytecode", "(car").errors[0]?.code, "ERR_PARSE");
});

test("a dialect that stops in a failing call goes on from an entry", async () => {
  const lisp = await recording({ dialect: "tunix" });
  const { ended, errors } = await lisp.run("(print (+ 1 'one))");
  assert.deepEqual([ended, errors.length, lisp.debug.moment().reason], ["paused", 1, "error"]);
  const mended = await lisp.debug.evaluate("(quit 41)");
  assert.deepEqual([mended.ended, mended.output], ["finished", "42"]);
});

test("misuse is refused in words", async () => {
  await assert.rejects((await createLisp()).debug.step(), /history: true/);
  const { debug } = await recording();
  await assert.rejects(debug.evaluate("1"), /not paused/);
  await assert.rejects(debug.lastChange({} as never), /a variable, a cell or an address/);
  assert.throws(() => debug.setBreakpoints([{ line: 0 }]), /line must be/);
  assert.throws(() => debug.show("ast" as never, ""), /no view "ast"/);
  assert.equal((await debug.back()).moment.state, "ended");
});
