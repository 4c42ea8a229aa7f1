import type { Browser } from "@playwright/test";
import type { Engine } from "./engines.ts";

/** A process of its own for one engine and one program, so that nothing measured earlier warms or burdens it. */
export interface Sandbox {
  /** In milliseconds. Quicker calls are timed in batches, or the grain of the CPU clock would show. */
  shortestSample: number;
  /** Starts the engine and evaluates the source. Returns the milliseconds that this took on the wall clock. */
  load(engine: Engine, source: string): Promise<number>;
  /** Calls `bench` so many times, checking each result. Returns the CPU milliseconds of all the calls. */
  call(times: number, checksum: number): Promise<number>;
  /** Of all the process's threads, so far. */
  cpuMilliseconds(): Promise<number>;
}

export interface Host<Kind extends Sandbox = Sandbox> {
  title: string;
  /** A browser also has the whole page. */
  playground?: { browser: Browser; url: string };
  use<Result>(work: (sandbox: Kind) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}
