/** Underlines: the machine's diagnostics, and characters that need repair. */

import { linter, type Diagnostic as Mark } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import type { Diagnostic } from "../../module/types.ts";
import { repairs } from "./typography.ts";

const maxRepairMarks = 200;

/** Replaces the diagnostics of the file in the editor. */
export const setReported = StateEffect.define<Diagnostic[]>();

/** An underline follows its text, and goes when that is edited. */
const reported = StateField.define<Mark[]>({
  create: () => [],
  update(marks, { effects, changes, newDoc }) {
    const replacement = effects.find((effect) => effect.is(setReported));
    if (replacement) return (replacement.value as Diagnostic[]).filter(({ to }) => to <= newDoc.length).map(markOf);
    if (changes.empty) return marks;
    return marks
      .filter(({ from, to }) => !changes.touchesRange(from, to))
      .map((mark) => ({ ...mark, from: changes.mapPos(mark.from), to: changes.mapPos(mark.to) }));
  },
});

function markOf({ from, to, severity, message }: Diagnostic): Mark {
  return { from, to, severity, message };
}

function repairMarks(): Mark[] {
  return repairs.value.slice(0, maxRepairMarks).map(({ from, to, insert, message }) => ({
    from,
    to,
    message,
    severity: "warning",
    actions: [{ name: "Replace", apply: (view, from, to) => view.dispatch({ changes: { from, to, insert } }) }],
  }));
}

export const marks: Extension = [
  reported,
  linter((view) => [...view.state.field(reported), ...repairMarks()], {
    delay: 100,
    needsRefresh: ({ startState, state }) => startState.field(reported) !== state.field(reported),
  }),
];
