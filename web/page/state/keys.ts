/**
 * The page's keyboard shortcuts, as data: the handlers take their keys from here, and Help lists them.
 * Keys are written as CodeMirror writes them, where "Mod" is Cmd on a Mac and Ctrl elsewhere.
 */

export interface Shortcut {
  key: string;
  /** The key on a Mac, if `key` has a meaning of its own there. */
  mac?: string;
  effect: string;
}

export const pageKeys = {
  run: { key: "Mod-Enter", effect: "Run" },
  stop: { key: "Mod-.", effect: "Stop" },
  save: { key: "Mod-s", effect: "Download the file in the editor" },
} satisfies Record<string, Shortcut>;

export const editorKeys = {
  evaluate: { key: "Shift-Enter", effect: "Evaluate the selection, or the form at the cursor" },
  complete: { key: "Ctrl-Space", effect: "Complete a name" },
  reference: { key: "F1", effect: "Look up the name at the cursor" },
  values: { key: "F2", effect: "Show the values that the expression at the cursor had" },
  definition: { key: "F12", effect: "Go to the definition of the name at the cursor" },
  find: { key: "Mod-f", effect: "Find and replace" },
  comment: { key: "Mod-/", effect: "Comment lines out, or in again" },
} satisfies Record<string, Shortcut>;

/** These work in the editor and in the REPL. */
export const structureKeys = {
  format: { key: "Mod-Shift-f", effect: "Indent every line" },
  widen: { key: "Mod-i", effect: "Widen the selection by one form" },
  slurp: { key: "Alt-Shift-ArrowRight", mac: "Ctrl-Shift-ArrowRight", effect: "Slurp: (a b) c becomes (a b c)" },
  barf: { key: "Alt-Shift-ArrowLeft", mac: "Ctrl-Shift-ArrowLeft", effect: "Barf: (a b c) becomes (a b) c" },
  splice: { key: "Alt-Shift-Backspace", mac: "Ctrl-Shift-Backspace", effect: "Splice: (a (b c)) becomes (a b c)" },
} satisfies Record<string, Shortcut>;

export const replKeys = {
  newLine: { key: "Shift-Enter", effect: "Start a new line without evaluating" },
  earlier: { key: "ArrowUp", effect: "Recall an earlier entry" },
  later: { key: "ArrowDown", effect: "Recall a later entry" },
  abandon: { key: "Escape", effect: "Abandon an unfinished entry" },
  endInput: { key: "Ctrl-d", effect: "End a program's input" },
  interrupt: { key: "Ctrl-c", effect: "Stop, if nothing is selected" },
} satisfies Record<string, Shortcut>;

export const isMac = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform);

/** A shortcut as people write it, such as "Ctrl+Shift+F". */
export function keyLabel({ key, mac }: Shortcut): string {
  const names: Record<string, string> = isMac ? { Mod: "⌘", Alt: "Option" } : { Mod: "Ctrl" };
  return ((isMac && mac) || key)
    .split("-")
    .map((part) => names[part] ?? (part.length === 1 ? part.toUpperCase() : part.replace("Arrow", "")))
    .join("+");
}

/** What Help shows. */
export const keyGroups = Object.entries({
  Anywhere: pageKeys,
  Editor: editorKeys,
  Forms: structureKeys,
  REPL: replKeys,
}).map(([title, shortcuts]) => ({
  title,
  keys: Object.values<Shortcut>(shortcuts).map((shortcut) => ({
    label: keyLabel(shortcut),
    effect: shortcut.effect,
  })),
}));
