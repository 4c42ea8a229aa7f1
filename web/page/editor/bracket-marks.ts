/** Colours the brackets in view by their depth, and marks a bracket or a quote that has no partner. */

import { bracketMatching } from "@codemirror/language";
import type { Extension, Range } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { LineOutline } from "../dialects/outline.ts";
import { outline, syntaxOf } from "./language.ts";

/** editor.css has a colour for each. */
const depthMarks = [0, 1, 2, 3].map((depth) => Decoration.mark({ class: `depth-${depth}` }));

const mark = (name: string, title: string) => Decoration.mark({ class: name, attributes: { title } });
const unclosedList = mark("unbalanced", "This ( is never closed");
const closedAtEnd = mark("unbalanced harmless", "This ( has no ), so the end of the text or the line closes it");
const strayCloser = mark("unbalanced", "This ) closes no list");
const unclosedString = mark("unbalanced", "This string is never closed");

function marksInView({ state, visibleRanges }: EditorView): DecorationSet {
  const { lines, depths, unbalanced } = state.field(outline);
  const unclosed = syntaxOf(state).closesAtEnd ? closedAtEnd : unclosedList;
  const marks: Range<Decoration>[] = [];
  for (const { from, to } of visibleRanges) {
    const add = (decoration: Decoration | undefined, offset: number) => {
      if (decoration && from <= offset && offset < to) marks.push(decoration.range(offset, offset + 1));
    };
    for (let number = state.doc.lineAt(from).number; number <= state.doc.lineAt(to).number; number++) {
      const start = state.doc.line(number).from;
      const { text, brackets, openQuote } = lines[number - 1] as LineOutline;
      let depth = depths[number - 1] ?? 0;
      for (const at of brackets) {
        const opens = text[at] === "(";
        if (!opens) depth = Math.max(0, depth - 1);
        if (unbalanced.has(start + at)) add(opens ? unclosed : strayCloser, start + at);
        else add(depthMarks[depth % depthMarks.length], start + at);
        if (opens) depth++;
      }
      if (openQuote !== undefined && unbalanced.has(start + openQuote)) add(unclosedString, start + openQuote);
    }
  }
  return Decoration.set(marks);
}

export const bracketMarks: Extension = [
  ViewPlugin.define(
    (view) => ({
      marks: marksInView(view),
      update({ view, viewportChanged, startState, state }: ViewUpdate) {
        if (viewportChanged || startState.field(outline, false) !== state.field(outline))
          this.marks = marksInView(view);
      },
    }),
    { decorations: ({ marks }) => marks },
  ),
  bracketMatching({ brackets: "()" }),
];
