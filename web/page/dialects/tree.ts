/** Source as a tree of forms, for the commands that work on structure. Any text can be read, balanced or not. */

import { tokenize } from "./lexer.ts";
import { linesCloseLists } from "./outline.ts";
import type { Syntax } from "./syntax.ts";

/** An atom or a list, with the quote marks before it. */
export interface Form {
  from: number;
  to: number;
  /** Where it begins after its quote marks: at the opening bracket, for a list. */
  start: number;
  /** Only a list has items. */
  items?: Form[];
  /** Whether it is a list that ends with its closing bracket. */
  closed?: boolean;
}

/** Gives the top-level forms. A stray closing bracket counts as an atom. */
export function readForms(syntax: Syntax, text: string): Form[] {
  const forms: Form[] = [];
  const open: Form[] = [];
  const eachLineAlone = linesCloseLists(syntax, text);
  let quoteStart: number | undefined;
  let lastEnd = 0;

  function endUnclosedLists(): void {
    for (const list of open.splice(0)) list.to = lastEnd;
  }

  for (const { kind, from, to } of tokenize(syntax, text)) {
    if (!kind || kind === "comment") {
      if (eachLineAlone && text.slice(from, to).includes("\n")) endUnclosedLists();
      continue;
    }
    const list = open.at(-1);
    if (kind === "close" && list) {
      Object.assign(list, { to, closed: true });
      open.pop();
    } else if (kind !== "quote") {
      const form: Form = { from: quoteStart ?? from, start: from, to, items: kind === "open" ? [] : undefined };
      (list?.items ?? forms).push(form);
      if (form.items) open.push(form);
    }
    quoteStart = kind === "quote" ? (quoteStart ?? from) : undefined;
    lastEnd = to;
  }
  endUnclosedLists();
  return forms;
}

/** The forms that hold or touch the span between two offsets, innermost first. */
export function formsAround(forms: Form[], from: number, to = from): Form[] {
  const holds = (form: Form) => form.from <= from && to <= form.to;
  const path: Form[] = [];
  for (let form = forms.find(holds); form; form = form.items?.find(holds)) path.push(form);
  return path.reverse();
}

/** The top-level form that holds or touches the position; failing that, the last one before it. */
export function formAt(syntax: Syntax, text: string, position: number): Form | undefined {
  const forms = readForms(syntax, text);
  return formsAround(forms, position).at(-1) ?? forms.findLast(({ to }) => to <= position);
}
