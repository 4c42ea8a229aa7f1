/** Completes the names of operations, and those that the program or the machine already has. */

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  closeCompletion,
  moveCompletionSelection,
  selectedCompletion,
  selectedCompletionIndex,
  startCompletion,
} from "@codemirror/autocomplete";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { registerCompletions } from "../board/register-help.ts";
import { tokenAt } from "../dialects/lexer.ts";
import type { LineOutline } from "../dialects/outline.ts";
import type { Syntax, TokenKind } from "../dialects/syntax.ts";
import { bind } from "../editor/keymap.ts";
import { outline, syntaxOf } from "../editor/language.ts";
import { editorKeys } from "../state/keys.ts";
import { interpreter, lisp } from "../state/session.ts";
import type { Reference } from "./data.ts";

/** A shorter start brings up the list only when it is asked for. */
const minTyped = 2;

export function completion(syntax: Syntax, load: () => Promise<Reference | undefined>): Extension {
  const fold = (name: string) => (syntax.foldsCase ? name.toLowerCase() : name);

  async function complete({ state, pos, explicit }: CompletionContext) {
    const isPlainText = state.field(outline, false) === undefined;
    if (isPlainText) return null;
    const { kind, from } = tokenBeforeCursor(state, pos);
    if (kind === "string" || kind === "comment") return null;
    if (pos - from < minTyped && !explicit) return null;

    const defined = interpreter.peek() === "ready" ? await lisp.names().catch(() => []) : [];
    const options = new Map<string, Completion>();
    for (const label of [...defined.map(fold), ...otherNames(state, from)]) options.set(fold(label), { label });
    for (const { names, usage, summary } of (await load())?.entries ?? []) {
      for (const label of names) {
        const form = usage.find((text) => text.startsWith(`(${label} `));
        options.set(label, { label, detail: form?.slice(label.length + 2, -1), info: summary });
      }
    }
    return { from, options: [...options.values(), ...(await registerCompletions(state.sliceDoc(from, pos)))] };
  }

  /** Lines often end in a name, so Enter completes only what looks like an unfinished call, or what was picked. */
  function acceptOnEnter(view: EditorView): boolean {
    const { state } = view;
    const { head } = state.selection.main;
    const typed = /\(([^\s()]+)$/.exec(state.sliceDoc(state.doc.lineAt(head).from, head))?.[1];
    const label = selectedCompletion(state)?.label ?? "";
    const unfinished = typed !== undefined && typed.length < label.length && fold(label).startsWith(fold(typed));
    return (unfinished || (selectedCompletionIndex(state) ?? 0) > 0) && acceptCompletion(view);
  }

  return [
    autocompletion({ override: [complete], defaultKeymap: false, icons: false }),
    Prec.highest(
      keymap.of([
        bind(editorKeys.complete, startCompletion),
        { key: "Escape", run: closeCompletion },
        { key: "ArrowDown", run: moveCompletionSelection(true) },
        { key: "ArrowUp", run: moveCompletionSelection(false) },
        { key: "Tab", run: acceptCompletion },
        { key: "Enter", run: acceptOnEnter },
      ]),
    ),
  ];
}

/** The kind of the token that ends at a position or holds it. `from` is its start if it is a name, or else the position. */
function tokenBeforeCursor(state: EditorState, position: number): { kind?: TokenKind; from: number } {
  const line = state.doc.lineAt(position);
  const { startsInString } = state.field(outline).lines[line.number - 1] as LineOutline;
  for (let at = 0; line.from + at < position; ) {
    const { kind, to } = tokenAt(syntaxOf(state), line.text, at, startsInString && at === 0);
    if (line.from + to >= position) return { kind, from: kind === "symbol" ? line.from + at : position };
    at = to;
  }
  return { kind: startsInString ? "string" : undefined, from: position };
}

/** The names in the text, apart from the one that is being typed at an offset. */
function otherNames(state: EditorState, typedAt: number): string[] {
  const counts = new Map<string, number>();
  for (const { names } of state.field(outline).lines)
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const rest = state.sliceDoc(typedAt, state.doc.lineAt(typedAt).to);
  const typed = rest.slice(0, tokenAt(syntaxOf(state), rest, 0).to);
  return [...counts].flatMap(([name, count]) => (name === typed && count === 1 ? [] : name));
}
