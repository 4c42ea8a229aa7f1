/** Finds how much of a text that has run still means the same after edits. Blanks and comments make no difference. */

import { type Token, tokenize } from "../dialects/lexer.ts";
import type { Syntax } from "../dialects/syntax.ts";

export interface Unchanged {
  /** Whether the whole text means the same. */
  whole: boolean;
  /** Where an offset of the old text is now. Undefined from the first change on. */
  forward(offset: number, side: "from" | "to"): number | undefined;
  /** Where a token of the new text began in the old one. */
  backward(from: number): number | undefined;
}

/** A longer text is not compared at each key. */
const maxCompared = 100_000;

export function unchangedPart(syntax: Syntax, before: string, after: string): Unchanged {
  if (before === after) return { whole: true, forward: (offset) => offset, backward: (from) => from };
  const moved = { from: new Map<number, number>(), to: new Map<number, number>() };
  const origins = new Map<number, number>();
  let whole = false;
  if (after.length <= maxCompared) {
    const [older, newer] = [codeOf(syntax, before), codeOf(syntax, after)];
    for (;;) {
      const [old, now] = [older.next().value, newer.next().value];
      whole = !old && !now;
      if (!old || !now || before.slice(old.from, old.to) !== after.slice(now.from, now.to)) break;
      moved.from.set(old.from, now.from);
      moved.to.set(old.to, now.to);
      origins.set(now.from, old.from);
    }
  }
  return { whole, forward: (offset, side) => moved[side].get(offset), backward: (from) => origins.get(from) };
}

export function isCode(text: string, { kind, from, to }: Token): boolean {
  return kind !== "comment" && text.slice(from, to).trim() !== "";
}

function* codeOf(syntax: Syntax, text: string): Generator<Token, undefined> {
  for (const token of tokenize(syntax, text)) if (isCode(text, token)) yield token;
}
