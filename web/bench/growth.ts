/** How time and memory grow with the work. Only Node tells a process's peak memory. */
import type { Engine } from "./engines.ts";
import { hasProgram, timeProgram } from "./measure.ts";
import { nodeHost } from "./node-host.ts";
import { type Program, sourceOf } from "./programs.ts";
import { attempt, figure, table } from "./report.ts";

export async function measureGrowth(engine: Engine, programs: Program[]) {
  const written = programs.filter((program) => hasProgram(engine, program));
  if (written.length === 0) return;
  const row = table(`Growth of ${engine.name} in ${nodeHost.title}.`, [
    "Program",
    "Work, times",
    "CPU, times",
    "CPU at 10x work",
    "Peak MB before",
    "Peak MB after",
  ]);
  for (const program of written) {
    const measure = (size: number) =>
      nodeHost.use(async (sandbox) => ({
        time: await timeProgram(sandbox, engine, program, size),
        memory: await sandbox.peakMegabytes(),
      }));
    await attempt(`growth of ${program.name} on ${engine.name}`, async () => {
      const { size, work, from = program.size } = program.larger;
      const before = await measure(from);
      const after = await measure(size);
      const times = after.time / before.time;
      row([program.name, ...[work, times, (times * 10) / work, before.memory, after.memory].map(figure)]);
    });
  }
}

/** Makes short-lived cells or floats by the million: the peak must not depend on how many. */
export async function measureChurn(engine: Engine) {
  const sourceFor = (millions: number) =>
    sourceOf({ folder: "programs", name: "churn", size: 50 }, engine.extension, millions);
  if (!sourceFor(1)) return;
  const row = table(`Short-lived values on ${engine.name} in ${nodeHost.title}.`, ["Millions", "CPU, ms", "Peak MB"]);
  for (const millions of [5, 50]) {
    await attempt(`short-lived values on ${engine.name}`, () =>
      nodeHost.use(async (sandbox) => {
        await sandbox.load(engine, sourceFor(millions) ?? "");
        const time = await sandbox.call(1, millions * 1_000_000);
        row([String(millions), figure(time), figure(await sandbox.peakMegabytes())]);
      }),
    );
  }
}
