/** Underlines: the machine's diagnostics, and characters that need repair. */

import type { Diagnostic as Mark } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { computed, signal } from "@preact/signals";
import { findRepairs, hasLookalike, type Repair } from "../dialects/lookalikes.ts";
import type { LineOutline } from "../dialects/outline.ts";
import { followsOn, severityOf } from "../machine/diagnostics.ts";
import { advice, rootCause, tells, wording } from "../state/advice.ts";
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
    if (!span || followsOn(diagnostic)) return [];
    // A slip that is still in the text has a mark of its own, with the advice and the correction.
    const root = rootCause(diagnostic);
    const rootSpan = locate(root);
    const isMarked = rootSpan !== undefined && advice.value.some((slip) => tells(root, rootSpan, slip));
    const [severity, message] = [severityOf(diagnostic), diagnostic.message];
    if (isMarked && severity === "hint") return [];
    const advised = wording(root.message, isMarked ? "" : root.advice);
    if (root === diagnostic || root.file !== diagnostic.file || !rootSpan) {
      return [{ ...span, severity, message: root === diagnostic ? advised : `${message}\ncaused by ${advised}` }];
    }
    return [
      { ...rootSpan, severity, message: advised, markClass: "cm-root-cause" },
      { ...span, severity, message },
    ];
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

const input = computed(() => [diagnostics.value, advice.value]);

export const marks: Extension = signalLinter(input, ({ state }) => [...reportedMarks(), ...repairMarks(state)]);
