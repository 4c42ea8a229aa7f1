/** The method: warm up, wait until the process is idle, then take the median CPU time of five samples. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Engine } from "./engines.ts";
import { checksumOf, type Program, sourceOf } from "./programs.ts";
import type { Sandbox } from "./sandbox.ts";

export const repetitions = 5;

/** In milliseconds. A call that takes longer is timed once: its noise is small, and four more would take minutes. */
const longestSample = 3000;

export function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? Number.NaN;
}

export function geometricMean(numbers: number[]): number {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}

export function hasProgram(engine: Engine, program: Program): boolean {
  return sourceOf(program, engine.extension, program.size) !== undefined;
}

export async function timeProgram(sandbox: Sandbox, engine: Engine, program: Program, size: number): Promise<number> {
  const expected = checksumOf(program, size, engine.extension);
  await sandbox.load(engine, sourceOf(program, engine.extension, size) ?? "");
  await sandbox.call(1, expected);
  await untilIdle(sandbox);
  let batch = 1;
  let first = await sandbox.call(batch, expected);
  while (first < sandbox.shortestSample) {
    // A sample of 0 says only that the batch was shorter than the clock's grain.
    batch = Math.ceil(batch * Math.min(8, (1.1 * sandbox.shortestSample) / first));
    first = await sandbox.call(batch, expected);
  }
  const samples = [first];
  const wanted = first > longestSample ? 1 : repetitions;
  while (samples.length < wanted) samples.push(await sandbox.call(batch, expected));
  return median(samples) / batch;
}

/** V8 optimises on other threads after the warm-up, and their time would be counted. */
async function untilIdle(sandbox: Sandbox): Promise<void> {
  const interval = 100;
  for (let waited = 0; waited < 20_000; waited += interval) {
    const before = await sandbox.cpuMilliseconds();
    await sleep(interval);
    if ((await sandbox.cpuMilliseconds()) - before < interval / 40) return;
  }
  throw new Error("the process never became idle");
}
