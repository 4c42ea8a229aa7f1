/** What the editor gains from the reference: hover, a key that opens an entry, and hints. */

import { linter } from "@codemirror/lint";
import { type EditorState, type Extension, StateEffect } from "@codemirror/state";
import { type EditorView, keymap, ViewPlugin } from "@codemirror/view";
import { computed } from "@preact/signals";
import { h, render } from "preact";
import { tokenize } from "../dialects/lexer.ts";
import type { Syntax } from "../dialects/syntax.ts";
import { slowHover } from "../editor/hover.ts";
import { bind } from "../editor/keymap.ts";
import { navigate } from "../state/address.ts";
import { editorKeys } from "../state/keys.ts";
import { program } from "../state/workspace.ts";
import { completion } from "./completion.ts";
import { entryHash, loadReference } from "./data.ts";
import { findEntry, findHints } from "./lookup.ts";
import { EntrySummary } from "./summary.tsx";

/** A longer text gets no hints, so that typing in it stays quick. */
const maxHinted = 100_000;

const forOriginal = computed(() => ["manual", "due"].includes(program.value.settings.limits ?? ""));
const limitsChanged = StateEffect.define();

export function editorHelp(syntax: Syntax): Extension {
  // The editor works without the reference, so a failure to load it is not worth a message here.
  const load = () => loadReference(syntax.name).catch(() => undefined);

  const hover = slowHover(async ({ state }, position) => {
    const word = nameAt(syntax, state, position);
    const reference = word && (await load());
    const entry = reference && findEntry(reference, word.name);
    if (!entry) return null;
    const dom = document.createElement("div");
    render(h(EntrySummary, { entry, hash: entryHash(syntax.name, word.name) }), dom);
    return { pos: word.from, end: word.to, create: () => ({ dom }) };
  });

  function openEntry({ state }: EditorView): boolean {
    navigate(entryHash(syntax.name, nameAt(syntax, state, state.selection.main.head)?.name ?? ""));
    return true;
  }

  const hints = linter(
    async ({ state: { doc } }) => {
      const reference = doc.length <= maxHinted && (await load());
      const found = reference ? findHints(reference, syntax, doc.toString(), forOriginal.peek()) : [];
      return found.map((hint) => ({ ...hint, severity: "hint" }));
    },
    {
      delay: 100,
      needsRefresh: ({ transactions }) => transactions.some(({ effects }) => effects.some((e) => e.is(limitsChanged))),
    },
  );
  const followLimits = ViewPlugin.define((view) => ({
    // The editor may be in the middle of an update, when it takes no other.
    destroy: forOriginal.subscribe(() => queueMicrotask(() => view.dispatch({ effects: limitsChanged.of(null) }))),
  }));

  return [completion(syntax, load), hover, keymap.of([bind(editorKeys.reference, openEntry)]), hints, followLimits];
}

function nameAt(syntax: Syntax, state: EditorState, position: number) {
  const line = state.doc.lineAt(position);
  for (const token of tokenize(syntax, line.text)) {
    const [from, to] = [line.from + token.from, line.from + token.to];
    const isName = token.kind === "symbol" || token.kind === "form" || token.kind === "boolean";
    if (isName && from <= position && position <= to) return { from, to, name: state.sliceDoc(from, to) };
  }
  return undefined;
}
