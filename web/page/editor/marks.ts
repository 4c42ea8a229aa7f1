/** Underlines: the machine's diagnostics, and characters that need repair. */

import type { Diagnostic as Mark } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { signal } from "@preact/signals";
import { findRepairs, hasLookalike, type Repair } from "../dialects/lookalikes.ts";
import type { LineOutline } from "../dialects/outline.ts";
import { diagnostics } from "../state/session.ts";
import { locate } from "../state/sources.ts";
import { shownFile } from "../state/workspace.ts";
import { outline, syntaxOf } from "./language.ts";
import { signalLinter } from "./signal-linter.ts";

const maxRepairMarks = 200;

/** What needed repair at the last pause in typing. */
export const repairs = signal<Repair[]>([]);

export function repairsIn(state: EditorState): Repair[] {
  const syntax = syntaxOf(state);
  // Reading the whole text at each pause in typing is slow, so first see whether any one line needs repair.
  const isSuspect = ({ text, startsInString }: LineOutline) =>
    startsInString ? hasLookalike(text) : findRepairs(syntax, text).length > 0;
  return state.field(outline).lines.some(isSuspect) ? findRepairs(syntax, state.doc.toString()) : [];
}

/** An underline follows its code through edits, and goes when that code is edited. */
function reportedMarks(): Mark[] {
  return diagnostics.value.flatMap((diagnostic) => {
    const span = diagnostic.file === shownFile.value && locate(diagnostic);
    return span ? [{ ...span, severity: diagnostic.severity, message: diagnostic.message }] : [];
  });
}

function repairMarks(state: EditorState): Mark[] {
  repairs.value = repairsIn(state);
  return repairs.value.slice(0, maxRepairMarks).map(({ from, to, insert, message }) => ({
    from,
    to,
    message,
    severity: "warning",
    actions: [
      {
        name: insert ? "Replace" : "Remove",
        apply: (view, from, to) => view.dispatch({ changes: { from, to, insert } }),
      },
    ],
  }));
}

export const marks: Extension = signalLinter(diagnostics, ({ state }) => [...reportedMarks(), ...repairMarks(state)]);
