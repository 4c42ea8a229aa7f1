/** Says how far a line of Lisp is indented, by following the lists that are open before it. */

import { canonical, isForm, operandsBeforeBody, type Token, tokenAt } from "./lexer.ts";
import { linesCloseLists } from "./outline.ts";
import type { Syntax } from "./syntax.ts";

/** A list that is still open. Copies of a `Nesting` share these, so they are never changed. */
interface OpenList {
  outer?: OpenList;
  column: number;
  items: number;
  /** It follows an apostrophe or lists variables, so its first item is no operator. */
  isData: boolean;
  /** The first item, if it is a name. */
  head?: string;
  /** Where the first operand starts, if it is on the line of the head. */
  operandColumn?: number;
  /** For a hanging list, the indentation of its first line. */
  hangsFrom?: number;
}

/** What is open at some point of a text. `{}` is the state at the top level. */
export interface Nesting {
  list?: OpenList;
  inString?: boolean;
  /** The next item belongs to the quote mark before it. */
  quoted?: boolean;
}

const tabWidth = 4;
const onlyHeadOnLine = /\([^\s()";]*\s*(;|$)/y;

/** Reads the token at an offset of a line, and updates `nesting`. A special form's name gets the kind "form". */
export function readToken(syntax: Syntax, line: string, from: number, nesting: Nesting): Token {
  const { list, quoted, inString } = nesting;
  const token = tokenAt(syntax, line, from, inString);
  nesting.inString = token.unclosed;
  if (!token.kind || token.kind === "comment" || inString) return token;
  nesting.quoted = token.kind === "quote";
  if (token.kind === "close") {
    nesting.list = list?.outer;
    return token;
  }
  if (list && !quoted) {
    const head = list.items === 0 && !list.isData && token.kind === "symbol" ? line.slice(from, token.to) : undefined;
    const followsHead = list.items === 1 && from > line.search(/\S/);
    if (head && isForm(syntax, head)) token.kind = "form";
    const operandColumn = followsHead ? from : list.operandColumn;
    nesting.list = { ...list, items: list.items + 1, head: head ?? list.head, operandColumn };
  }
  if (token.kind === "open") {
    onlyHeadOnLine.lastIndex = from;
    nesting.list = {
      outer: nesting.list,
      column: from,
      items: 0,
      isData: quoted ? line[from - 1] === "'" : expectsVariables(syntax, list),
      hangsFrom: syntax.hangingLists && onlyHeadOnLine.test(line) ? line.search(/\S/) : undefined,
    };
  }
  return token;
}

/** Whether the next item of a list is the one in which a form such as `let` or `defun` names its variables. */
function expectsVariables(syntax: Syntax, list: OpenList | undefined): boolean {
  if (list?.head === undefined) return false;
  const binder = syntax.binders[canonical(syntax, list.head)];
  return binder?.operand === list.items - 1 && binder.count === undefined;
}

/** Reads a whole line, and gives the column of its comment if it has one. */
export function readLine(syntax: Syntax, line: string, nesting: Nesting): number | undefined {
  const spaced = line.replace(/^\t+/, (tabs) => " ".repeat(tabWidth * tabs.length));
  for (let at = 0; at < spaced.length; ) {
    const token = readToken(syntax, spaced, at, nesting);
    if (token.kind === "comment") return at;
    at = token.to;
  }
  return undefined;
}

/** The column at which the next line begins. */
export function indentation(syntax: Syntax, { list, inString }: Nesting): number {
  if (!list || inString) return 0;
  if (list.hangsFrom !== undefined) return list.hangsFrom + 2;
  if (list.head === undefined) return list.column + 1;
  const beforeBody = operandsBeforeBody(syntax, list.head);
  if (!beforeBody) return list.operandColumn ?? list.column + 2;
  return list.column + (list.items > beforeBody ? 2 : 4);
}

export interface Change {
  from: number;
  to: number;
  insert: string;
}

/** The changes that indent the lines which begin between two offsets. They touch nothing but leading blanks. */
export function indentLines(syntax: Syntax, text: string, from = 0, to = text.length): Change[] {
  const changes: Change[] = [];
  const eachLineAlone = linesCloseLists(syntax, text);
  let nesting: Nesting = {};
  let lineStart = 0;
  /** The column of the comment on the line above, before and after that line was indented. */
  let commentAbove: { was: number; is: number } | undefined;
  for (const line of text.split("\n")) {
    if (eachLineAlone) nesting = {};
    const code = line.replace(/^[ \t]+/, "");
    const blanks = line.slice(0, line.length - code.length);
    let insert = blanks;
    if (!nesting.inString && from <= lineStart && lineStart <= to) {
      const continuesComment = code[0] === syntax.comment && blanks.length === commentAbove?.was;
      insert = code ? " ".repeat((continuesComment && commentAbove?.is) || indentation(syntax, nesting)) : "";
    }
    if (insert !== blanks) changes.push({ from: lineStart, to: lineStart + blanks.length, insert });
    const comment = readLine(syntax, insert + code, nesting);
    commentAbove = comment === undefined ? undefined : { was: comment - insert.length + blanks.length, is: comment };
    lineStart += line.length + 1;
  }
  return changes;
}
