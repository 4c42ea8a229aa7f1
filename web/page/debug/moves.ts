/** Moving along the timeline: by a step, to a step, and in slow motion. */

import { computed, effect, signal } from "@preact/signals";
import type { MoveResult, Target } from "../../module/debug-types.ts";
import { machineLifetime } from "../state/lifetime.ts";
import { moment, paused } from "../state/moment.ts";
import { notify } from "../state/notices.ts";
import { busy, generation, lisp, outdated, perform, reportFailure, run, wantsInput } from "../state/session.ts";

/** In steps a second. */
export const speed = signal(4);
export const playing = signal(false);
/** Where the timeline's handle has been dragged to, until the machine is there. */
export const soughtStep = machineLifetime.state<number | undefined>(undefined);

export const running = computed(() => moment.value?.state === "running" || wantsInput.value);
export const hasPast = computed(() => {
  const { step = 0, first = 0, last = 0 } = moment.value ?? {};
  return step > first || (!paused.value && last > first);
});

export function pause(): void {
  playing.value = false;
  if (busy.peek()) lisp.debug.pause().catch(reportFailure);
}

/** Moves wait their turn, so whether one is still possible is decided only then. */
function move(possible: () => boolean, go: () => Promise<MoveResult>): Promise<void> {
  return perform(async () => (possible() ? go() : undefined));
}

function forward(name: "step" | "over" | "out" | "continue"): Promise<void> {
  return move(
    () => paused.peek(),
    () => lisp.internal.goPastTrivial(name),
  );
}

/** Pauses a running program, and then moves along its timeline. */
export function travel(go: () => Promise<MoveResult>): Promise<void> {
  playing.value = false;
  if (running.peek()) pause();
  return move(() => moment.peek() !== undefined, go);
}

function stepOrStart(): Promise<void> {
  const idle = !busy.peek() && (!paused.peek() || outdated.peek());
  return idle ? run(lisp.debug.start) : forward("step");
}

export function step(): void {
  playing.value = false;
  if (running.peek()) pause();
  else stepOrStart();
}

export function resume(name: "over" | "out" | "continue"): void {
  playing.value = false;
  forward(name);
}

export function back(): void {
  travel(() => lisp.internal.goPastTrivial("back"));
}

/** A drag asks for more steps than the machine can visit, so only the latest wish is granted. */
export async function seek(wanted: number): Promise<void> {
  const underWay = soughtStep.peek() !== undefined;
  soughtStep.value = wanted;
  if (underWay) return;
  const sameMachine = machineLifetime.watch();
  for (let reached = -1; reached !== soughtStep.peek(); ) {
    reached = soughtStep.peek() as number;
    await travel(() => lisp.debug.seek(reached));
    if (!sameMachine()) return;
  }
  soughtStep.value = undefined;
}

export function goToLastChange(target: Target, name: string): void {
  travel(async () => {
    const result = await lisp.debug.lastChange(target);
    if (result.moment.reason !== "change" && result.ended !== "stopped")
      notify({ topic: "change", text: `${name} did not change before this step.` });
    return result;
  });
}

let latestPlay = 0;

/** Steps at the chosen speed until the program ends, or pauses for a reason of its own. */
export async function play(): Promise<void> {
  const own = ++latestPlay;
  const first = stepOrStart();
  playing.value = true;
  await first;
  const machine = generation.peek();
  const wanted = () => own === latestPlay && playing.peek() && machine === generation.peek();
  while (wanted() && moment.peek()?.reason === "step") {
    await new Promise((resolve) => setTimeout(resolve, 1000 / speed.peek()));
    if (wanted()) await forward("step");
  }
  if (own === latestPlay) playing.value = false;
}

const past = computed(() => moment.value?.past);

effect(() => {
  if (past.value !== "dropped") return;
  notify({ topic: "history", text: "This run is too long to remember whole, so its oldest steps have been dropped." });
});
