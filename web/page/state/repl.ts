/** The prompt under the console. Like a terminal it takes lines, for the REPL or for a program that is reading. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { machineLifetime } from "./lifetime.ts";
import { busy, dialectInfo, evaluate, giveInput, lisp, reportFailure, wantsInput } from "./session.ts";
import { tabStorage } from "./storage.ts";
import { append } from "./transcript.ts";

const historyLength = 200;
/** A longer paste is handed to the program in one piece. */
const maxEchoedLines = 100;

/** Lines that were entered while the machine was busy; null stands for the end of the input. */
export const typedAhead = machineLifetime.state<(string | null)[]>([]);
/** The lines so far of an entry that is not finished. */
export const unfinished = machineLifetime.state<string[]>([]);

export const prompt = computed(() => {
  const own = dialectInfo.value?.prompt ?? "> ";
  if (wantsInput.value) return "input: ";
  return unfinished.value.length > 0 ? "… ".padStart(own.length) : own;
});

/** Oldest first. It lasts as long as the tab. */
export const history = tabStorage.get("history")?.split("\0") ?? [];

const reading = signal(false);
/** The rest of a paste that a program has begun to read. It is never evaluated. */
const unread = machineLifetime.state<string[]>([]);

export function submit(line: string | null): void {
  typedAhead.value = [...typedAhead.value, line];
}

/** Forgets what was typed and has not been evaluated. */
export function discard(): void {
  typedAhead.value = [];
  unread.value = [];
  unfinished.value = [];
}

/** Line by line, so that each answer stands after the question that it answers. */
function answer(text: string | null): void {
  const lines = text?.split("\n") ?? [];
  const now = lines.splice(0, lines.length > maxEchoedLines ? lines.length : 1).join("\n");
  append([text === null ? { kind: "note", text: "End of input." } : { kind: "answer", text: now }]);
  giveInput(text === null ? null : `${now}\n`);
  unread.value = lines;
}

async function take(line: string | null): Promise<void> {
  if (wantsInput.value) return answer(line);
  if (line === null) return;
  const lines = [...unfinished.value, line];
  const entry = lines.join("\n");
  if (!entry.trim()) return;
  const sameMachine = machineLifetime.watch();
  const open = await lisp.unfinished(entry);
  if (!sameMachine()) return;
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
  if (wantsInput.value && unread.value.length > 0) return answer(unread.value.join("\n"));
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
