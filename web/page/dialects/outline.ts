/**
 * The outline of a text: its brackets, strings and names, line by line. It is worked out at every keystroke, so a
 * line that has not changed is not read again.
 */

import { tokenAt } from "./lexer.ts";
import type { Syntax } from "./syntax.ts";

export interface LineOutline {
  text: string;
  startsInString: boolean;
  endsInString: boolean;
  /** The offsets in the line of the brackets that count: those outside strings, comments and character literals. */
  brackets: number[];
  /** How many more lists the line opens than it closes. */
  balance: number;
  /** The names in the line, for completion. */
  names: string[];
  /** The offset of the quote, if the line begins a string that it does not end. */
  openQuote?: number;
}

export interface Outline {
  lines: LineOutline[];
  /** For each line, how many lists are open at its start. */
  depths: number[];
  /** The offsets in the text of the brackets, and of the quote, that have no partner. */
  unbalanced: Set<number>;
  /** Whether the end of each line closes the lists that are open. See `Syntax.closesAtEnd`. */
  linesCloseLists: boolean;
}

export function outlineLine(syntax: Syntax, text: string, startsInString: boolean): LineOutline {
  const line: LineOutline = { text, startsInString, endsInString: startsInString, brackets: [], balance: 0, names: [] };
  for (let at = 0; at < text.length; ) {
    const { kind, to, unclosed = false } = tokenAt(syntax, text, at, line.endsInString);
    if (kind === "open" || kind === "close") {
      line.brackets.push(at);
      line.balance += kind === "open" ? 1 : -1;
    }
    if (kind === "symbol") line.names.push(text.slice(at, to));
    if (unclosed && !line.endsInString) line.openQuote = at;
    line.endsInString = unclosed;
    at = to;
  }
  return line;
}

/** `earlier` is the outline from before an edit. */
export function outlineOf(syntax: Syntax, texts: string[], earlier?: Outline): Outline {
  const known = earlier?.lines ?? [];
  let inString = false;
  const lines = texts.map((text, index) => {
    // A line before the edit has kept its distance from the start, and a line after it its distance from the end.
    const fits = (line?: LineOutline) => (line?.text === text && line.startsInString === inString ? line : undefined);
    const line = fits(known[index]) ?? fits(known.at(index - texts.length)) ?? outlineLine(syntax, text, inString);
    inString = line.endsInString;
    return line;
  });
  const linesCloseLists = syntax.closesAtEnd === true && lines.every(({ balance }) => balance >= 0);
  return { lines, linesCloseLists, ...pairBrackets(lines, linesCloseLists) };
}

function pairBrackets(lines: LineOutline[], linesCloseLists: boolean): Pick<Outline, "depths" | "unbalanced"> {
  const depths: number[] = [];
  const unbalanced = new Set<number>();
  const open: number[] = [];
  let lastOpenQuote = 0;
  let lineStart = 0;
  for (const { text, brackets, openQuote } of lines) {
    if (linesCloseLists) for (const offset of open.splice(0)) unbalanced.add(offset);
    depths.push(open.length);
    for (const at of brackets) {
      if (text[at] === "(") open.push(lineStart + at);
      else if (open.pop() === undefined) unbalanced.add(lineStart + at);
    }
    if (openQuote !== undefined) lastOpenQuote = lineStart + openQuote;
    lineStart += text.length + 1;
  }
  // An unclosed string swallows the closing brackets after it, so it is the only mistake to point at.
  for (const offset of lines.at(-1)?.endsInString ? [lastOpenQuote] : open) unbalanced.add(offset);
  return { depths, unbalanced };
}

/** Whether the dialect reads this text line by line, closing at each line's end the lists that are open. */
export function linesCloseLists(syntax: Syntax, text: string): boolean {
  return syntax.closesAtEnd === true && outlineOf(syntax, text.split("\n")).linesCloseLists;
}
