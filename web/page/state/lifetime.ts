/**
 * Says how long each piece of the page's state stays true. There are three lifetimes:
 *
 * - The document's ends when another document opens: an example, a link, a lesson, a file or another draft.
 * - The text's ends with every edit, and with the document's.
 * - The machine's ends with Run, when the worker dies, and with the document's.
 *
 * State that is made with a lifetime's `state` is forgotten when that lifetime ends, and an answer that arrives later
 * is recognised with `watch`. The verdict of Check, for example, belongs to the text:
 *
 *     const verdict = textLifetime.state<Verdict | undefined>(undefined);
 *
 *     const isCurrent = textLifetime.watch();
 *     const found = await check(program.peek());
 *     if (isCurrent()) verdict.value = found;
 */

import { batch, type Signal, signal, untracked } from "@preact/signals";

export class Lifetime {
  private endings = 0;
  private readonly listeners: (() => void)[] = [];

  /** It also ends whenever the `outer` lifetime does. */
  constructor(outer?: Lifetime) {
    outer?.onEnd(() => this.end());
  }

  /** Makes a signal that returns to `initial` at each end. Call it once, at the top level of a module. */
  state<Value>(initial: Value): Signal<Value> {
    const state = signal(initial);
    this.onEnd(() => {
      state.value = initial;
    });
    return state;
  }

  /** Gives a function that tells whether the present lifetime still lasts. */
  watch(): () => boolean {
    const endingsBefore = this.endings;
    return () => this.endings === endingsBefore;
  }

  /** Listeners are called in the order in which they were added, and are never removed. */
  onEnd(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Ends the present lifetime and begins the next. Views see all of its state change at once. */
  end(): void {
    this.endings++;
    batch(() => {
      for (const listener of this.listeners) untracked(listener);
    });
  }
}

export const documentLifetime = new Lifetime();
export const textLifetime = new Lifetime(documentLifetime);
export const machineLifetime = new Lifetime(documentLifetime);
