/** What the rest of the page can ask of the editor. */

import { EditorView } from "@codemirror/view";
import { signal } from "@preact/signals";
import type { Place } from "../../module/types.ts";
import { formAt } from "../dialects/tree.ts";
import { frontPane } from "../state/layout.ts";
import { diagnostics, evaluate } from "../state/session.ts";
import { giveForm, locate } from "../state/sources.ts";
import { append } from "../state/transcript.ts";
import { mainFile, shownFile, shownText, sideFile, syntax, textOf } from "../state/workspace.ts";

export const editorView = signal<EditorView | undefined>(undefined);

/** Whether a place lies in one of the program's files, and not in the REPL or a library. */
export function canGoTo(place: Place): boolean {
  return place.line > 0 && textOf(place.file) !== undefined;
}

export function goTo(place: Place): void {
  reveal(place.file, locate(place)?.from ?? offsetOf(place));
}

/** For code that has been edited, its old line and column are the best guess. */
function offsetOf({ file, line, column }: Place): number {
  const lines = (textOf(file) ?? "").split("\n", line);
  const start = [...(lines.pop() ?? "")].slice(0, column - 1).join("");
  return [...lines, start].join("\n").length;
}

/** Shows a file, and puts the cursor at an offset in it. */
export function reveal(file: string, anchor: number): void {
  sideFile.value = file === mainFile.value ? undefined : file;
  frontPane.value = "code";
  const view = editorView.value;
  view?.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  view?.focus();
}

/** Evaluates the selection, or else the top-level form at the cursor, in the machine as it is. */
export function evaluateAtCursor(view: EditorView): boolean {
  const text = shownText.value;
  const selection = view.state.selection.main;
  const range = selection.empty ? formAt(syntax.value, text, selection.head) : selection;
  if (!range) return true;
  const form = text.slice(range.from, range.to);
  diagnostics.value = [];
  append([{ kind: "entry", text: form.replace(/\n.*/s, " …") }]);
  evaluate(giveForm(shownFile.value, text, range), { name: shownFile.value });
  return true;
}
