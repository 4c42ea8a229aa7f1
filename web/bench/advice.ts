/** What advice costs a sound program. That is one review of its text before it runs, and nothing while it runs. */
import type { PageLisp } from "../module/internal.ts";
import { createLisp } from "../tests/node/dist.ts";
import type { Engine } from "./engines.ts";
import { median, repetitions } from "./measure.ts";
import { type Program, sourceOf } from "./programs.ts";
import { figure, table } from "./report.ts";

const longText = 5000;

async function cpuMilliseconds(work: () => unknown, batch = 1): Promise<number> {
  const samples = [];
  for (let sample = 0; sample < repetitions; sample++) {
    const before = process.cpuUsage();
    for (let i = 0; i < batch; i++) await work();
    const { user, system } = process.cpuUsage(before);
    samples.push((user + system) / 1000 / batch);
  }
  return median(samples);
}

export async function measureAdvice(engine: Engine, programs: Program[]) {
  const lisp = (await createLisp(engine.lisp)) as PageLisp;
  const review = (source: string) => lisp.internal.review(lisp.dialect.name, "main", source, true);
  const row = table(`The review of a text on ${engine.name}.`, ["Program", "Review, ms", "Run, ms", "Share, %"]);
  const sources = programs.flatMap((program) => {
    const source = sourceOf(program, engine.extension, program.size);
    return source === undefined ? [] : [{ name: program.name, source }];
  });
  // The long text comes first, so that V8 has compiled the rules before the short ones are timed.
  const all = sources.map(({ source }) => `${source}\n`).join("");
  const long = all.repeat(Math.ceil(longText / all.split("\n").length));
  row([`${longText} lines`, figure(await cpuMilliseconds(() => review(long), 3))]);
  for (const { name, source } of sources) {
    const reviewing = await cpuMilliseconds(() => review(source), 50);
    const running = await cpuMilliseconds(() => lisp.run(`${source}\n(bench)`));
    row([name, ...[reviewing, running, (100 * reviewing) / running].map(figure)]);
  }
  lisp.close();
}
