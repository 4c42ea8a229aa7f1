import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { effect, type ReadonlySignal } from "@preact/signals";

/** Calls `draw` at first and after each change of the signals, for as long as the editor shows its present state. */
export function redrawOn(signals: ReadonlySignal<unknown>[], draw: (view: EditorView) => void): Extension {
  return ViewPlugin.define((view) => {
    let attached = true;
    const stop = effect(() => {
      for (const source of signals) source.value;
      // The editor may be in the middle of an update of its own, so drawing waits for that.
      queueMicrotask(() => attached && draw(view));
    });
    return {
      destroy() {
        attached = false;
        stop();
      },
    };
  });
}

/** Decorations that are made again whenever one of the signals changes. */
export function signalDecorations(signals: ReadonlySignal<unknown>[], make: (doc: Text) => DecorationSet): Extension {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  return [field, redrawOn(signals, (view) => view.dispatch({ effects: replace.of(make(view.state.doc)) }))];
}
