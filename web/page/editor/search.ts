/** Find and replace. The editor downloads this file on its own, because a first Run does not need it. */

import { openSearchPanel, SearchQuery, search, searchKeymap, setSearchQuery } from "@codemirror/search";
import { EditorState, StateEffect } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { harmless } from "./keymap.ts";

/** Of CodeMirror's keys, those that need several selections at once are left out. */
const keys = harmless(searchKeymap.filter(({ key }) => key !== "Mod-d" && key !== "Mod-Shift-l"));

/** CodeMirror's panel reads \n in a query as a line break, so it could never find the character #\newline. */
const literalQueries = EditorState.transactionExtender.of(({ effects }) => {
  const query: SearchQuery | undefined = effects.findLast((effect) => effect.is(setSearchQuery))?.value;
  return query && !query.regexp ? { effects: setSearchQuery.of(new SearchQuery({ ...query, literal: true })) } : null;
});

const searching = [search({ top: true, literal: true }), literalQueries, keymap.of(keys)];

export function openSearch(view: EditorView): void {
  if (!view.state.facet(keymap).includes(keys)) view.dispatch({ effects: StateEffect.appendConfig.of(searching) });
  openSearchPanel(view);
}
