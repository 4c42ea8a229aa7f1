import type { Engine } from "./engines.ts";
import { geometricMean, hasProgram, timeProgram } from "./measure.ts";
import type { Program } from "./programs.ts";
import { attempt, figure, table } from "./report.ts";
import type { Host } from "./sandbox.ts";

/** Prints each engine's CPU time as a ratio to the baseline's at the same size. */
export async function compareSpeed(host: Host, baseline: Engine, engines: Engine[], programs: Program[]) {
  const others = engines.filter((e) => e !== baseline && programs.some((program) => hasProgram(e, program)));
  const ratios = others.map((): number[] => []);
  const row = table(`CPU time in ${host.title}, as a ratio to ${baseline.name}; lower is faster. * Reduced size.`, [
    "Program",
    `${baseline.name}, ms`,
    ...others.map(({ name, slow }) => (slow ? `${name}*` : name)),
  ]);

  for (const program of programs) {
    const time = (engine: Engine, size: number) =>
      attempt(`${program.name} on ${engine.name}`, () => host.use((box) => timeProgram(box, engine, program, size)));
    const full = await time(baseline, program.size);
    const reduced = others.some(({ slow }) => slow) ? await time(baseline, program.reduced) : undefined;
    const cells = [program.name, full ? figure(full) : "failed"];
    for (const [i, engine] of others.entries()) {
      if (!hasProgram(engine, program)) {
        cells.push("");
        continue;
      }
      const theirs = engine.slow ? reduced : full;
      const ours = await time(engine, engine.slow ? program.reduced : program.size);
      if (ours && theirs) ratios[i]?.push(ours / theirs);
      cells.push(ours && theirs ? figure(ours / theirs) : "failed");
    }
    row(cells);
  }
  // A mean over fewer programs could not be compared with its neighbours.
  row(["Geom. mean", "", ...ratios.map((all) => (all.length === programs.length ? figure(geometricMean(all)) : ""))]);
}
