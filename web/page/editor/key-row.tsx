/** A row of the keys that Lisp needs most and a phone's keyboard hides or lacks. editor.css says where it shows. */

import { type EditorView, runScopeHandlers } from "@codemirror/view";
import { lastFocused } from "./basics.ts";
import { editorView } from "./commands.ts";
import { typeText } from "./typing.ts";

const characters = ["(", ")", "'", '"'];
const arrows = [
  { sign: "←", name: "Cursor left", key: "ArrowLeft" },
  { sign: "↑", name: "Cursor up", key: "ArrowUp" },
  { sign: "↓", name: "Cursor down", key: "ArrowDown" },
  { sign: "→", name: "Cursor right", key: "ArrowRight" },
];

export function KeyRow() {
  return (
    <fieldset class="key-row" aria-label="Keys for Lisp">
      {characters.map((sign) => (
        <Key key={sign} sign={sign} press={(view) => view.dispatch(typeText(view.state, sign))} />
      ))}
      {arrows.map(({ sign, name, key }) => (
        <Key
          key={key}
          sign={sign}
          name={name}
          press={(view) => runScopeHandlers(view, new KeyboardEvent("keydown", { key }), "editor")}
        />
      ))}
    </fieldset>
  );
}

function Key({ sign, name, press }: { sign: string; name?: string; press(view: EditorView): void }) {
  function onClick(): void {
    const view = lastFocused.peek() ?? editorView.peek();
    if (!view) return;
    view.focus();
    press(view);
  }
  // A button that took the focus would close the phone's keyboard. A real keyboard has these keys, so Tab skips them.
  return (
    <button type="button" tabIndex={-1} aria-label={name} onMouseDown={(e) => e.preventDefault()} onClick={onClick}>
      {sign}
    </button>
  );
}
