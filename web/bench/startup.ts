import type { Engine } from "./engines.ts";
import { median, repetitions } from "./measure.ts";
import { attempt, figure, table } from "./report.ts";
import type { Host } from "./sandbox.ts";

/** Prints the time from importing the module, in a new process, to the value of a first expression. */
export async function measureStartup(host: Host, engines: Engine[]) {
  const row = table(`Start-up in ${host.title}: from the import to a first value.`, ["Engine", "Wall, ms"], 12);
  for (const engine of engines) {
    const times: number[] = [];
    await attempt(`start-up of ${engine.name}`, async () => {
      while (times.length < repetitions) times.push(await host.use((sandbox) => sandbox.load(engine, "1")));
      row([engine.name, figure(median(times))]);
    });
  }
}
