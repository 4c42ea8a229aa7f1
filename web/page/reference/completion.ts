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
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { registerCompletions } from "../board/register-help.ts";
import { tokenize } from "../dialects/lexer.ts";
import type { Syntax } from "../dialects/syntax.ts";
import { interpreter, lisp } from "../state/session.ts";
import type { Reference } from "./data.ts";

/** A shorter start brings up the list only when it is asked for. */
const minTyped = 2;
const maxScanned = 500_000;

export function completion(syntax: Syntax, load: () => Promise<Reference | undefined>): Extension {
  const fold = (name: string) => (syntax.foldsCase ? name.toLowerCase() : name);

  async function complete({ state, pos, explicit }: CompletionContext) {
    if (state.doc.length > maxScanned) return null;
    const source = state.doc.toString();
    const own: string[] = [];
    let from = pos;
    for (const token of tokenize(syntax, source)) {
      const atCursor = token.from < pos && pos <= token.to;
      if (atCursor && (token.kind === "string" || token.kind === "comment")) return null;
      const isName = token.kind === "symbol" || token.kind === "form";
      if (isName && atCursor) from = token.from;
      else if (isName) own.push(source.slice(token.from, token.to));
    }
    if (pos - from < minTyped && !explicit) return null;

    const defined = interpreter.peek() === "ready" ? await lisp.names().catch(() => []) : [];
    const options = new Map<string, Completion>();
    for (const label of [...defined.map(fold), ...own]) options.set(fold(label), { label });
    for (const { names, usage, summary } of (await load())?.entries ?? []) {
      for (const label of names) {
        const form = usage.find((text) => text.startsWith(`(${label} `));
        options.set(label, { label, detail: form?.slice(label.length + 2, -1), info: summary });
      }
    }
    return { from, options: [...options.values(), ...(await registerCompletions(source.slice(from, pos)))] };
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
        { key: "Ctrl-Space", run: startCompletion },
        { key: "Escape", run: closeCompletion },
        { key: "ArrowDown", run: moveCompletionSelection(true) },
        { key: "ArrowUp", run: moveCompletionSelection(false) },
        { key: "Tab", run: acceptCompletion },
        { key: "Enter", run: acceptOnEnter },
      ]),
    ),
  ];
}
