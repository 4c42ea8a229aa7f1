/** Moves along the timeline by whole frames, by watching the register that counts them. */

import { travel } from "../debug/moves.ts";
import { watchpoints } from "../debug/points.ts";
import { lisp, watchStop } from "../state/session.ts";

export const screenAddress = 0xa001_0000;
const frameCounter = { address: screenAddress + 0x4058 };

async function frameCount(): Promise<number> {
  return (await lisp.internal.screenStatus())?.frames ?? 0;
}

export function previousFrame(): void {
  travel(async () => {
    const wasStopped = watchStop();
    const [before, result] = await Promise.all([frameCount(), lisp.debug.lastChange(frameCounter)]);
    // From the middle of a frame, the first move only reaches the frame that is already on show.
    const isSameFrame = before > 1 && (await frameCount()) === before;
    return isSameFrame && !wasStopped() ? lisp.debug.lastChange(frameCounter) : result;
  });
}

export function nextFrame(): void {
  travel(async () => {
    // Both calls are sent before either is awaited, so that a Stop cannot fall between them.
    const [, result] = await Promise.all([
      lisp.debug.setWatchpoints([...watchpoints.peek(), frameCounter]),
      lisp.debug.continue().finally(() => lisp.debug.setWatchpoints(watchpoints.peek())),
    ]);
    return result;
  });
}
