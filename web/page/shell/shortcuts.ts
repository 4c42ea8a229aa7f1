/** The keys that work anywhere in the page. */

import { download } from "../state/files.ts";
import { belongsToInputMethod, isPressed } from "../state/keyboard.ts";
import { pageKeys, type Shortcut } from "../state/keys.ts";
import { interrupt } from "../state/repl.ts";
import { run } from "../state/session.ts";
import { shownFile, shownText } from "../state/workspace.ts";

export function saveShownFile(): void {
  download(shownFile.value, shownText.value);
}

const actions: [Shortcut, () => void][] = [
  [pageKeys.run, () => run()],
  [pageKeys.stop, interrupt],
  [pageKeys.save, saveShownFile],
];

export function listenForShortcuts(): void {
  // No field of the page should act on the key with which an input method confirms or cancels its text.
  addEventListener("keydown", (event) => belongsToInputMethod(event) && event.stopPropagation(), { capture: true });
  addEventListener("keydown", (event) => {
    const [, action] = actions.find(([shortcut]) => isPressed(event, shortcut)) ?? [];
    if (!action || event.defaultPrevented) return;
    event.preventDefault();
    action();
  });
}
