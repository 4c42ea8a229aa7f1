import { useRef } from "preact/hooks";
import { useLive } from "../inspector/live.ts";
import { paused } from "../state/moment.ts";
import { busy } from "../state/session.ts";

/** While a program runs, the wait between two questions is this many times as long as the last answer took. */
const waitFactor = 20;
/** In milliseconds. */
const shortestWait = 200;

/** Like useLive, for questions that walk the whole heap and would slow a running program down. */
export function useLiveThrottled<Answer>(ask: () => Promise<Answer>, inputs: unknown[]): Answer | undefined {
  const took = useRef(0);
  return useLive(async () => {
    const due = performance.now() + Math.max(shortestWait, waitFactor * took.current);
    while (busy.peek() && !paused.peek() && performance.now() < due) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    const began = performance.now();
    const answer = await ask();
    took.current = performance.now() - began;
    return answer;
  }, inputs);
}
