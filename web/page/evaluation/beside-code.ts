/** Draws a finished run into the editor: the values of top-level forms, and the code that never ran. */

import "./beside-code.css";
import type { Extension, Text } from "@codemirror/state";
import { Decoration, type DecorationSet } from "@codemirror/view";
import { signalDecorations } from "../debug/decorations.ts";
import { valueLabel } from "../debug/value-label.ts";
import { formValues, neverRan } from "./findings.ts";
import { passesOnHover } from "./hover.tsx";

const dimmed = Decoration.mark({ class: "never-ran" });

function decorationsOf(doc: Text): DecorationSet {
  const values = formValues.peek().filter(({ at }) => at <= doc.length);
  const unrun = neverRan.peek().filter(({ to }) => to <= doc.length);
  return Decoration.set(
    [
      ...values.map(({ at, value }) => valueLabel(value, "form-value").range(doc.lineAt(at).to)),
      ...unrun.map(({ from, to }) => dimmed.range(from, to)),
    ],
    true,
  );
}

export const besideCode: Extension = [signalDecorations([formValues, neverRan], decorationsOf), passesOnHover];
