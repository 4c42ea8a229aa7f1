/** Indents the rest of a wrapped line beyond its start. At the margin it would look like a new top-level form. */

import type { Extension, Range } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const extraColumns = 2;
/** A deeper indent would leave too little of a phone's width for the code. */
const maxColumns = 18;

/** editor.css uses the variable only where lines wrap. */
const hangBy = (columns: number) => Decoration.line({ attributes: { style: `--hang: ${columns}ch` } });

function indentsInView({ state: { doc }, viewport }: EditorView): DecorationSet {
  const indents: Range<Decoration>[] = [];
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const { from, text } = doc.line(number);
    // A hanging indent moves the tab stops, so a tab would no longer line up with the lines around it.
    if (text.includes("\t")) continue;
    indents.push(hangBy(Math.min(text.search(/[^ ]|$/) + extraColumns, maxColumns)).range(from));
  }
  return Decoration.set(indents);
}

export const hangingIndent: Extension = ViewPlugin.define(
  (view) => ({
    indents: indentsInView(view),
    update({ view, docChanged, viewportChanged }: ViewUpdate) {
      if (docChanged || viewportChanged) this.indents = indentsInView(view);
    },
  }),
  { decorations: ({ indents }) => indents },
);
