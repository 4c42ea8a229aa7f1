/** What a missing base case costs, beside a recursion of the same depth that returns. */
import type { Engine } from "./engines.ts";
import { median, repetitions } from "./measure.ts";
import { nodeHost } from "./node-host.ts";
import { attempt, figure, table } from "./report.ts";

const recursiveCases = {
  Product: "(* base (power base (- n 1)))",
  "With let": "(let ((rest (power base (- n 1)))) (* base rest))",
};

/** With `bench` itself, this many calls fill the stack. */
const depth = 999_998;

export async function measureDeepError(engine: Engine) {
  const row = table(`A recursion a million deep on ${engine.name}, with history.`, [
    "Body",
    "Returns, ms",
    "Fails, ms",
    "Ratio",
    "Returns, MB",
    "Fails, MB",
    "Ratio",
  ]);
  // Each run has a new process, as a visitor's first run has.
  const measure = (body: string, errors: number) =>
    nodeHost.use(async (sandbox) => {
      const source = `(defun power (base n) ${body}) (defun bench () (if (errorp (power 1 ${depth})) 1 0))`;
      await sandbox.load({ ...engine, lisp: engine.lisp && { ...engine.lisp, history: true } }, source);
      return { time: await sandbox.call(1, errors), memory: await sandbox.peakMegabytes() };
    });
  for (const [name, body] of Object.entries(recursiveCases)) {
    await attempt(`a missing base case: ${name}`, async () => {
      const runs = [];
      for (let i = 0; i < repetitions; i++) {
        runs.push({ returns: await measure(`(if (= n 0) 1 ${body})`, 0), fails: await measure(body, 1) });
      }
      const cells = [name];
      for (const what of ["time", "memory"] as const) {
        const returns = median(runs.map((run) => run.returns[what]));
        const fails = median(runs.map((run) => run.fails[what]));
        cells.push(...[returns, fails, fails / returns].map(figure));
      }
      row(cells);
    });
  }
}
