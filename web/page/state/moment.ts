/** Where the machine is on its timeline. state/session.ts keeps this up to date. */

import { computed } from "@preact/signals";
import type { Moment } from "../../module/debug-types.ts";
import { machineLifetime } from "./lifetime.ts";

/** Undefined on a machine that has done nothing yet. */
export const moment = machineLifetime.state<Moment | undefined>(undefined);
export const paused = computed(() => moment.value?.state === "paused");
/** The frame in which the REPL evaluates while paused; 0 is the innermost. */
export const chosenFrame = machineLifetime.state(0);

/** The present as a point on the timeline. Unless the machine is paused at its step, that is halfway to the next. */
export function now(): number {
  const { step = 0, state } = moment.peek() ?? {};
  return state === "paused" ? step : step + 0.5;
}
