/** Misspelt calls, for a dialect in which they are no error: there the list would silently be data. */

import type { Form } from "./forms.ts";

/** Shorter words are too often one slip from a function by chance. */
const shortest = 4;

/** Finds the heads that the program uses nowhere but as heads, and that are one slip from a function's name. */
export function misspeltHeads(lists: Form[], functions: string[]): { head: Form; meant: string }[] {
  const known = new Set([...functions, ...lists.flatMap(({ items = [] }) => items.slice(1).map(({ text }) => text))]);
  const byKey = new Map(functions.flatMap((name) => keysOf(name).map((key) => [key, name])));
  return lists.flatMap(({ items: [head] = [] }) => {
    if (!head || head.text.length < shortest || known.has(head.text) || !/^[a-z]/.test(head.text)) return [];
    const meant = keysOf(head.text).flatMap((key) => byKey.get(key) ?? [])[0];
    return meant ? [{ head, meant }] : [];
  });
}

/** Names share a key if a letter was added, dropped, changed or moved. */
function keysOf(name: string): string[] {
  const longest = 40;
  return name.length > longest ? [] : [name, ...Array.from(name, (_, at) => name.slice(0, at) + name.slice(at + 1))];
}
