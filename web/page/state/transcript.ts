/** What the console shows. */

import { computed, effect, signal, untracked } from "@preact/signals";
import type { EvalResult } from "../../module/types.ts";
import type { Piece } from "../machine/protocol.ts";
import { countLines, Scrollback } from "../machine/scrollback.ts";
import { moment, now, paused } from "./moment.ts";

/** "entry" is what was typed at the prompt, "answer" what was typed for the program, and "note" the page's own word. */
export type Line = Piece | { kind: "entry" | "answer" | "value" | "note"; text: string };
/** What the program did not write itself has the `step` at which it appeared. */
export type Block = Line & { id: number; step?: number };

export interface Transcript {
  blocks: Block[];
  droppedLines?: number;
  /** Output is coming faster than anyone can read, so only its end is shown until it calms down. */
  flooded: boolean;
}

// Small blocks let the browser lay out only what is new.
const blockLines = 100;
const blockCharacters = 4000;
/** More new blocks than this without a pause are a flood. */
const floodSize = 20;
const floodInterval = 100;
const calmAfter = 250;

export const transcript = signal<Transcript>({ blocks: [], flooded: false });

let kept = new Scrollback<Block>();
let lastId = 0;
/** The blocks added since output was last calm. */
let recent = 0;
let publishedAt = 0;
let calmTimer: ReturnType<typeof setTimeout> | undefined;

export function clearTranscript(): void {
  kept = new Scrollback();
  calm();
}

/** `droppedLines` says that the worker has already dropped output, and so everything older. */
export function append(lines: Line[], droppedLines?: number): void {
  for (const line of lines) {
    if (line.kind === "output" || line.kind === "trace") stream(line.kind, line.text);
    else if (line.kind === "diagnostic") add(line);
    else add({ ...line, text: `${line.text}\n` }, now());
  }
  kept.trim();
  if (droppedLines !== undefined) kept.droppedLines = (kept.droppedLines ?? 0) + droppedLines;
  clearTimeout(calmTimer);
  calmTimer = setTimeout(calm, calmAfter);
  // Drawing a flood at every message could take longer than the next takes to come.
  if (recent <= floodSize || lines.at(-1)?.kind === "note" || performance.now() - publishedAt > floodInterval)
    publish();
}

/** Shows the result of an entry in a paused program, which is no part of what the program writes. */
export function appendAside({ output, errors, value, ended }: EvalResult): void {
  if (output) add({ kind: "output", text: output }, now());
  for (const diagnostic of errors) add({ kind: "diagnostic", diagnostic: { ...diagnostic, step: 0 } }, now());
  append(value && ended !== "stopped" ? [{ kind: "value", text: value }] : []);
}

/** The blocks without those that lie in the machine's future. */
function untilNow(blocks: Block[]): Block[] {
  const { written = 0, writtenAtEnd = 0 } = moment.peek() ?? {};
  let unwritten = writtenAtEnd - written;
  if (!paused.peek() && unwritten === 0) return blocks;
  const present: Block[] = [];
  for (const block of blocks.toReversed()) {
    if (block.step !== undefined) {
      if (block.step <= now()) present.push(block);
    } else if (block.kind === "diagnostic") {
      if (unwritten-- <= 0) present.push(block);
    } else {
      if (unwritten <= 0) present.push(block);
      else if (unwritten < block.text.length) present.push({ ...block, text: block.text.slice(0, -unwritten) });
      unwritten -= block.text.length;
    }
  }
  return present.reverse();
}

export function dropFuture(): void {
  const present = untilNow(kept.items);
  kept = Object.assign(new Scrollback<Block>(), { droppedLines: kept.droppedLines });
  for (const block of present) kept.push(block);
}

function add(line: Line, step?: number): void {
  kept.push({ ...line, id: ++lastId, step });
  recent++;
}

function stream(kind: "output" | "trace", text: string): void {
  for (let at = 0; at < text.length; ) {
    const last = kept.items.at(-1);
    const open = last?.kind === kind && last.step === undefined && hasRoom(last.text);
    const end = blockEnd(text, at, blockLines - (open ? countLines(last.text) : 0));
    if (open) kept.extend(text.slice(at, end));
    else add({ kind, text: text.slice(at, end) });
    at = end;
  }
}

/** A block ends with a line, unless that line is very long. */
function hasRoom(text: string): boolean {
  if (!text.endsWith("\n")) return text.length < 2 * blockCharacters;
  return text.length < blockCharacters && countLines(text) < blockLines;
}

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

function calm(): void {
  recent = 0;
  publish();
}

function publish(): void {
  const { droppedLines } = kept;
  const items = untilNow(kept.items);
  const flooded = recent > floodSize;
  transcript.value = { blocks: flooded ? lastScreenful(items) : [...items], droppedLines, flooded };
  // The microtask comes after Preact's, so the time that drawing takes is not counted as rest.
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

/** Stays the same while the machine runs at the end of its timeline, when `append` alone decides when to draw. */
const standpoint = computed(() => {
  const { state, written, writtenAtEnd } = moment.value ?? {};
  return (state === "paused" || written !== writtenAtEnd) && moment.value;
});

effect(() => {
  standpoint.value;
  untracked(publish);
});
