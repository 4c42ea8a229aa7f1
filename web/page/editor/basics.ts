/** The extensions that the editor and the REPL share. */

import { history } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { signal } from "@preact/signals";
import type { Syntax } from "../dialects/syntax.ts";
import { structureKeys } from "../state/keys.ts";
import { bracketMarks } from "./bracket-marks.ts";
import { bind, commonKeys } from "./keymap.ts";
import { language } from "./language.ts";
import { barf, format, slurp, splice, widenSelection } from "./structure.ts";
import { deleteEmptyPair, lispTyping, newLine, typingOverSelection } from "./typing.ts";

/** The editor or the REPL, whichever had the focus last. */
export const lastFocused = signal<EditorView | undefined>(undefined);

/** Makes a text box with an accessible name, in which a phone corrects nothing. */
export function textBox(name: string): Extension {
  return [
    history(),
    highlightSpecialChars(),
    typingOverSelection,
    commonKeys,
    EditorView.contentAttributes.of({
      "aria-label": name,
      tabindex: "0",
      autocorrect: "off",
      autocapitalize: "off",
      spellcheck: "false",
    }),
    EditorView.domEventObservers({
      focus(_event, view) {
        lastFocused.value = view;
      },
    }),
  ];
}

/** Colours, brackets, indentation and the commands on forms, by a dialect's syntax. */
export function lispEditing(syntax: Syntax): Extension {
  return [
    language(syntax),
    bracketMarks,
    lispTyping,
    keymap.of([
      { key: "Enter", run: newLine },
      { key: "Backspace", run: deleteEmptyPair },
      bind(structureKeys.format, format),
      bind(structureKeys.widen, widenSelection),
      bind(structureKeys.slurp, slurp),
      bind(structureKeys.barf, barf),
      bind(structureKeys.splice, splice),
    ]),
  ];
}
