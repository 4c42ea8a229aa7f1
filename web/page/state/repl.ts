/** The prompt under the console. Like a terminal it takes lines, for the REPL or for a program that is reading. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { splitEntry, withoutPrompts } from "../dialects/entries.ts";
import { machineLifetime } from "./lifetime.ts";
import { busy, dialectInfo, evaluate, giveInput, lisp, reportFailure, stop, wantsInput } from "./session.ts";
import { tabStorage } from "./storage.ts";
import { append } from "./transcript.ts";
import { syntax } from "./workspace.ts";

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

/** What Stop does: it also forgets the lines that are waiting. */
export function interrupt(): void {
  discard();
  stop();
}

/** Of a pasted transcript, the part that was typed. */
export function typedPart(text: string): string {
  return withoutPrompts(syntax.peek(), text, dialectInfo.peek()?.prompt);
}

/** Line by line, so that each answer stands after the question that it answers. */
function answer(text: string | null): void {
  const lines = text?.split("\n") ?? [];
  const now = lines.splice(0, lines.length > maxEchoedLines ? lines.length : 1).join("\n");
  append([text === null ? { kind: "note", text: "End of input." } : { kind: "answer", text: now }]);
  giveInput(text === null ? null : `${now}\n`);
  unread.value = lines;
}

async function take(submitted: string | null): Promise<void> {
  if (wantsInput.value) return answer(submitted);
  if (submitted === null) return;
  const line = unfinished.value.length > 0 ? submitted : typedPart(submitted);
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
  evaluateEach(splitEntry(syntax.value, entry));
}

/** One after another, so that each form's value follows what the form has printed. */
function evaluateEach([form, ...rest]: string[]): void {
  if (form === undefined) return;
  const { closesAtEnd, errorEndsEntry } = syntax.peek();
  // A REPL that closes every list at the end of the line would cut a form of several lines to pieces.
  const entry = !(closesAtEnd && form.trim().includes("\n"));
  evaluate(form, {
    name: "repl",
    entry,
    onFinished({ errors }) {
      if (!errorEndsEntry || errors.length === 0) evaluateEach(rest);
    },
  });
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
