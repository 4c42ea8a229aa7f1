/** Underlines the slips in the text and the errors that Check found, and offers the corrections that are certain. */

import type { Diagnostic as Mark } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { computed } from "@preact/signals";
import { type Advice, advice, checkDiagnostics, tells, wording } from "../state/advice.ts";
import type { Span } from "../state/relocate.ts";
import { shownFile } from "../state/workspace.ts";
import { signalLinter } from "./signal-linter.ts";

/** Applies a correction, as one step that can be undone. */
export function applyFix(view: EditorView, { fix }: Advice): void {
  if (!fix) return;
  view.dispatch({ changes: fix, selection: { anchor: fix.from + fix.insert.length }, userEvent: "input.fix" });
  view.focus();
}

/** An unknown function is marked at its name, and a form of several lines on its first. */
function markedPart(state: EditorState, { from, to, finding }: Advice): Span {
  const name = finding.code === "unknown-function" && /^\(\s*([^\s()]+)/.exec(state.sliceDoc(from, to));
  if (name) return { from: from + name[0].length - (name[1]?.length ?? 0), to: from + name[0].length };
  return { from, to: Math.min(to, state.doc.lineAt(from).to) };
}

function slipMark(state: EditorState, slip: Advice): Mark {
  const { finding } = slip;
  // The text may have changed between the drawing of the mark and the click.
  const apply = (view: EditorView) => {
    const present = advice.peek().find((other) => other.finding === finding);
    if (present) applyFix(view, present);
  };
  const isError = checkDiagnostics.value.some((found) => found.severity === "error" && tells(found, found, slip));
  return {
    ...markedPart(state, slip),
    severity: isError ? "error" : "hint",
    message: wording(finding.message, finding.help),
    actions: slip.fix ? [{ name: "Make this change", apply }] : [],
  };
}

function checkMarks(): Mark[] {
  return checkDiagnostics.value
    .filter((found) => found.file === shownFile.value && !advice.value.some((slip) => tells(found, found, slip)))
    .map(({ from, to, severity, message, advice }) => ({ from, to, severity, message: wording(message, advice) }));
}

const input = computed(() => [advice.value, checkDiagnostics.value]);

export const adviceMarks: Extension = signalLinter(input, ({ state }) => [
  ...advice.value.filter(({ to }) => to <= state.doc.length).map((slip) => slipMark(state, slip)),
  ...checkMarks(),
]);
