/**
 * What happens to the lines that are typed under the console. As in a terminal, a line goes to the program if that is
 * reading, waits if the machine is busy, and is otherwise evaluated. An entry is one or more lines that hold whole forms.
 */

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

/** Taking a line needs an answer from the worker, and the next line must wait for that. */
const takingLine = signal(false);
/** The rest of a paste that a program has begun to read. It is never evaluated. */
const restOfPaste = machineLifetime.state<string[]>([]);

export function submit(line: string | null): void {
  typedAhead.value = [...typedAhead.value, line];
}

/** Keeps lines for the program to read. Unlike typed ones, they are never evaluated. */
export function supplyInput(lines: string[]): void {
  restOfPaste.value = lines;
}

/** Forgets what was typed and has not been evaluated. */
export function discard(): void {
  typedAhead.value = [];
  restOfPaste.value = [];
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

/** Gives the program one line of a paste at a time, so that the console shows each answer after its question. */
function answer(text: string | null): void {
  const lines = text?.split("\n") ?? [];
  const now = lines.splice(0, lines.length > maxEchoedLines ? lines.length : 1).join("\n");
  append([text === null ? { kind: "note", text: "End of input." } : { kind: "answer", text: now }]);
  giveInput(text === null ? null : `${now}\n`);
  restOfPaste.value = lines;
}

async function takeLine(submitted: string | null): Promise<void> {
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
  if (wantsInput.value && restOfPaste.value.length > 0) return answer(restOfPaste.value.join("\n"));
  const [line, ...later] = typedAhead.value;
  if (line === undefined || takingLine.value || (busy.value && !wantsInput.value)) return;
  takingLine.value = true;
  typedAhead.value = later;
  untracked(() => takeLine(line))
    .catch(reportFailure)
    .finally(() => {
      takingLine.value = false;
    });
});
