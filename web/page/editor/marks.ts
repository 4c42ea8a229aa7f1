/** Underlines: the machine's diagnostics, and characters that need repair. */

import type { Diagnostic as Mark } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { diagnostics } from "../state/session.ts";
import { locate } from "../state/sources.ts";
import { shownFile } from "../state/workspace.ts";
import { signalLinter } from "./signal-linter.ts";
import { repairs } from "./typography.ts";

const maxRepairMarks = 200;

/** An underline follows its code through edits, and goes when that code is edited. */
function reportedMarks(): Mark[] {
  return diagnostics.value.flatMap((diagnostic) => {
    const span = diagnostic.file === shownFile.value && locate(diagnostic);
    return span ? [{ ...span, severity: diagnostic.severity, message: diagnostic.message }] : [];
  });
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

export const marks: Extension = signalLinter(diagnostics, () => [...reportedMarks(), ...repairMarks()]);
