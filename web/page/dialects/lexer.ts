/** Splits source into tokens by a dialect's Syntax, for display and editing. The interpreter has its own reader. */

import type { Syntax, TokenKind } from "./syntax.ts";

export interface Token {
  /** Undefined for white space and other separators. */
  kind?: TokenKind;
  from: number;
  to: number;
  /** The text ended inside this string. */
  unclosed?: boolean;
}

function matchEnd(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** `inString` says that a string from an earlier line goes on here. */
export function tokenAt(syntax: Syntax, text: string, from: number, inString = false): Token {
  const first = text[from];
  if (syntax.stringBody && (inString || first === '"')) {
    const end = matchEnd(syntax.stringBody, text, inString ? from : from + 1) ?? text.length;
    return { kind: "string", from, to: Math.min(end + 1, text.length), unclosed: end >= text.length };
  }
  if (first === "(" || first === ")") return { kind: first === "(" ? "open" : "close", from, to: from + 1 };
  if (first === syntax.comment || (from === 0 && text.startsWith("#!/"))) {
    return { kind: "comment", from, to: matchEnd(/[^\n]*/y, text, from) ?? text.length };
  }
  const blankEnd = matchEnd(/\s+/y, text, from);
  if (blankEnd) return { from, to: blankEnd };
  for (const [kind, pattern] of syntax.tokens) {
    const to = matchEnd(pattern, text, from);
    if (to) return { kind, from, to };
  }
  return { from, to: from + 1 };
}

/** Gives tokens that cover the whole text, blanks included. */
export function* tokenize(syntax: Syntax, text: string): Generator<Token> {
  let previous: TokenKind | undefined;
  for (let at = 0; at < text.length; ) {
    const token = tokenAt(syntax, text, at);
    if (previous === "open" && isForm(syntax, text.slice(token.from, token.to))) token.kind = "form";
    previous = token.kind ?? previous;
    at = token.to;
    yield token;
  }
}

/** The spelling by which two names are compared. */
export function canonical(syntax: Syntax, name: string): string {
  return syntax.foldsCase ? name.toLowerCase() : name;
}

export function operandsBeforeBody(syntax: Syntax, name: string): number | undefined {
  const key = canonical(syntax, name);
  return Object.hasOwn(syntax.bodies, key) ? syntax.bodies[key] : undefined;
}

export function isForm(syntax: Syntax, name: string): boolean {
  return operandsBeforeBody(syntax, name) !== undefined || syntax.forms.includes(canonical(syntax, name));
}
