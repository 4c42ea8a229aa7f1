/** The keys that the editor and the REPL share, and the means to bind those of state/keys.ts. */

import { defaultKeymap, historyKeymap } from "@codemirror/commands";
import { type Extension, Prec } from "@codemirror/state";
import { type Command, EditorView, type KeyBinding, keymap, runScopeHandlers } from "@codemirror/view";
import { latinKey, mayTypeCharacter } from "../state/keyboard.ts";
import { pageKeys, type Shortcut } from "../state/keys.ts";

export function bind({ key, mac }: Shortcut, run: Command): KeyBinding {
  return { key, mac, run };
}

/** Leaves out of a list from CodeMirror the keys that type a character on some layout. */
export function harmless(bindings: readonly KeyBinding[]): KeyBinding[] {
  const safe = (key?: string) => (key && mayTypeCharacter(key) ? undefined : key);
  return bindings.map((binding) => ({ ...binding, key: safe(binding.key), mac: safe(binding.mac) }));
}

/** CodeMirror takes Ctrl+Shift+Z with Caps Lock on for Ctrl+Z, so it is given each shortcut as a US keyboard would. */
const anyLayout = EditorView.domEventHandlers({
  keydown(event, view) {
    const { ctrlKey, metaKey, altKey, shiftKey } = event;
    const latin = latinKey(event);
    if (!(ctrlKey || metaKey) || altKey || latin.length > 1) return false;
    const key = shiftKey ? latin.toUpperCase() : latin;
    if (key === event.key) return false;
    const keyCode = /[a-z]/.test(latin) ? latin.toUpperCase().charCodeAt(0) : event.keyCode;
    return runScopeHandlers(view, new KeyboardEvent("keydown", { key, keyCode, ctrlKey, metaKey, shiftKey }), "editor");
  },
});

export const commonKeys: Extension = [
  Prec.highest(anyLayout),
  Prec.low(keymap.of(harmless([...defaultKeymap.filter(({ key }) => key !== pageKeys.run.key), ...historyKeymap]))),
];
