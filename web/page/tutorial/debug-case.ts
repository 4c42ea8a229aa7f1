/** Loads one case of an exercise into the debugger. */

import type { MoveResult } from "../../module/debug-types.ts";
import { optionsFor } from "../formats/settings.ts";
import { frontPane } from "../state/layout.ts";
import { supplyInput } from "../state/repl.ts";
import { lisp, run, watchStop } from "../state/session.ts";
import { givenFiles } from "../state/sources.ts";
import { append } from "../state/transcript.ts";
import { program } from "../state/workspace.ts";
import type { Case } from "./data.ts";
import { inputOf } from "./tutor.ts";

/** Bounds the search for the step at which the case enters the reader's code. */
const maxMoves = 500;

/** Pauses where the case first calls the reader's code. If it calls none of that, it pauses at the program's start. */
export function debugCase(trial: Case, callsProgram: boolean): void {
  const calls = callsProgram ? trial.steps.flatMap(({ code }) => code || []).join("\n") : "";
  const lines = inputOf(trial).split("\n").slice(0, -1);
  frontPane.value = "code";
  run(async (source, { name }) => {
    const text = calls ? `${source}\n${calls}` : source;
    givenFiles.value = { ...givenFiles.peek(), [name]: text };
    const wasStopped = watchStop();
    append([{ kind: "note", text: describe(calls, lines) }]);
    supplyInput(lines);
    // Both calls are sent before either is awaited, so that a Stop cannot fall between them.
    const reset = lisp.reset(optionsFor(trial.settings, program.peek().dialect));
    const [, first] = await Promise.all([reset, lisp.debug.start(text, { name })]);
    return calls ? enterCase(first, source.length, wasStopped) : first;
  });
}

function describe(calls: string, lines: string[]): string {
  const input = lines.length > 0 ? `, with the input ${lines.join(" and ")}` : "";
  return `Debugging ${calls.replaceAll("\n", " ") || "your program"}${input}. Press Step to go on.`;
}

/** Passes over the reader's own top-level forms, which end at the offset `end`, and steps into the case's first call. */
async function enterCase(first: MoveResult, end: number, wasStopped: () => boolean): Promise<MoveResult> {
  let result = first;
  let reachedCase = false;
  for (let moves = 0; moves < maxMoves && result.ended === "paused" && !wasStopped(); moves++) {
    const { place, value } = result.moment;
    const inCase = place !== undefined && place.from > end;
    if (reachedCase && !inCase) return result;
    reachedCase ||= inCase;
    result = await (inCase || value ? lisp.debug.step() : lisp.debug.over());
  }
  return wasStopped() ? { ...result, ended: "stopped" } : lisp.debug.seek(first.moment.step);
}
