import { effect } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { moment, paused } from "../state/moment.ts";
import { busy, interpreter, reportFailure, revision } from "../state/session.ts";

/** A program that has taken so many steps since the last question is computing, and not mostly waiting. */
const stepsOfComputing = 100_000;
/** In milliseconds. Nobody can read a table that changes faster, and drawing it slows the program down. */
const intervalWhileComputing = 400;

/**
 * Asks the machine a question, and again whenever the machine or one of `inputs` changes.
 * At most one question is under way, so a slow answer never builds a queue.
 * A `costly` view follows a program that is computing less often.
 */
export function useLive<Answer>(
  ask: () => Promise<Answer>,
  inputs: unknown[],
  { costly = false } = {},
): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const request = useRef({ ask, asking: false, stale: false }).current;
  request.ask = ask;

  async function update(): Promise<void> {
    request.stale = true;
    if (request.asking) return;
    request.asking = true;
    while (request.stale && interpreter.peek() === "ready") {
      request.stale = false;
      await request.ask().then(setAnswer, reportFailure);
    }
    request.asking = false;
  }

  useLayoutEffect(() => {
    let asked: Time | undefined;
    return effect(() => {
      revision.value;
      const now = { clock: performance.now(), step: moment.peek()?.step ?? 0 };
      if (interpreter.value !== "ready" || (costly && asked && isTooSoon(asked, now))) return;
      asked = now;
      queueMicrotask(update);
    });
  }, inputs);
  return answer;
}

interface Time {
  clock: number;
  step: number;
}

function isTooSoon(asked: Time, now: Time): boolean {
  const isComputing = busy.peek() && !paused.peek() && now.step - asked.step >= stepsOfComputing;
  return isComputing && now.clock - asked.clock < intervalWhileComputing;
}
