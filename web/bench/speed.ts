import type { Engine } from "./engines.ts";
import { geometricMean, hasProgram, timeProgram } from "./measure.ts";
import type { Program } from "./programs.ts";
import { attempt, figure, table } from "./report.ts";
import type { Host } from "./sandbox.ts";

/** An engine's CPU time on a program, over the baseline's at the same size. */
interface Ratio {
  program: Program;
  engine: Engine;
  ratio: number;
}

/** Prints each engine's CPU time as a ratio to the baseline's, and then the mean and the worst of our own. */
export async function compareSpeed(host: Host, baseline: Engine, engines: Engine[], programs: Program[]) {
  const comparison = new Comparison(host, baseline, engines);
  const inFolder = (folder: Program["folder"]) => programs.filter((program) => program.folder === folder);
  const classic = await comparison.byEngine(inFolder("programs"));
  const everyday = await comparison.byProgram(inFolder("everyday"));

  // A program that is written in several dialects counts once, in the first.
  const ours = (ratios: Ratio[]) =>
    programs.flatMap((p) => ratios.find((r) => r.program === p && r.engine.lisp?.jit) ?? []);
  const row = table(`Summary for ${host.title}.`, ["Programs", "Count", "Geom. mean", "Worst", "Which"]);
  for (const [name, ratios] of Object.entries({
    Classic: classic,
    Everyday: everyday,
    All: [...classic, ...everyday],
  })) {
    const counted = ours(ratios).toSorted((a, b) => b.ratio - a.ratio);
    const [worst] = counted;
    if (worst) row([name, String(counted.length), meanOf(counted), figure(worst.ratio), worst.program.name]);
  }
}

const meanOf = (ratios: Ratio[]) => figure(geometricMean(ratios.map(({ ratio }) => ratio)));

class Comparison {
  private readonly others: Engine[];
  private readonly title: string;

  constructor(
    private readonly host: Host,
    private readonly baseline: Engine,
    engines: Engine[],
  ) {
    this.others = engines.filter((engine) => engine !== baseline);
    this.title = `CPU time in ${host.title}, as a ratio to ${baseline.name}; lower is faster.`;
  }

  /** Prints a table with a column for each engine. */
  async byEngine(programs: Program[]): Promise<Ratio[]> {
    const engines = this.others.filter((engine) => programs.some((program) => hasProgram(engine, program)));
    if (engines.length === 0) return [];
    const names = engines.map(({ name, slow }) => (slow ? `${name}*` : name));
    const row = table(`${this.title} * Reduced size.`, ["Program", `${this.baseline.name}, ms`, ...names]);
    const all: Ratio[] = [];
    for (const program of programs) {
      const { baselineTime, ratios } = await this.measure(program);
      const cell = (engine: Engine) => {
        const found = ratios.find((ratio) => ratio.engine === engine);
        return found ? figure(found.ratio) : "";
      };
      row([program.name, baselineTime, ...engines.map(cell)]);
      all.push(...ratios);
    }
    // A mean over fewer programs could not be compared with its neighbours.
    const columns = engines.map((engine) => all.filter((ratio) => ratio.engine === engine));
    row(["Geom. mean", "", ...columns.map((column) => (column.length === programs.length ? meanOf(column) : ""))]);
    return all;
  }

  /** Prints a table with a row for each engine that has a program. */
  async byProgram(programs: Program[]): Promise<Ratio[]> {
    const written = programs.filter((program) => this.others.some((engine) => hasProgram(engine, program)));
    if (written.length === 0) return [];
    const row = table(this.title, ["Program", "Engine", `${this.baseline.name}, ms`, "Ratio"]);
    const all: Ratio[] = [];
    for (const program of written) {
      const { baselineTime, ratios } = await this.measure(program);
      for (const { engine, ratio } of ratios) row([program.name, engine.name, baselineTime, figure(ratio)]);
      all.push(...ratios);
    }
    return all;
  }

  private async measure(program: Program): Promise<{ baselineTime: string; ratios: Ratio[] }> {
    const time = (engine: Engine, size: number) =>
      attempt(`${program.name} on ${engine.name}`, () =>
        this.host.use((box) => timeProgram(box, engine, program, size)),
      );
    const engines = this.others.filter((engine) => hasProgram(engine, program));
    const full = await time(this.baseline, program.size);
    const reduced = engines.some(({ slow }) => slow) ? await time(this.baseline, program.reduced) : undefined;
    const ratios: Ratio[] = [];
    for (const engine of engines) {
      const theirs = engine.slow ? reduced : full;
      const ours = await time(engine, engine.slow ? program.reduced : program.size);
      if (ours && theirs) ratios.push({ program, engine, ratio: ours / theirs });
    }
    return { baselineTime: full ? figure(full) : "failed", ratios };
  }
}
