import { download } from "../state/files.ts";
import { discard } from "../state/repl.ts";
import { run, stop } from "../state/session.ts";
import { shownFile, shownText } from "../state/workspace.ts";

export function interrupt(): void {
  discard();
  stop();
}

export function saveShownFile(): void {
  download(shownFile.value, shownText.value);
}

/** With Ctrl or Cmd, anywhere in the page. */
const shortcuts = new Map<string, () => void>([
  ["Enter", () => run()],
  [".", interrupt],
  ["s", saveShownFile],
]);

export function listenForShortcuts(): void {
  addEventListener("keydown", (event) => {
    const action = shortcuts.get(event.key);
    if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
    event.preventDefault();
    action();
  });
}
