/** Reads key events alike on every layout, with Caps Lock on or off, and with an input method. */

import type { Shortcut } from "./keys.ts";

/** What the keys that have letters on other layouts are on a US keyboard. */
const punctuation: Record<string, string> = { Period: ".", Slash: "/", BracketLeft: "[", BracketRight: "]" };

/** The event's key in lower case. A letter of another script, as on a Russian layout, counts as its US key. */
export function latinKey({ key, code }: KeyboardEvent): string {
  if (key.length !== 1) return key;
  const isOtherScript = /[\p{L}\p{M}]/u.test(key) && !/\p{Script=Latin}/u.test(key);
  return ((isOtherScript && (/^Key(.)$/.exec(code)?.[1] ?? punctuation[code])) || key).toLowerCase();
}

/** Whether the event is a shortcut of the form Mod-KEY. Ctrl and Cmd both count. */
export function isPressed(event: KeyboardEvent, { key }: Shortcut): boolean {
  const pressed = latinKey(event);
  // Some layouts need Shift for punctuation. Windows reports AltGr as Ctrl with Alt.
  const otherModifier = event.altKey || (event.shiftKey && /^[a-z]$/.test(pressed));
  return (event.ctrlKey || event.metaKey) && !otherModifier && key === `Mod-${pressed}`;
}

/** Alt with a character's key types another character: as AltGr on Windows, and as Option on a Mac. */
export function mayTypeCharacter(key: string): boolean {
  return /Alt-(.*-)?.$/.test(key);
}

/** Safari ends the composition before it reports the Enter that confirms it. Only the key code 229 then tells. */
export function belongsToInputMethod({ isComposing, keyCode, key }: KeyboardEvent): boolean {
  return (isComposing || keyCode === 229) && (key === "Enter" || key === "Escape");
}
