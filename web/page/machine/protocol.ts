/** The messages between the page and its worker. They carry plain data only. */

import type { Diagnostic, DialectInfo, LispOptions } from "../../module/types.ts";

export type Command =
  | { kind: "start"; options: LispOptions }
  /** Calls the member of `Lisp` at `path`, so a new method needs no new message. */
  | { kind: "call"; id: number; path: string[]; args: unknown[] }
  /** Answers "input"; null ends the input. */
  | { kind: "feed"; text: string | null };

export type Report =
  /** The worker holds the Web Lock `lock`, if there is one, for as long as it lives. */
  | { kind: "ready"; dialects: readonly DialectInfo[]; lock?: string }
  | { kind: "result"; id: number; value: unknown }
  | { kind: "failure"; id: number; message: string }
  | { kind: "output"; pieces: Piece[]; droppedLines?: number }
  | { kind: "input" }
  | { kind: "crash"; message: string };

export type Piece = { kind: "output" | "trace"; text: string } | { kind: "diagnostic"; diagnostic: Diagnostic };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
