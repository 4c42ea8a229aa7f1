/** Finds the curly quotes and dashes that word processors and PDFs put into code. */

import { computed } from "@preact/signals";
import { tokenAt } from "../dialects/lexer.ts";
import type { Syntax } from "../dialects/syntax.ts";
import { shownText, syntax } from "../state/workspace.ts";

export interface Repair {
  from: number;
  to: number;
  insert: string;
  /** Names the character. */
  message: string;
}

const lookalikes = /[“”„‘’−–]/g;

function repairAt(text: string, from: number): Repair {
  const found = text.charAt(from);
  const insert = "“”„".includes(found) ? '"' : "‘’".includes(found) ? "'" : "-";
  const name = found === "−" ? "Unicode minus" : found === "–" ? "dash" : "curly quote";
  const code = found.charCodeAt(0).toString(16).toUpperCase();
  return {
    from,
    to: from + 1,
    insert,
    message: `The ${name} ${found} (U+${code}) stands where Lisp expects ${insert}`,
  };
}

/** In strings and comments, also strings between curly quotes, such characters are the author's own. */
function findRepairs(syntax: Syntax, text: string): Repair[] {
  const repairs: Repair[] = [];
  if (text.search(lookalikes) < 0) return repairs;
  for (let at = 0; at < text.length; ) {
    const { kind, to, unclosed } = tokenAt(syntax, text, at);
    const token = text.slice(at, to);
    const found = kind === "comment" || (kind === "string" && !unclosed) ? -1 : token.search(lookalikes);
    if (found < 0) {
      at = to;
      continue;
    }
    const repair = repairAt(text, at + found);
    repairs.push(repair);
    at = repair.to;
    if (repair.insert === '"' && kind !== "string" && syntax.stringBody) {
      const closer = /[“”"]|$/g;
      closer.lastIndex = at;
      const end = closer.exec(text)?.index ?? text.length;
      if (end < text.length && text[end] !== '"') repairs.push(repairAt(text, end));
      at = end + 1;
    }
  }
  return repairs;
}

export const repairs = computed(() => findRepairs(syntax.value, shownText.value));
