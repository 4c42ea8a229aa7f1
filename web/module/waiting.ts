/** The ways in which an evaluation gives the thread back. Nothing here outlives its wait, so Node can exit. */

/** Waits for one turn of the event loop. It uses no timer, because browsers delay nested timers by 4 ms. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** A timer set for longer than this fires at once. */
const longestTimer = 2 ** 31 - 1;

/** One wait at a time, which somebody else can cut short. */
export class Waiter {
  /** Ends the present wait, if there is one. */
  wake: () => void = () => {};

  until(work: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.wake = () => resolve(undefined);
      work.then(resolve, reject);
    });
  }

  async sleep(milliseconds: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await this.until(
      new Promise((resolve) => {
        timer = setTimeout(resolve, Math.min(Math.ceil(milliseconds), longestTimer));
      }),
    );
    clearTimeout(timer);
  }
}
