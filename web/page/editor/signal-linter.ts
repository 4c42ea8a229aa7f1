import { linter, type Diagnostic as Mark } from "@codemirror/lint";
import { type Extension, StateEffect } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { ReadonlySignal } from "@preact/signals";
import { markText } from "./mark-text.tsx";

const inputChanged = StateEffect.define();

/** Underlines what `source` finds. It is asked again after each edit, and whenever `input` changes. */
export function signalLinter(input: ReadonlySignal<unknown>, source: (view: EditorView) => Mark[]): Extension {
  const follower = ViewPlugin.define((view) => ({
    // The editor may be in the middle of an update, during which it accepts no other.
    destroy: input.subscribe(() => queueMicrotask(() => view.dispatch({ effects: inputChanged.of(null) }))),
  }));
  const needsRefresh = ({ transactions }: ViewUpdate) =>
    transactions.some(({ effects }) => effects.some((effect) => effect.is(inputChanged)));
  const marks = (view: EditorView) =>
    source(view).map((mark) => ({ ...mark, renderMessage: () => markText(mark.message) }));
  return [linter(marks, { delay: 100, needsRefresh }), follower];
}
