import type { Answer } from "../../module/recording.ts";

/** Asks a question about the recorded run until it has been answered. */
export function answer<Value>(ask: () => Answer<Value>): Value {
  for (;;) {
    const { done, value } = ask();
    if (done) return value as Value;
  }
}
