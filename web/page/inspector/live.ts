import { effect } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { interpreter, reportFailure, revision } from "../state/session.ts";

/**
 * Asks the machine a question, and again whenever the machine or one of `inputs` changes.
 * At most one question is under way, so a slow answer never builds a queue.
 */
export function useLive<Answer>(ask: () => Promise<Answer>, inputs: unknown[]): Answer | undefined {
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

  useLayoutEffect(
    () =>
      effect(() => {
        revision.value;
        if (interpreter.value === "ready") queueMicrotask(update);
      }),
    inputs,
  );
  return answer;
}
