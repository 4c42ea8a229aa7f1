/** How much output is kept. The worker trims too, so that endless printing cannot flood the page with messages. */

export const maxLines = 10_000;
const maxCharacters = 1_000_000;

/** A diagnostic has no `text` and counts as one line. */
type Kept = { kind: string; text?: string };

export function countLines(text: string): number {
  let lines = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** A queue that drops its oldest text beyond the limits. It replaces an item to change it, so views can compare items. */
export class Scrollback<Item extends Kept> {
  items: Item[] = [];
  /** Undefined until something is dropped; 0 if that was only part of a line. */
  droppedLines: number | undefined;
  private lines = 0;
  private characters = 0;

  /** Twice the limits: trimming only then keeps its cost small for each item. */
  get overfull(): boolean {
    return this.lines > 2 * maxLines || this.characters > 2 * maxCharacters;
  }

  push(item: Item): void {
    this.items.push(item);
    this.count(item.text, 1);
  }

  /** Adds text to the last item. */
  extend(text: string): void {
    const last = this.items.pop() as Item;
    this.items.push({ ...last, text: last.text + text });
    this.count(text, 1);
  }

  trim(): void {
    const linesBefore = this.lines;
    let gone = 0;
    while (this.lines > maxLines || this.characters > maxCharacters) {
      const item = this.items[gone] as Item;
      const text = item.text;
      const cut = text === undefined ? 0 : this.excess(text);
      this.count(text?.slice(0, cut), -1);
      if (text !== undefined && cut < text.length) this.items[gone] = { ...item, text: text.slice(cut) };
      else gone++;
      this.droppedLines ??= 0;
    }
    this.items.splice(0, gone);
    if (this.droppedLines !== undefined) this.droppedLines += linesBefore - this.lines;
  }

  /** How much of the oldest text has to go. */
  private excess(text: string): number {
    let cut = 0;
    for (let lines = this.lines; lines > maxLines && cut < text.length; lines--) {
      cut = text.indexOf("\n", cut) + 1 || text.length;
    }
    return Math.max(cut, this.characters - maxCharacters);
  }

  private count(text: string | undefined, sign: 1 | -1): void {
    this.lines += sign * (text === undefined ? 1 : countLines(text));
    this.characters += sign * (text?.length ?? 0);
  }
}
