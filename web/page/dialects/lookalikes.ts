/**
 * Finds the characters that word processors, PDFs and East Asian keyboards put where Lisp needs plain ones. The
 * interpreter gives hints for the same characters, in interp/internal/syntax/lookalike.go.
 */

import { tokenAt } from "./lexer.ts";
import type { Syntax } from "./syntax.ts";

export interface Repair {
  from: number;
  to: number;
  insert: string;
  /** Names the character. */
  message: string;
}

/** Without `plain`, the plain character is the one that Unicode's compatibility form gives. */
export const lookalikes: { characters: string; name: string; plain?: string }[] = [
  { characters: "“”„", name: "curly quote", plain: '"' },
  { characters: "‘’", name: "curly quote", plain: "'" },
  { characters: "−", name: "Unicode minus", plain: "-" },
  { characters: "–‐‑", name: "dash", plain: "-" },
  { characters: "（）", name: "full-width parenthesis" },
  { characters: "＂＇；＋－＊／＝＜＞０１２３４５６７８９", name: "full-width character" },
  { characters: "\u3000", name: "ideographic space", plain: " " },
  { characters: "\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u205f", name: "typographic space", plain: " " },
  { characters: "\u200b", name: "zero-width space", plain: "" },
  { characters: "\u00ad\u200c\u200d\u200e\u200f\u2060", name: "invisible character", plain: "" },
];

/** After an emoji, or a letter of a script that needs it, a zero-width joiner or non-joiner is meant. */
const anyLookalike = new RegExp(
  `[${lookalikes.map(({ characters }) => characters).join("")}](?<![^\\x00-\\x7f][\\u200c\\u200d])`,
);

export function hasLookalike(text: string): boolean {
  return anyLookalike.test(text);
}

function repairAt(text: string, from: number): Repair {
  const found = text.charAt(from);
  const { name, plain = found.normalize("NFKC") } = lookalikes.find((kind) => kind.characters.includes(found)) ?? {};
  const code = `(U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")})`;
  const message =
    plain === ""
      ? `The ${name} ${code} cannot be seen, but it changes how Lisp reads the text`
      : `The ${name} ${plain === " " ? "" : `${found} `}${code} stands where Lisp expects ${plain.trim() || "a space"}`;
  return { from, to: from + 1, insert: plain, message };
}

/** In strings and comments, also those that a lookalike begins, such characters are the author's own. */
export function findRepairs(syntax: Syntax, text: string): Repair[] {
  const repairs: Repair[] = [];
  if (!hasLookalike(text)) return repairs;
  for (let at = 0; at < text.length; ) {
    const { kind, to, unclosed } = tokenAt(syntax, text, at);
    const isProse = kind === "comment" || (kind === "string" && !unclosed);
    const found = isProse ? -1 : text.slice(at, to).search(anyLookalike);
    if (found < 0) {
      at = to;
      continue;
    }
    const repair = repairAt(text, at + found);
    repairs.push(repair);
    at = repair.to;
    if (repair.insert === syntax.comment) {
      at = indexOf(/\n/g, text, at);
    } else if (repair.insert === '"' && kind !== "string" && syntax.stringBody) {
      const end = indexOf(/[“”＂"]/g, text, at);
      if (end < text.length && text[end] !== '"') repairs.push(repairAt(text, end));
      at = end + 1;
    }
  }
  return repairs;
}

/** The text's length if the pattern is not found. */
function indexOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}
