/** What a newcomer meets: a line that says what this is, and a program that has already run. */

import { effect, signal, untracked } from "@preact/signals";
import { address } from "./address.ts";
import { typedAhead } from "./repl.ts";
import { busy, interpreter, run } from "./session.ts";
import { browserStorage } from "./storage.ts";
import { storedVersions } from "./versions.ts";
import { isDraft, isEdited, program } from "./workspace.ts";

/** The greeting is for those who have neither closed it, nor written anything, nor opened a lesson. */
export const showsGreeting = signal(
  !browserStorage.get("greeted") && !browserStorage.get("tutorial") && storedVersions().length === 0,
);

export function closeGreeting(): void {
  browserStorage.set("greeted", "yes");
  showsGreeting.value = false;
}

effect(() => {
  if (address.value.hash.startsWith("tutorial")) showsGreeting.value = false;
});

/**
 * Runs the starter program as soon as the interpreter has loaded, unless the visitor does something first.
 * It never runs a draft or a link, which could loop, wait for input or be someone else's.
 */
export function runStarter(): void {
  if (address.peek().hash !== "" || !isDraft.peek() || isEdited.peek()) return;
  const [starter, entries] = [program.peek(), typedAhead.peek()];
  const stopWaiting = effect(() => {
    const interrupted = program.value !== starter || typedAhead.value !== entries || busy.value;
    if (!interrupted && interpreter.value !== "ready") return;
    stopWaiting();
    if (!interrupted) untracked(run);
  });
}
