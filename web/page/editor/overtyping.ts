import { EditorView } from "@codemirror/view";

/**
 * When typing replaces coloured text, Chromium carries the colour over in a style attribute, which a strict
 * Content Security Policy refuses and reports. So the editor makes that change itself.
 */
export const overtyping = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || !data || view.composing || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});
