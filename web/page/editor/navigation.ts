/** Finding things in the program: text, and the definition of a name. */

import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { Definitions, nameAt } from "../dialects/definitions.ts";
import { editorKeys, isMac, keyLabel } from "../state/keys.ts";
import { notify } from "../state/notices.ts";
import { mainFile, program, shownFile, textOf } from "../state/workspace.ts";
import { reveal } from "./commands.ts";
import { bind } from "./keymap.ts";
import { syntaxOf } from "./language.ts";

const loadSearch = () => import("./search.ts");

export function find(view: EditorView): boolean {
  loadSearch().then(
    ({ openSearch }) => openSearch(view),
    () =>
      notify({ topic: "editor", text: "Find could not be downloaded. Reload the page to try again.", problem: true }),
  );
  return true;
}

/** Looks among the variables in scope, then in this file, and then in the program's other files. */
export function goToDefinition({ state }: EditorView, position = state.selection.main.head): boolean {
  const [syntax, text] = [syntaxOf(state), state.doc.toString()];
  const name = nameAt(syntax, text, position);
  if (!name) {
    notify({ topic: "editor", text: "Put the cursor on a name to go to its definition." });
    return true;
  }
  const binding = new Definitions(syntax, text).local(name, position);
  for (const file of new Set([shownFile.peek(), mainFile.peek(), ...Object.keys(program.peek().files)])) {
    const definition = binding ?? new Definitions(syntax, textOf(file) ?? "").global(name);
    if (!definition) continue;
    reveal(file, definition.start);
    return true;
  }
  const lookUp = `If it is built in, ${keyLabel(editorKeys.reference)} looks it up.`;
  notify({ topic: "editor", text: `This program does not define ${name.slice(0, 40)}. ${lookUp}` });
  return true;
}

export const navigation: Extension = [
  keymap.of([bind(editorKeys.find, find), bind(editorKeys.definition, (view) => goToDefinition(view))]),
  EditorView.domEventHandlers({
    mousedown(event, view) {
      const position = (isMac ? event.metaKey : event.ctrlKey) && event.button === 0 ? view.posAtCoords(event) : null;
      return position !== null && goToDefinition(view, position);
    },
  }),
  EditorView.domEventObservers({
    // What is typed straight after Find's key would go into the program if the panel were not ready by then.
    keydown({ ctrlKey, metaKey }) {
      if ((ctrlKey || metaKey) && navigator.onLine) loadSearch().catch(() => {});
    },
  }),
];
