/** What going back costs: the time of Back, the size of history, and the price that a plain run pays for it. */
import { createLisp } from "../tests/node/dist.ts";
import type { Engine } from "./engines.ts";
import { geometricMean, hasProgram, median, repetitions } from "./measure.ts";
import { type Program, sourceOf } from "./programs.ts";
import { attempt, figure, table } from "./report.ts";

const liveCells = "(setq kept ()) (dotimes (i 100000) (setq kept (cons i kept)))";
const busy = (rounds: number) => `${liveCells} (dotimes (i ${rounds}) (setq pair (list i (+ i 1))))`;

/** In milliseconds. */
async function timed(work: () => Promise<unknown>): Promise<{ cpu: number; wall: number }> {
  const [usage, start] = [process.cpuUsage(), performance.now()];
  await work();
  const { user, system } = process.cpuUsage(usage);
  return { cpu: (user + system) / 1000, wall: performance.now() - start };
}

export async function measureDebugger(engine: Engine, programs: Program[]) {
  await attempt("going back", () => measureBack(engine));
  await attempt("the size of history", () => measureHistory(engine));
  await attempt("the cost of history", () => measureRecording(engine, programs));
}

async function measureBack(engine: Engine) {
  const lisp = await createLisp({ ...engine.lisp, history: true });
  const { debug } = lisp;
  const ends = [];
  const seeks = [];
  const backs = [];
  for (let run = 0; run < repetitions; run++) {
    await lisp.run(busy(1_050_000));
    ends.push(await timed(debug.back));
    for (const share of [0.83, 0.17, 0.58, 0.39]) {
      seeks.push(await timed(() => debug.seek(Math.floor(share * debug.moment().last))));
      for (let i = 0; i < 5; i++) backs.push(await timed(debug.back));
    }
  }
  const { live } = lisp.tables().usage.cons;
  const title = `Going back on ${engine.name}, after ${debug.moment().last} steps with ${live} live cells, in ms.`;
  const row = table(title, ["Move", "CPU, median", "CPU, worst", "Wall, median", "Wall, worst"], 18);
  for (const [name, times] of Object.entries({ "Back from the end": ends, "Back, elsewhere": backs, Seek: seeks })) {
    const clocks = [times.map(({ cpu }) => cpu), times.map(({ wall }) => wall)];
    row([name, ...clocks.flatMap((all) => [median(all), Math.max(...all)]).map(figure)]);
  }
  lisp.close();
}

const endlessSeconds = 10;

async function measureHistory(engine: Engine) {
  const runs = {
    "100,000 live cells": busy(2 ** 31 - 1),
    "4 million live cells": "(setq kept ()) (dotimes (i 4000000) (setq kept (cons i kept))) (dowhile t (list 1 2))",
    "Endless input": "(dowhile t (setq line (read-line)))",
  };
  const row = table(
    `History on ${engine.name}, in ${endlessSeconds} s.`,
    ["Run", "Million steps", "Most MB", "Past"],
    20,
  );
  for (const [name, source] of Object.entries(runs)) {
    const lisp = await createLisp({ ...engine.lisp, history: true, input: () => `${"x".repeat(60_000)}\n` });
    let most = 0;
    const watch = setInterval(() => (most = Math.max(most, lisp.debug.moment().bytes)), 20);
    setTimeout(() => lisp.stop(), endlessSeconds * 1000);
    await lisp.run(source);
    clearInterval(watch);
    const { last, past } = lisp.debug.moment();
    row([name, figure(last / 1e6), figure(most / 1e6), past]);
    lisp.close();
  }
}

/** Long enough for many checkpoints, in milliseconds. */
const runLength = 300;

async function measureRecording(engine: Engine, programs: Program[]) {
  const row = table(
    `A plain run on ${engine.name}: least CPU time in ms.`,
    ["Program", "No history", "History", "Ratio"],
    14,
  );
  const lisp = await createLisp(engine.lisp);
  const ratios = [];
  for (const program of programs.filter((candidate) => hasProgram(engine, candidate))) {
    const source = sourceOf(program, engine.extension, program.size);
    const time = async (history: boolean, calls: number) => {
      lisp.reset({ history });
      return (await timed(() => lisp.run(`${source}\n(dotimes (bench-call ${calls}) (bench))`))).cpu;
    };
    await time(true, 1);
    const calls = Math.ceil(runLength / ((await time(false, 3)) / 3));
    // In turns, so that a busy spell of the host falls on both.
    let [without, withHistory] = [Infinity, Infinity];
    for (let i = 0; i < repetitions; i++) {
      without = Math.min(without, await time(false, calls));
      withHistory = Math.min(withHistory, await time(true, calls));
    }
    ratios.push(withHistory / without);
    row([program.name, ...[without, withHistory, withHistory / without].map(figure)]);
  }
  row(["Geometric mean", "", "", figure(geometricMean(ratios))]);
  lisp.close();
}
