/** What a row of the tree says at a given step. */

import type { Call } from "../../module/recording.ts";
import type { Shown } from "../../module/types.ts";
import { shortened } from "../diagram/text.ts";
import { formatCount, plural } from "../ui/format.ts";
import type { Row } from "./tree.ts";

/** A stretch of text, in the colour of its type. */
export interface Word {
  text: string;
  type?: Shown["type"];
}

export type Phase = "future" | "waiting" | "over";

export function phaseOf({ id, end }: Call, step: number): Phase {
  if (step < id) return "future";
  return step < end ? "waiting" : "over";
}

export function textOf(words: Word[]): string {
  return words.map(({ text }) => text).join("");
}

function wordOf({ text, type }: Shown, longest: number): Word {
  return { text: shortened(text, longest), type };
}

/** The call with its arguments, such as `(FIB 8)`, or what a gap stands for. Values are cut to `longest` letters. */
export function headOf({ kind, call, count }: Row, longest: number): Word[] {
  if (kind === "earlier") return [{ text: "… earlier calls" }];
  if (kind === "later") return [{ text: `… ${count ? plural(count, "more call") : "more calls"}` }];
  if (kind === "callers") return [{ text: `… ${count ? plural(count, "call") : "calls"} further out` }];
  const leftOut = call.argumentCount - call.arguments.length;
  return [
    { text: `(${shortened(call.name, longest)}` },
    ...call.arguments.flatMap((value) => [{ text: " " }, wordOf(value, longest)]),
    { text: leftOut > 0 ? ` … ${formatCount(leftOut)} more)` : ")" },
  ];
}

/** How a call ended, such as `⇒ 21`, as far as that is known at the step. */
export function endingOf({ kind, call }: Row, step: number, longest: number): Word[] {
  if (kind !== "call") return [];
  if (step < call.end) return [{ text: "⇒ ?", type: "unbound" }];
  if (call.result) return [{ text: "⇒ ", type: "unbound" }, wordOf(call.result, longest)];
  if (call.outcome === "failed") return [{ text: "✕ error", type: "error" }];
  return [{ text: call.outcome === "abandoned" ? "left early" : "unfinished", type: "unbound" }];
}

/** The message of the error that the call has met, once it is over. */
export function errorOf({ kind, call }: Row, step: number): string {
  return kind === "call" && step >= call.end ? call.error : "";
}

/** The whole row in words, for a screen reader and a tooltip. */
export function describe(row: Row, step: number): string {
  const head = textOf(headOf(row, Infinity));
  if (row.kind !== "call") return head;
  const state = {
    future: `${head}, not called yet`,
    waiting: `${head}, in progress`,
    over: `${head} ${textOf(endingOf(row, step, Infinity))}`,
  }[phaseOf(row.call, step)];
  return [state, row.call.tail && "tail call", errorOf(row, step)].filter(Boolean).join(", ");
}
