/**
 * What the editor types for you: the closing bracket or quote, and the indentation of a new line. Typing the same
 * thing yourself takes the place of the editor's, so a program that is typed key by key comes out as it was typed.
 *
 * CodeMirror's closeBrackets is not used, because it cannot tell that the bracket in `#\(` opens no list.
 */

import {
  type EditorState,
  type Extension,
  MapMode,
  type StateCommand,
  StateEffect,
  StateField,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { indentation, type Nesting, readLine } from "../dialects/indentation.ts";
import { type LineOutline, outlineLine } from "../dialects/outline.ts";
import { outline, syntaxOf } from "./language.ts";

const addCloser = StateEffect.define<number>();
const addIndentation = StateEffect.define<number>();

/** The offsets of the closers that the editor added and that the cursor has neither passed nor left. */
const addedClosers = StateField.define<number[]>({
  create: () => [],
  update(offsets, { changes, effects, newDoc, newSelection }) {
    const { to } = newSelection.main;
    const kept = offsets.flatMap((offset) => changes.mapPos(offset, 1, MapMode.TrackAfter) ?? []);
    const added = effects.flatMap((effect) => (effect.is(addCloser) ? effect.value : []));
    return [...kept, ...added].filter((offset) => to <= offset && offset < newDoc.lineAt(to).to);
  },
});

/** How many blanks before the cursor the editor added, as long as nothing else has happened since. */
const addedIndentation = StateField.define<number>({
  create: () => 0,
  update(width, { docChanged, selection, effects }) {
    return effects.find((effect) => effect.is(addIndentation))?.value ?? (docChanged || selection ? 0 : width);
  },
});

/** Whether the typist has yet to close a list or a string that the editor has closed for now. */
export function awaitsCloser(state: EditorState): boolean {
  return state.field(addedClosers).length > 0;
}

/** The outline of the cursor's line up to the selection, with some more text after it. */
function outlineBeforeCursor(state: EditorState, more = ""): LineOutline {
  const { from } = state.selection.main;
  const line = state.doc.lineAt(from);
  const { startsInString } = state.field(outline).lines[line.number - 1] as LineOutline;
  return outlineLine(syntaxOf(state), state.sliceDoc(line.from, from) + more, startsInString);
}

export function cursorIsInString(state: EditorState): boolean {
  return outlineBeforeCursor(state).endsInString;
}

/** What a character would do at the cursor, by the dialect's syntax. */
function roleOf(state: EditorState, character: string): "opens" | "closes" | undefined {
  if (character !== "(" && character !== ")" && character !== '"') return undefined;
  const nesting = ({ balance, endsInString }: LineOutline) => balance + Number(endsInString);
  const change = nesting(outlineBeforeCursor(state, character)) - nesting(outlineBeforeCursor(state));
  if (change === 0) return undefined;
  return change > 0 ? "opens" : "closes";
}

/** What typing does, where that is more than putting the text in place of the selection. */
function assisted(state: EditorState, text: string): TransactionSpec | undefined {
  const { from, to, empty } = state.selection.main;
  const blanks = state.field(addedIndentation);
  if (text === " " && blanks > 0) {
    return { changes: { from: from - blanks, to, insert: text }, selection: { anchor: from - blanks + 1 } };
  }
  const role = roleOf(state, text);
  const next = state.sliceDoc(to, to + 1);
  if (role === "closes" && next === text && state.field(addedClosers).includes(to)) {
    // Writing the character again, and not just moving the cursor, has the effects of typing: completion closes.
    return { changes: { from: to, to: to + 1, insert: text }, selection: { anchor: to + 1 } };
  }
  // A bracket that is typed in front of other code is usually meant to enclose it.
  if (role !== "opens" || (empty && /[^\s)]/.test(next))) return undefined;
  return {
    changes: [
      { from, insert: text },
      { from: to, insert: text === "(" ? ")" : text },
    ],
    selection: { anchor: from + 1, head: to + 1 },
    effects: addCloser.of(to + 1),
  };
}

const asTyping = { userEvent: "input.type", scrollIntoView: true };

/** The transaction for text that is typed at the selection. */
export function typeText(state: EditorState, text: string): TransactionSpec {
  const isLisp = state.field(addedClosers, false) !== undefined;
  return { ...((isLisp && assisted(state, text)) || state.replaceSelection(text)), ...asTyping };
}

export const newLine: StateCommand = ({ state, dispatch }) => {
  const { from, to } = state.selection.main;
  const blanks = indentationAtCursor(state);
  // Blanks after the cursor would add to the indentation. In a string they are text.
  const surplus = cursorIsInString(state) ? 0 : state.sliceDoc(to, state.doc.lineAt(to).to).search(/[^ \t]|$/);
  const start = from - state.field(addedIndentation);
  dispatch(
    state.update({
      changes: { from: start, to: to + surplus, insert: `\n${" ".repeat(blanks)}` },
      selection: { anchor: start + 1 + blanks },
      effects: addIndentation.of(blanks),
      userEvent: "input",
      scrollIntoView: true,
    }),
  );
  return true;
};

/** Only the innermost open list matters, so reading starts at the nearest line that lies outside it. */
function indentationAtCursor(state: EditorState): number {
  const { lines, depths } = state.field(outline);
  const last = state.doc.lineAt(state.selection.main.from).number - 1;
  const { text, balance } = outlineBeforeCursor(state);
  const depth = Math.max(1, (depths[last] ?? 0) + balance);
  let first = last;
  while (first > 0 && ((depths[first] ?? 0) >= depth || lines[first]?.startsInString)) first--;
  const nesting: Nesting = {};
  for (const line of [...lines.slice(first, last), { text }]) readLine(syntaxOf(state), line.text, nesting);
  return indentation(syntaxOf(state), nesting);
}

/** Backspace after an opening bracket or quote also takes back the closer that came with it. */
export const deleteEmptyPair: StateCommand = ({ state, dispatch }) => {
  const { head, empty } = state.selection.main;
  if (!empty || !state.field(addedClosers).includes(head)) return false;
  const inFront = state.update({ selection: { anchor: head - 1 } }).state;
  const pair = state.sliceDoc(head - 1, head + 1);
  if ((pair !== "()" && pair !== '""') || roleOf(inFront, pair.charAt(0)) !== "opens") return false;
  dispatch(state.update({ changes: { from: head - 1, to: head + 1 }, userEvent: "delete.backward" }));
  return true;
};

/** Android's keyboards begin a composition before any key is pressed. Elsewhere, a dead key begins one. */
function isComposing(view: EditorView): boolean {
  return navigator.userAgent.includes("Android") ? view.composing : view.compositionStarted;
}

export const lispTyping: Extension = [
  addedClosers,
  addedIndentation,
  EditorView.inputHandler.of((view, from, to, text) => {
    const { main } = view.state.selection;
    const change = !isComposing(view) && from === main.from && to === main.to && assisted(view.state, text);
    if (change) view.dispatch({ ...change, ...asTyping });
    return Boolean(change);
  }),
];

/**
 * When typing replaces coloured text, Chromium carries the colour over in a style attribute, which a strict
 * Content Security Policy refuses and reports. So the editor makes that change itself.
 */
export const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || !data || view.composing || view.state.selection.main.empty) return false;
    view.dispatch(typeText(view.state, data));
    return true;
  },
});
