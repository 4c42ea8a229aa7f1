/** Finds the first causes among the console's blocks, which are what the reader should see. */

import type { Diagnostic } from "../../module/types.ts";
import { followsOn, severityOf } from "../machine/diagnostics.ts";
import type { Block } from "../state/transcript.ts";

export interface Row {
  block: Block;
  /** The diagnostics straight after the block that come from a slip which has been explained. */
  followOns: Diagnostic[];
}

export function withFollowOns(blocks: Block[]): Row[] {
  const rows: Row[] = [];
  for (const block of blocks) {
    const last = rows.at(-1);
    if (block.kind === "diagnostic" && followsOn(block.diagnostic) && last?.block.kind === "diagnostic") {
      last.followOns.push(block.diagnostic);
    } else rows.push({ block, followOns: [] });
  }
  return rows;
}

/**
 * The index of the row to read first, or -1. It is the first error since the visitor last typed something, or else a
 * diagnostic near the end. Hints just before it often say why, so they come with it.
 */
export function firstCause(rows: Row[]): number {
  const start = rows.findLastIndex(({ block }) => block.kind === "entry" || block.kind === "answer") + 1;
  const find = (from: number, test: (diagnostic: Diagnostic) => boolean) =>
    rows.findIndex(({ block }, index) => index >= from && block.kind === "diagnostic" && test(block.diagnostic));
  let first = find(start, (diagnostic) => severityOf(diagnostic) === "error");
  if (first < 0) first = find(Math.max(start, rows.length - 2), () => true);
  while (rows[first - 1]?.block.kind === "diagnostic") first--;
  return first;
}
