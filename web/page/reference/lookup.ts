/** What the reference has to say about a name or a text. Nothing here touches the page. */

import { tokenize } from "../dialects/lexer.ts";
import type { Syntax } from "../dialects/syntax.ts";
import { type Form, readForms } from "../dialects/tree.ts";
import type { Entry, Reference } from "./data.ts";

export interface Hint {
  from: number;
  to: number;
  message: string;
}

export function findEntry(reference: Reference, name: string): Entry | undefined {
  const wanted = reference.ignoreCase ? name.toLowerCase() : name;
  return reference.entries.find(({ names }) => names.includes(wanted));
}

/** If the program is meant for the original interpreter, marks what that lacks. */
export function findHints(reference: Reference, syntax: Syntax, source: string, forOriginal: boolean): Hint[] {
  if (!forOriginal) return [];
  const wordOf = (form?: Form) => (form && !form.items ? source.slice(form.from, form.to).toLowerCase() : "");
  const calls: Form[][] = [];
  const forms = readForms(syntax, source);
  for (const { from, start, items } of forms) {
    if (!items || from < start) continue;
    calls.push(items);
    for (const item of items) forms.push(item);
  }
  const redefined = new Set(calls.flatMap(([head, name]) => (/^(def|set)/.test(wordOf(head)) ? wordOf(name) : [])));
  const extensions = new Set(reference.entries.flatMap(({ names, extension }) => (extension ? names : [])));

  const marked: { from: number; to: number }[] = calls.flatMap(([head]) =>
    head && extensions.has(wordOf(head)) && !redefined.has(wordOf(head)) ? head : [],
  );
  for (const token of tokenize(syntax, source)) {
    const text = source.slice(token.from, token.to).toLowerCase();
    if (reference.extensionSyntax.some((start) => text.startsWith(start))) marked.push(token);
  }
  return marked.map(({ from, to }) => {
    return { from, to, message: `${source.slice(from, to)} is an extension: the original would not run it.` };
  });
}
