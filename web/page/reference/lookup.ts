/** What the reference has to say about a name or a text. Nothing here touches the page. */

import { tokenize } from "../dialects/lexer.ts";
import type { Syntax } from "../dialects/syntax.ts";
import type { Entry, Reference } from "./data.ts";
import { fits, listsIn } from "./forms.ts";
import { misspeltHeads } from "./slips.ts";

export interface Hint {
  from: number;
  to: number;
  message: string;
}

export function findEntry(reference: Reference, name: string): Entry | undefined {
  const wanted = reference.ignoreCase ? name.toLowerCase() : name;
  return reference.entries.find(({ names }) => names.includes(wanted));
}

/** Marks traps, misspelt calls and, if the program is meant for the original interpreter, what that lacks. */
export function findHints(reference: Reference, syntax: Syntax, source: string, forOriginal: boolean): Hint[] {
  const lists = listsIn(syntax, source);
  const definitions = lists.filter(({ items }) => /^(def|set)/.test(items?.[0]?.text ?? ""));
  const redefined = new Set(definitions.map(({ items }) => items?.[1]?.text));
  const entries = reference.entries.filter(({ names }) => !names.some((name) => redefined.has(name)));
  const hints: Hint[] = [];

  for (const { pattern, message } of entries.flatMap(({ traps }) => traps)) {
    const shape = listsIn(syntax, pattern).at(-1);
    for (const list of lists) {
      if (!shape || !fits(shape, list)) continue;
      // A form of several lines is marked at its head alone.
      const short = !source.slice(list.from, list.to).includes("\n");
      hints.push({ from: list.from, to: short ? list.to : (list.items?.[0]?.to ?? list.to), message });
    }
  }
  if (syntax.listsMayBeData) {
    const own = definitions.flatMap(({ items: [how, name] = [] }) => (how?.text.startsWith("def") && name?.text) || []);
    for (const { head, meant } of misspeltHeads(lists, [...reference.entries.flatMap(({ names }) => names), ...own])) {
      const message = `Nothing here defines ${head.text}, so this list is only data. Did you mean ${meant}?`;
      hints.push({ from: head.from, to: head.to, message });
    }
  }
  if (!forOriginal) return hints;

  const markExtension = (from: number, to: number) =>
    hints.push({ from, to, message: `${source.slice(from, to)} is an extension: the original would not run it.` });
  const extensions = new Set(entries.flatMap(({ names, extension }) => (extension ? names : [])));
  for (const { items: [head] = [] } of lists) if (head && extensions.has(head.text)) markExtension(head.from, head.to);
  for (const { from, to } of tokenize(syntax, source)) {
    const text = source.slice(from, to).toLowerCase();
    if (reference.extensionSyntax.some((start) => text.startsWith(start))) markExtension(from, to);
  }
  return hints;
}
