import { isMac } from "../state/keys.ts";

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** The modifier key of shortcuts such as Ctrl+Enter. */
export const commandKey = isMac ? "⌘" : "Ctrl";

/** Keeps a phone from correcting, capitalising or curling what is typed. */
export const verbatim = { autocomplete: "off", autocapitalize: "off", spellcheck: false, ref: noAutocorrect } as const;

/** Sets the attribute itself. Preact would set the property, for which the string "off" means true. */
function noAutocorrect(element: HTMLElement | null): void {
  element?.setAttribute("autocorrect", "off");
}
