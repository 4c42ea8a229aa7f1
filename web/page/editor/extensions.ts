import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { registerHover } from "../board/register-help.ts";
import { debugMarks } from "../debug/editor-marks.ts";
import type { Syntax } from "../dialects/syntax.ts";
import { editorHelp } from "../reference/editor-help.ts";
import { narrow } from "../state/layout.ts";
import { evaluateAtCursor } from "./commands.ts";
import { language } from "./language.ts";
import { marks } from "./marks.ts";
import { overtyping } from "./overtyping.ts";

/** Everything that the editor does. It is asked again for each document and file. */
export function extensions(syntax: Syntax): Extension[] {
  return [
    lineNumbers(),
    history(),
    highlightSpecialChars(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    language(syntax),
    bracketMatching({ brackets: "()" }),
    marks,
    overtyping,
    debugMarks,
    editorHelp(syntax),
    registerHover(syntax),
    narrow.peek() ? EditorView.lineWrapping : [],
    placeholder("Write some Lisp here, or choose an example."),
    EditorView.contentAttributes.of({
      "aria-label": "Editor",
      tabindex: "0",
      autocorrect: "off",
      autocapitalize: "off",
      spellcheck: "false",
    }),
    keymap.of([
      { key: "Shift-Enter", run: evaluateAtCursor },
      // Mod-Enter is left to the page, where it means Run.
      ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
      ...historyKeymap,
    ]),
  ];
}
