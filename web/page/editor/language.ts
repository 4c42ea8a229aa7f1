/** Highlighting and indentation for CodeMirror, from a dialect's Syntax. */

import { StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Tag, tagHighlighter } from "@lezer/highlight";
import { isForm, operandsBeforeBody, tokenAt } from "../dialects/lexer.ts";
import { type Syntax, tokenKinds } from "../dialects/syntax.ts";

/** A list that is still open. States share these, so they are never changed. */
interface OpenList {
  outer?: OpenList;
  column: number;
  items: number;
  /** It follows an apostrophe, so its first item is no operator. */
  quoted: boolean;
  /** The first item, if it is a name. */
  head?: string;
  /** Where the first operand starts, if it is on the line of the head. */
  operandColumn?: number;
}

interface State {
  list?: OpenList;
  inString: boolean;
  /** The next item belongs to the quote mark before it. */
  quoted: boolean;
}

// The prefix keeps clear of the token names to which CodeMirror gives a meaning of its own.
const tokenTable = Object.fromEntries(tokenKinds.map((kind) => [`t-${kind}`, Tag.define()]));
const colours = syntaxHighlighting(
  tagHighlighter(Object.entries(tokenTable).map(([name, tag]) => ({ tag, class: name }))),
);

function readToken(syntax: Syntax, stream: StringStream, state: State): string | null {
  const continued = state.inString;
  const token = tokenAt(syntax, stream.string, stream.pos, continued);
  let { kind } = token;
  stream.pos = token.to;
  state.inString = token.unclosed ?? false;
  if (!kind) return null;
  if (kind === "close") {
    state.list = state.list?.outer;
    state.quoted = false;
  } else if (kind !== "comment" && !continued) {
    const { list, quoted } = state;
    if (list && !quoted) {
      const head = list.items === 0 && !list.quoted && kind === "symbol" ? stream.current() : undefined;
      const followsHead = list.items === 1 && stream.column() > stream.indentation();
      if (head && isForm(syntax, head)) kind = "form";
      state.list = {
        ...list,
        items: list.items + 1,
        head: head ?? list.head,
        operandColumn: followsHead ? stream.column() : list.operandColumn,
      };
    }
    state.quoted = kind === "quote";
    if (kind === "open")
      state.list = {
        outer: state.list,
        column: stream.column(),
        items: 0,
        quoted: quoted && stream.string[stream.start - 1] === "'",
      };
  }
  // CodeMirror matches brackets only among tokens of one kind.
  return `t-${kind === "close" ? "open" : kind}`;
}

function indentation(syntax: Syntax, { list, inString }: State): number | null {
  if (inString) return null;
  if (!list) return 0;
  if (list.head === undefined) return list.column + 1;
  const beforeBody = operandsBeforeBody(syntax, list.head);
  if (beforeBody === undefined) return list.operandColumn ?? list.column + 2;
  return list.column + (list.items > beforeBody ? 2 : 4);
}

export function language(syntax: Syntax): Extension {
  const parser = StreamLanguage.define<State>({
    name: syntax.name,
    startState: () => ({ inString: false, quoted: false }),
    copyState: (state) => ({ ...state }),
    token: (stream, state) => readToken(syntax, stream, state),
    indent: (state) => indentation(syntax, state),
    tokenTable,
    mergeTokens: false,
    languageData: { commentTokens: { line: syntax.comment } },
  });
  return [parser, colours];
}
