/** Prepares what is typed or pasted at the REPL for the machine. */

import { outlineLine, outlineOf } from "./outline.ts";
import type { Syntax } from "./syntax.ts";
import { readForms } from "./tree.ts";

/** Such as `LISP>`, `CL-USER>` and `[1]>`. A bare `>` or `*` is also a name, so a list must follow it. */
const firstPrompt = /^ *(?:(?:[a-z][\w-]*|\[\d+\])>(?: |(?=\())|[>*] (?=['(]))/i;
const laterPrompt = /^ *(?:More>|\.\.\.>|…) ?/;
/** The rest of a longer entry is evaluated in one piece. */
const maxForms = 1000;

/**
 * Turns the transcript of a REPL back into what was typed: the prompts go, and so do the answers between them.
 * Any other text stays as it is. `ownPrompt` is the prompt of the dialect in use.
 */
export function withoutPrompts(syntax: Syntax, text: string, ownPrompt?: string): string {
  const typed: string[] = [];
  let isTranscript = false;
  let depth = 0;
  let inString = false;
  for (const line of text.split("\n")) {
    const continues = depth > 0 || inString;
    const own = ownPrompt && line.startsWith(ownPrompt) ? ownPrompt : undefined;
    const prompt = continues ? isTranscript && laterPrompt.exec(line)?.[0] : (own ?? firstPrompt.exec(line)?.[0]);
    if (prompt) isTranscript = true;
    else if (isTranscript && !continues) continue;
    const code = line.slice(prompt ? prompt.length : 0);
    const { balance, endsInString } = outlineLine(syntax, code, inString);
    depth = syntax.closesAtEnd ? 0 : Math.max(0, depth + balance);
    inString = endsInString;
    typed.push(code);
  }
  return typed.join("\n");
}

/**
 * Cuts an entry into one text for each form, so that each value can be shown. Blanks before a form keep its line and
 * column. An entry whose brackets do not balance stays whole, because the dialect decides what that means.
 */
export function splitEntry(syntax: Syntax, entry: string): string[] {
  if (outlineOf(syntax, entry.split("\n")).unbalanced.size > 0) return [entry];
  const starts = readForms(syntax, entry).map(({ from }) => from);
  // The editor's lexer only approximates the reader, so it cuts only where the two cannot differ.
  const cuts = [0, ...starts.slice(1, maxForms).filter((start) => /[ \t\n)]/.test(entry.charAt(start - 1)))];
  let blanks = "";
  return cuts.map((cut, index) => {
    const piece = blanks + entry.slice(cut, cuts[index + 1]);
    const lines = piece.split("\n");
    const columns = [...(lines.pop() ?? "")].length;
    blanks = "\n".repeat(lines.length) + " ".repeat(columns);
    return piece;
  });
}
