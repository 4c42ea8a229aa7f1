import type { Extension } from "@codemirror/state";
import { highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { registerHover } from "../board/register-help.ts";
import { debugMarks } from "../debug/editor-marks.ts";
import { meaningHover } from "../diagram/meaning-hover.tsx";
import type { Syntax } from "../dialects/syntax.ts";
import { editorHelp } from "../reference/editor-help.ts";
import { editorKeys } from "../state/keys.ts";
import { adviceMarks } from "./advice-marks.ts";
import { lispEditing, textBox } from "./basics.ts";
import { evaluateAtCursor } from "./commands.ts";
import { hangingIndent } from "./hanging-indent.ts";
import { bind } from "./keymap.ts";
import { marks } from "./marks.ts";
import { navigation } from "./navigation.ts";

/** Everything that the editor does. It is asked again for each document and file. */
export function extensions(syntax: Syntax): Extension[] {
  return [
    textBox("Editor"),
    lispEditing(syntax),
    lineNumbers(),
    hangingIndent,
    highlightActiveLine(),
    highlightActiveLineGutter(),
    navigation,
    marks,
    adviceMarks,
    debugMarks,
    meaningHover,
    editorHelp(syntax),
    registerHover(syntax),
    placeholder("Write some Lisp here, or choose an example."),
    keymap.of([bind(editorKeys.evaluate, evaluateAtCursor)]),
  ];
}
