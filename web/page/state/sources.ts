/**
 * The texts that the machine has been given. A place that the machine reports counts in one of these, and the
 * editor's text may have changed since, so `locate` translates it.
 */

import { computed } from "@preact/signals";
import type { Place } from "../../module/types.ts";
import { countLines } from "../machine/scrollback.ts";
import { machineLifetime } from "./lifetime.ts";
import { relocate, type Span } from "./relocate.ts";
import { textOf } from "./workspace.ts";

/** A file at one time, and the span of it that the machine received. */
interface Source extends Span {
  file: string;
  text: string;
  /** What must be added to the machine's offsets to get those of `text`. */
  shift: number;
}

/** Each may keep a copy of a large file alive. */
const maxForms = 100;

/** Every file of the program, as the machine received it when it started. */
export const givenFiles = machineLifetime.state<Record<string, string>>({});
/** The forms that were evaluated from the editor since then, newest first. */
const givenForms = machineLifetime.state<Source[]>([]);

const sources = computed((): Source[] => [
  ...givenForms.value,
  ...Object.entries(givenFiles.value).map(([file, text]) => ({ file, text, from: 0, to: text.length, shift: 0 })),
]);

/**
 * Records that the machine receives one span of a file, and gives the text to send. In it a blank stands for each
 * character before the span, so that the machine reports the file's own lines and columns.
 */
export function giveForm(file: string, text: string, { from, to }: Span): string {
  const blanks = text.slice(0, from).replace(/[^\n]/gu, " ");
  // An emoji is one column, but two offsets.
  const form = { file, text, from, to, shift: from - blanks.length };
  givenForms.value = [form, ...givenForms.peek()].slice(0, maxForms);
  return blanks + text.slice(from, to);
}

/** Where one of the machine's places lies in its file now. Undefined if that code has been edited or is in no file. */
export function locate(place: Place): Span | undefined {
  const present = textOf(place.file);
  // The versions of a file share its name. If the offsets fit several, the line and the column tell them apart.
  const fitting = sources.value.filter((source) => covers(source, place));
  const source = fitting.length > 1 ? fitting.find((source) => agreesOnPosition(source, place)) : fitting[0];
  if (present === undefined || !source) return undefined;
  return relocate({ from: place.from + source.shift, to: place.to + source.shift }, source.text, present);
}

function covers({ file, from, to, shift }: Source, place: Place): boolean {
  return file === place.file && from <= place.from + shift && place.to + shift <= to;
}

function agreesOnPosition({ text, shift }: Source, place: Place): boolean {
  const before = text.slice(0, place.from + shift);
  const column = [...before.slice(before.lastIndexOf("\n") + 1)].length + 1;
  return column === place.column && countLines(before) + 1 === place.line;
}
