/** What it costs to see a long run again: the tree of its calls, and the values of its expressions. */
import type { Answer } from "../module/recording.ts";
import { answer } from "../tests/node/answer.ts";
import { createLisp } from "../tests/node/dist.ts";
import type { Engine } from "./engines.ts";
import { attempt, figure, table } from "./report.ts";

const fib: Record<string, string> = {
  tiny: "(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))",
  tl: "(d fib (q ((n) (i (l n 2) n (a (fib (s n 1)) (fib (s n 2)))))))",
  prop: "(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))",
  tunix: "(fn fib (n) (? (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))",
  lispy: "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))",
};

export async function measureCalls(engine: Engine) {
  await attempt(`the calls of a run on ${engine.name}`, async () => {
    const lisp = await createLisp({ ...engine.lisp, history: true });
    const { recording } = lisp.internal;
    await lisp.run(`${fib[lisp.dialect.name]} (fib 30)`, { name: "fib" });
    const { last } = lisp.debug.moment();
    const title = `Questions about (fib 30) on ${engine.name}, which takes ${last} steps.`;
    const row = table(title, ["Question", "Worst, ms", "Longest slice, ms", "History, MB"], 26);

    /** Times some questions of one kind on the wall clock, since that is what a user waits for. */
    async function measure(name: string, work: (timed: typeof answer) => unknown) {
      let [worst, longestSlice, bytes] = [0, 0, 0];
      await work(<Value>(ask: () => Answer<Value>) => {
        const start = performance.now();
        const value = answer(() => {
          const sliceStart = performance.now();
          const soFar = ask();
          longestSlice = Math.max(longestSlice, performance.now() - sliceStart);
          bytes = Math.max(bytes, lisp.debug.moment().bytes);
          return soFar;
        });
        worst = Math.max(worst, performance.now() - start);
        return value;
      });
      row([name, ...[worst, longestSlice, bytes / 1e6].map(figure)]);
    }

    await measure("The first four levels", (timed) => timed(() => recording.calls({ depth: 4 })));
    await measure("Opening a call", (timed) => {
      // Down the first children, the last children, and both in turn.
      for (const choose of [() => 0, () => 1, (level: number) => level % 2]) {
        for (let root: number | undefined = 0, level = 0; root !== undefined; level++) {
          const children = timed(() => recording.calls({ root })).calls.slice(1);
          root = (children[choose(level)] ?? children[0])?.id;
        }
      }
    });
    await measure("The expression in progress", async (timed) => {
      for (const share of [0.17, 0.39, 0.58, 0.83, 0.999999]) {
        await lisp.debug.seek(Math.floor(share * last));
        timed(recording.inProgress);
      }
    });
    await measure("Top-level values", (timed) => timed(() => recording.formValues("fib")));
    await measure("The table of functions", (timed) => timed(recording.functions));
    await measure("Counts and coverage", (timed) => timed(() => recording.neverRan("fib")));
    lisp.close();
  });
}
