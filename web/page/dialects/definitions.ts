/** Finds where a name is defined, from the text alone and by the forms that a dialect's Syntax lists. */

import { canonical } from "./lexer.ts";
import type { Syntax } from "./syntax.ts";
import { type Form, formsAround, readForms } from "./tree.ts";

/** The name that touches a position. */
export function nameAt(syntax: Syntax, text: string, position: number): string | undefined {
  const [form] = formsAround(readForms(syntax, text), position);
  return form && !form.items ? text.slice(form.start, form.to) : undefined;
}

/** The definitions in one text. */
export class Definitions {
  private readonly forms: Form[];

  constructor(
    private readonly syntax: Syntax,
    private readonly text: string,
  ) {
    this.forms = readForms(syntax, text);
  }

  /** Finds the parameter or the local variable that a name means at a position. */
  local(name: string, position: number): Form | undefined {
    const inScope = formsAround(this.forms, position).flatMap((form) => [
      ...this.boundBy(form),
      ...(form.items ?? []).flatMap((item) => this.boundInBlockBy(item)),
    ]);
    return this.find(name, inScope);
  }

  /** Finds the first definition of a name. One at the top level wins over one inside another form. */
  global(name: string): Form | undefined {
    const lists = this.forms.filter(({ items }) => items);
    for (const list of lists) for (const item of list.items ?? []) if (item.items) lists.push(item);
    const defined = lists.flatMap((list) => this.operands(list, this.syntax.definers).slice(0, 1));
    return this.find(name, [...this.forms.flatMap((form) => this.boundInBlockBy(form)), ...defined]);
  }

  private boundBy(form: Form): Form[] {
    return Object.entries(this.syntax.binders).flatMap(([head, { operand, count, step = 1 }]) => {
      const names = this.operands(form, [head])[operand];
      return names?.items?.slice(0, count).filter((_, index) => index % step === 0) ?? names ?? [];
    });
  }

  private boundInBlockBy(form: Form): Form[] {
    return this.operands(form, this.syntax.blockBinders ?? []);
  }

  /** What follows the first of `heads` that begins the form. Empty if none does. */
  private operands({ items = [] }: Form, heads: string[]): Form[] {
    const begins = (words: string[]) => words.every((word, index) => this.spells(items[index], word));
    const head = heads.map((head) => head.split(" ")).find(begins);
    return head ? items.slice(head.length) : [];
  }

  /** A name may stand alone, or first in a list, as in `(x 1)` and `(square n)`. */
  private find(name: string, bindings: Form[]): Form | undefined {
    return bindings.map((binding) => binding.items?.[0] ?? binding).find((form) => this.spells(form, name));
  }

  private spells(form: Form | undefined, name: string): boolean {
    if (!form || form.items) return false;
    return canonical(this.syntax, this.text.slice(form.start, form.to)) === canonical(this.syntax, name);
  }
}
