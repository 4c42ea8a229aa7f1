/** The prompt under the console. Like a terminal it takes lines, for the REPL or for a program that is reading. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { busy, dialectInfo, evaluate, generation, giveInput, lisp, reportFailure, wantsInput } from "./session.ts";
import { tabStorage } from "./storage.ts";
import { append } from "./transcript.ts";

const historyLength = 200;

/** Lines that were entered while the machine was busy; null stands for the end of the input. */
export const typedAhead = signal<(string | null)[]>([]);
/** The lines so far of an entry that is not finished. */
export const unfinished = signal<string[]>([]);

export const prompt = computed(() => {
  const own = dialectInfo.value?.prompt ?? "> ";
  if (wantsInput.value) return "input: ";
  return unfinished.value.length > 0 ? "… ".padStart(own.length) : own;
});

/** Oldest first. It lasts as long as the tab. */
export const history = tabStorage.get("history")?.split("\0") ?? [];

const reading = signal(false);

export function submit(line: string | null): void {
  typedAhead.value = [...typedAhead.value, line];
}

/** Forgets what was typed and has not been evaluated. */
export function discard(): void {
  typedAhead.value = [];
  unfinished.value = [];
}

async function take(line: string | null): Promise<void> {
  if (wantsInput.value) {
    append([line === null ? { kind: "note", text: "End of input." } : { kind: "answer", text: line }]);
    return giveInput(line === null ? null : `${line}\n`);
  }
  if (line === null) return;
  const lines = [...unfinished.value, line];
  const entry = lines.join("\n");
  if (!entry.trim()) return;
  const open = await lisp.unfinished(entry);
  append([{ kind: "entry", text: prompt.value + line.replaceAll("\n", `\n${" ".repeat(prompt.value.length)}`) }]);
  unfinished.value = open ? lines : [];
  if (open) return;
  remember(entry);
  evaluate(entry, { name: "repl", entry: true });
}

function remember(entry: string): void {
  if (history.at(-1) !== entry) history.push(entry);
  history.splice(0, history.length - historyLength);
  tabStorage.set("history", history.join("\0"));
}

effect(() => {
  const [line, ...later] = typedAhead.value;
  if (line === undefined || reading.value || (busy.value && !wantsInput.value)) return;
  reading.value = true;
  typedAhead.value = later;
  untracked(() => take(line))
    .catch(reportFailure)
    .finally(() => {
      reading.value = false;
    });
});

effect(() => {
  generation.value;
  unfinished.value = [];
});
