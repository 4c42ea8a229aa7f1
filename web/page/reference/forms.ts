/** Source as a tree, and the patterns by which the reference describes traps. */

import { tokenize } from "../dialects/lexer.ts";
import type { Syntax } from "../dialects/syntax.ts";

export interface Form {
  from: number;
  to: number;
  /** An atom's or quotation's text; empty for a list. */
  text: string;
  items?: Form[];
}

/** Gives each list that is closed and not quoted, inner ones first. */
export function listsIn(syntax: Syntax, source: string): Form[] {
  const lists: Form[] = [];
  const open: { form: Form; quoted: boolean }[] = [];
  let quote = "";
  for (const { kind, from, to } of tokenize(syntax, source)) {
    if (!kind || kind === "comment") continue;
    const text = source.slice(from, to);
    const outer = open.at(-1);
    if (kind === "open") {
      const form = { from, to, text: "", items: [] };
      outer?.form.items?.push(quote ? { from, to, text: quote } : form);
      open.push({ form, quoted: quote !== "" || (outer?.quoted ?? false) });
    } else if (kind === "close") {
      open.pop();
      if (outer && !outer.quoted) lists.push(Object.assign(outer.form, { to }));
    } else if (kind !== "quote") {
      outer?.form.items?.push({ from, to, text: quote + (syntax.foldsCase ? text.toLowerCase() : text) });
    }
    quote = kind === "quote" ? quote + text : "";
  }
  return lists;
}

/** In a pattern, `_` is any form, `...` any run of forms, and a `_` that ends an atom any rest of it. */
export function fits(pattern: Form, form: Form): boolean {
  if (pattern.items) return form.items !== undefined && fitAll(pattern.items, form.items);
  return pattern.text.endsWith("_") ? form.text.startsWith(pattern.text.slice(0, -1)) : pattern.text === form.text;
}

function fitAll([first, ...rest]: Form[], forms: Form[], at = 0): boolean {
  if (!first) return at === forms.length;
  if (first.text !== "...") {
    const form = forms[at];
    return form !== undefined && fits(first, form) && fitAll(rest, forms, at + 1);
  }
  for (let next = forms.length; next >= at; next--) if (fitAll(rest, forms, next)) return true;
  return false;
}
