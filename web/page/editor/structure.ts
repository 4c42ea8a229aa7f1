/** The commands that work on forms, not characters. Slurp, barf and splice have their names from Emacs's paredit. */

import type { EditorState, StateCommand } from "@codemirror/state";
import { type Change, indentLines } from "../dialects/indentation.ts";
import { type Form, formsAround, readForms } from "../dialects/tree.ts";
import { syntaxOf } from "./language.ts";

export const format: StateCommand = ({ state, dispatch }) => {
  const changes = state.changes(indentLines(syntaxOf(state), state.doc.toString()));
  if (!changes.empty) dispatch(state.update({ changes, selection: state.selection.map(changes, 1) }));
  return true;
};

export const widenSelection: StateCommand = ({ state, dispatch }) => {
  const { from, to } = state.selection.main;
  const around = formsAround(readForms(syntaxOf(state), state.doc.toString()), from, to);
  const wider = around.find((form) => form.to - form.from > to - from);
  if (wider) dispatch(state.update({ selection: { anchor: wider.to, head: wider.from }, userEvent: "select" }));
  return true;
};

/** A list that the cursor is inside, and the form after it. */
interface Enclosing {
  list: Form;
  next?: Form;
}

/** Makes a command from a function that gets the lists around the cursor, innermost first, and gives its changes. */
function listCommand(edit: (lists: Enclosing[], state: EditorState) => Change[] | undefined): StateCommand {
  return ({ state, dispatch }) => {
    const syntax = syntaxOf(state);
    const { head } = state.selection.main;
    const forms = readForms(syntax, state.doc.toString());
    // A list must hold the characters on both sides of the cursor, not merely touch it.
    const lists = formsAround(forms, head - 1, head + 1).flatMap((list, index, path) => {
      const siblings = path[index + 1]?.items ?? forms;
      return list.closed && list.start < head ? { list, next: siblings[siblings.indexOf(list) + 1] } : [];
    });
    const edits = edit(lists, state);
    if (!edits) return true;
    const changes = state.changes(edits);
    const from = changes.mapPos(Math.min(head, ...edits.map((change) => change.from)));
    const to = changes.mapPos(Math.max(...edits.map((change) => change.to)), 1);
    const indenting = indentLines(syntax, changes.apply(state.doc).toString(), from + 1, to);
    // The cursor stays in its list, so that the command can be repeated.
    const closer = edits.find(({ insert }) => insert.startsWith(")"));
    const anchor = changes.mapPos(Math.min(head, closer?.from ?? head), -1);
    dispatch(state.update({ changes, selection: { anchor } }, { changes: indenting, sequential: true }));
    return true;
  };
}

/** Removes a bracket. A blank takes its place if two atoms would otherwise join. */
function removeBracket(state: EditorState, at: number): Change {
  const joins = at > 0 && /^[^\s('`,].[^\s)]$/.test(state.sliceDoc(at - 1, at + 2));
  return { from: at, to: at + 1, insert: joins ? " " : "" };
}

/** `(a b) c` becomes `(a b c)`. If nothing follows the innermost list, a list further out grows. */
export const slurp = listCommand((lists, state) => {
  const { list, next } = lists.find((enclosing) => enclosing.next) ?? {};
  if (!list || !next || (!next.closed && (next.items || state.sliceDoc(next.from, next.to) === ")"))) return undefined;
  const opensEmpty = /^\(\) *$/.test(state.sliceDoc(list.start, next.from));
  const removal = opensEmpty ? { from: list.to - 1, to: next.from, insert: "" } : removeBracket(state, list.to - 1);
  return [removal, { from: next.to, to: next.to, insert: ")" }];
});

/** `(a b c)` becomes `(a b) c`. */
export const barf = listCommand(([innermost], state) => {
  const list = innermost?.list;
  if (!list?.items?.length) return undefined;
  const end = list.items.at(-2)?.to ?? list.start + 1;
  const insert = /\s/.test(state.sliceDoc(end, end + 1)) ? ")" : ") ";
  return [{ from: end, to: end, insert }, removeBracket(state, list.to - 1)];
});

/** `(a (b c))` becomes `(a b c)`, with the cursor in the inner list. */
export const splice = listCommand(([innermost], state) => {
  const list = innermost?.list;
  if (!list) return undefined;
  if (list.to - list.start === 2) return [{ from: list.from, to: list.to, insert: " " }];
  return [removeBracket(state, list.start), removeBracket(state, list.to - 1)];
});
