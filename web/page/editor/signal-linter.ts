import { type LintSource, linter } from "@codemirror/lint";
import { type Extension, StateEffect } from "@codemirror/state";
import { ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { ReadonlySignal } from "@preact/signals";

const inputChanged = StateEffect.define();

/** Underlines what `source` finds. It is asked again after each edit, and whenever `input` changes. */
export function signalLinter(input: ReadonlySignal<unknown>, source: LintSource): Extension {
  const follower = ViewPlugin.define((view) => ({
    // The editor may be in the middle of an update, during which it accepts no other.
    destroy: input.subscribe(() => queueMicrotask(() => view.dispatch({ effects: inputChanged.of(null) }))),
  }));
  const needsRefresh = ({ transactions }: ViewUpdate) =>
    transactions.some(({ effects }) => effects.some((effect) => effect.is(inputChanged)));
  return [linter(source, { delay: 100, needsRefresh }), follower];
}
