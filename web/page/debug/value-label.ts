import { Decoration, WidgetType } from "@codemirror/view";
import type { Shown } from "../../module/types.ts";

/** The style sheet writes the value, so it is no part of the text that is selected, copied or searched. */
class ValueLabel extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly className: string,
  ) {
    super();
  }

  override eq(other: ValueLabel): boolean {
    return other.text === this.text && other.className === this.className;
  }

  override toDOM(): HTMLElement {
    const label = document.createElement("span");
    label.className = this.className;
    label.dataset.value = this.text;
    label.title = this.text;
    return label;
  }

  /** A click puts the cursor beside the label, as it would without one. */
  override ignoreEvent(): boolean {
    return false;
  }
}

/** Shows a value in the editor, after the place at which the decoration is put. */
export function valueLabel({ text, type }: Shown, kind: "step-value" | "form-value"): Decoration {
  return Decoration.widget({ widget: new ValueLabel(text, `value-label ${kind} t-${type}`), side: 1 });
}
