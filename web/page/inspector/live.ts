import { effect } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { interpreter, reportFailure, revision } from "../state/session.ts";

/**
 * Asks the machine a question, and again whenever the machine or one of `inputs` changes.
 * At most one question is under way, so a slow answer never builds a queue.
 */
export function useLive<Answer>(ask: () => Promise<Answer>, inputs: unknown[]): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const line = useRef({ ask, asking: false, stale: false }).current;
  line.ask = ask;

  async function update(): Promise<void> {
    line.stale = true;
    if (line.asking) return;
    line.asking = true;
    while (line.stale && interpreter.peek() === "ready") {
      line.stale = false;
      await line.ask().then(setAnswer, reportFailure);
    }
    line.asking = false;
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
