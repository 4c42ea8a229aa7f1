/**
 * What the console shows, as a list of blocks: pieces of output, diagnostics, entries and values.
 *
 * When the debugger goes back in time, the blocks that lie in the future are hidden but kept. A burst is output that
 * comes without a pause. A long burst is a flood, of which only the last screenful is drawn until it ends.
 */

import { computed, effect, signal, untracked } from "@preact/signals";
import type { EvalResult } from "../../module/types.ts";
import type { Piece } from "../machine/protocol.ts";
import { countLines, Scrollback } from "../machine/scrollback.ts";
import { moment, now, paused } from "./moment.ts";

/** An "entry" was typed for the REPL, and an "answer" for a program that reads. A "note" is a message from the page. */
export type Line = Piece | { kind: "entry" | "answer" | "value" | "note"; text: string };
/** A block that the program did not write has the `step` at which it appeared, so that going back can hide it. */
export type Block = Line & { id: number; step?: number };

export interface Transcript {
  blocks: Block[];
  droppedLines?: number;
  /** Output is coming faster than anyone can read, so `blocks` has only its end. */
  flooded: boolean;
}

// Small blocks let the browser lay out only what is new.
const blockLines = 100;
const blockCharacters = 4000;
/** A burst of more blocks than this is a flood. */
const floodSize = 20;
/** In milliseconds: how often a flood is drawn, and the pause that ends a burst. */
const floodInterval = 100;
const burstGap = 250;

export const transcript = signal<Transcript>({ blocks: [], flooded: false });

let scrollback = new Scrollback<Block>();
let lastId = 0;
let blocksInBurst = 0;
let publishedAt = 0;
let burstTimer: ReturnType<typeof setTimeout> | undefined;

export function clearTranscript(): void {
  scrollback = new Scrollback();
  endBurst();
}

/** `droppedLines` counts the lines that the worker dropped before these, because there were too many. */
export function append(lines: Line[], droppedLines?: number): void {
  for (const line of lines) {
    if (line.kind === "output" || line.kind === "trace") appendText(line.kind, line.text);
    else if (line.kind === "diagnostic") add(line);
    else add({ ...line, text: `${line.text}\n` }, now());
  }
  scrollback.trim();
  if (droppedLines !== undefined) scrollback.droppedLines = (scrollback.droppedLines ?? 0) + droppedLines;
  clearTimeout(burstTimer);
  burstTimer = setTimeout(endBurst, burstGap);
  // Drawing a flood at every message could take longer than the next takes to come.
  if (blocksInBurst <= floodSize || lines.at(-1)?.kind === "note" || performance.now() - publishedAt > floodInterval)
    publish();
}

/** Shows the result of an entry that was evaluated in a paused program. It is not part of that program's output. */
export function appendFrameResult({ output, errors, value, ended }: EvalResult): void {
  if (output) add({ kind: "output", text: output }, now());
  for (const diagnostic of errors) add({ kind: "diagnostic", diagnostic: { ...diagnostic, step: 0 } }, now());
  append(value && ended !== "stopped" ? [{ kind: "value", text: value }] : []);
}

/** The blocks without those that lie in the machine's future. */
function withoutFuture(blocks: Block[]): Block[] {
  const { written = 0, writtenAtEnd = 0 } = moment.peek() ?? {};
  // The machine counts its output in units: one for each character and one for each diagnostic.
  let hiddenUnits = writtenAtEnd - written;
  if (!paused.peek() && hiddenUnits === 0) return blocks;
  const present: Block[] = [];
  for (const block of blocks.toReversed()) {
    if (block.step !== undefined) {
      if (block.step <= now()) present.push(block);
    } else if (block.kind === "diagnostic") {
      if (hiddenUnits-- <= 0) present.push(block);
    } else {
      if (hiddenUnits <= 0) present.push(block);
      else if (hiddenUnits < block.text.length) present.push({ ...block, text: block.text.slice(0, -hiddenUnits) });
      hiddenUnits -= block.text.length;
    }
  }
  return present.reverse();
}

export function dropFuture(): void {
  const present = withoutFuture(scrollback.items);
  scrollback = Object.assign(new Scrollback<Block>(), { droppedLines: scrollback.droppedLines });
  for (const block of present) scrollback.push(block);
}

function add(line: Line, step?: number): void {
  scrollback.push({ ...line, id: ++lastId, step });
  blocksInBurst++;
}

function appendText(kind: "output" | "trace", text: string): void {
  for (let at = 0; at < text.length; ) {
    const last = scrollback.items.at(-1);
    const open = last?.kind === kind && last.step === undefined && hasRoom(last.text);
    const end = blockEnd(text, at, blockLines - (open ? countLines(last.text) : 0));
    if (open) scrollback.extend(text.slice(at, end));
    else add({ kind, text: text.slice(at, end) });
    at = end;
  }
}

/** Whether more text may join a block. Blocks end at line ends, except within a very long line. */
function hasRoom(text: string): boolean {
  if (!text.endsWith("\n")) return text.length < 2 * blockCharacters;
  return text.length < blockCharacters && countLines(text) < blockLines;
}

/** Where a block that starts at `from` ends: after a line if possible, and never inside a surrogate pair. */
function blockEnd(text: string, from: number, lines: number): number {
  const window = text.slice(from, from + blockCharacters);
  let end = 0;
  for (let line = 0; line < Math.max(lines, 1); line++) {
    const next = window.indexOf("\n", end) + 1;
    if (!next) break;
    end = next;
  }
  return from + (end || window.replace(/(?<=.)[\ud800-\udbff]$/s, "").length);
}

function endBurst(): void {
  blocksInBurst = 0;
  publish();
}

function publish(): void {
  const { droppedLines } = scrollback;
  const items = withoutFuture(scrollback.items);
  const flooded = blocksInBurst > floodSize;
  transcript.value = { blocks: flooded ? lastScreenful(items) : [...items], droppedLines, flooded };
  // This microtask runs after Preact has drawn, so the interval until the next drawing leaves the page time to respond.
  queueMicrotask(() => {
    publishedAt = performance.now();
  });
}

/** About how many rows a text takes in the console. */
export function roughRows(text: string): number {
  return Math.max(countLines(text), Math.ceil(text.length / 80));
}

function lastScreenful(blocks: Block[]): Block[] {
  const last = blocks.slice(-floodSize);
  let lines = 0;
  const first = last.findLastIndex((block) => {
    lines += block.kind === "diagnostic" ? 1 : roughRows(block.text);
    return lines >= blockLines / 2;
  });
  return last.slice(Math.max(first, 0));
}

/** It stays false while a program simply runs, so that only `append` decides how often the console is drawn then. */
const momentIfRewound = computed(() => {
  const { state, written, writtenAtEnd } = moment.value ?? {};
  return (state === "paused" || written !== writtenAtEnd) && moment.value;
});

effect(() => {
  momentIfRewound.value;
  untracked(publish);
});
