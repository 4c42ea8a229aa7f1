/** What the console shows. */

import { signal } from "@preact/signals";
import type { Piece } from "../machine/protocol.ts";
import { countLines, Scrollback } from "../machine/scrollback.ts";

/** "entry" is what was typed at the prompt, "answer" what was typed for the program, and "note" the page's own word. */
export type Line = Piece | { kind: "entry" | "answer" | "value" | "note"; text: string };
export type Block = Line & { id: number };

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
    else add({ ...line, text: `${line.text}\n` });
  }
  kept.trim();
  if (droppedLines !== undefined) kept.droppedLines = (kept.droppedLines ?? 0) + droppedLines;
  clearTimeout(calmTimer);
  calmTimer = setTimeout(calm, calmAfter);
  // Drawing a flood at every message could take longer than the next takes to come.
  if (recent <= floodSize || lines.at(-1)?.kind === "note" || performance.now() - publishedAt > floodInterval)
    publish();
}

function add(line: Line): void {
  kept.push({ ...line, id: ++lastId });
  recent++;
}

function stream(kind: "output" | "trace", text: string): void {
  for (let at = 0; at < text.length; ) {
    const last = kept.items.at(-1);
    const open = last?.kind === kind && hasRoom(last.text);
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
  const { items, droppedLines } = kept;
  const flooded = recent > floodSize;
  transcript.value = { blocks: flooded ? lastScreenful(items) : [...items], droppedLines, flooded };
  // The microtask comes after Preact's, so the time that drawing takes is not counted as rest.
  queueMicrotask(() => {
    publishedAt = performance.now();
  });
}

function lastScreenful(blocks: Block[]): Block[] {
  const last = blocks.slice(-floodSize);
  let lines = 0;
  const first = last.findLastIndex((block) => {
    lines += block.kind === "diagnostic" ? 1 : Math.max(countLines(block.text), block.text.length / 80);
    return lines >= blockLines / 2;
  });
  return last.slice(Math.max(first, 0));
}
