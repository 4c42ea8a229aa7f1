/** Sends keys and the pointer to the machine. */

import { effect } from "@preact/signals";
import { machineLifetime } from "../state/lifetime.ts";
import { busy, changeMachine, lisp, reportFailure, revision } from "../state/session.ts";
import { lastingPress } from "../ui/hold-button.tsx";

export const namedKeys = { ArrowLeft: 1, ArrowRight: 2, ArrowUp: 3, ArrowDown: 4, Backspace: 8, Enter: 13 };

/** The code that the screen gives for a key, if it takes that key. */
export function codeOf(key: string): number | undefined {
  return [...key].length === 1 ? key.codePointAt(0) : namedKeys[key as keyof typeof namedKeys];
}

type Button = number | "pointer";

/** For each button that is down, a promise that it has been down for long enough. */
const held = new Map<Button, Promise<void>>();
/** The machine takes no input while it is in the past. These releases wait for its return to the present. */
const refusedReleases = new Set<Button>();
let pointer = { x: -1, y: -1 };

async function send(button: Button, down: boolean): Promise<void> {
  refusedReleases.delete(button);
  const call = button === "pointer" ? lisp.setPointer(pointer.x, pointer.y, down) : lisp.setKey(button, down);
  // While a program runs the page keeps looking anyway.
  const taken = await (busy.peek() || !down ? call : changeMachine(call)).catch(reportFailure);
  if (taken === false && !down) refusedReleases.add(button);
}

export function press(button: Button): void {
  held.set(button, lastingPress(send(button, true)));
}

export async function release(button: Button): Promise<void> {
  const thisPress = held.get(button);
  await thisPress;
  if (!thisPress || held.get(button) !== thisPress) return; // It has been released already, or pressed again.
  held.delete(button);
  send(button, false);
}

export function releaseAll(): void {
  for (const button of held.keys()) release(button);
}

export function movePointer(x: number, y: number): void {
  if (x === pointer.x && y === pointer.y) return;
  pointer = { x, y };
  // A finger leaves the screen as it lifts. Its tap must last, so the release reports that it has left.
  if (x >= 0 || !held.has("pointer")) send("pointer", held.has("pointer"));
}

// A fresh machine has nothing pressed, and may have no screen.
machineLifetime.onEnd(() => {
  held.clear();
  refusedReleases.clear();
  pointer = { x: -1, y: -1 };
});

effect(() => {
  revision.value;
  if (busy.peek()) for (const button of [...refusedReleases]) send(button, false);
});
