import type { Sockets } from "./boards.ts";

/** Each is also a style: `t-` and the kind, in tokens.css. */
export const tokenKinds = [
  "open",
  "close",
  "quote",
  "comment",
  "string",
  "character",
  "integer",
  "float",
  "boolean",
  "error",
  "symbol",
  "form",
] as const;

export type TokenKind = (typeof tokenKinds)[number];

/** What the editor must know of a dialect before, and without, the interpreter. */
export interface Syntax {
  name: string;
  title: string;
  /** A few words for the Dialect menu. */
  about: string;
  extension: string;
  /** What a first visit shows. */
  welcome: string;
  /** Starts a comment that ends with the line. */
  comment?: string;
  /** Sticky. Matches what may stand between a string's quotes, up to the closing one. */
  stringBody?: RegExp;
  /** Sticky, and tried in order after parentheses, comments and strings. What none matches is skipped. */
  tokens: [TokenKind, RegExp][];
  foldsCase?: boolean;
  /** A variable means its newest binding, wherever that was made. */
  dynamicScope?: boolean;
  /** Absent if the dialect has no simulated hardware. */
  board?: Sockets;
  /** The special forms whose operands line up like those of a call. */
  forms: string[];
  /** The special forms with a body: how many operands come before it. */
  bodies: Record<string, number>;
  /** A list that has at most its head on its first line is indented from the start of that line. */
  hangingLists?: boolean;
  /** Closing brackets may be left out at the end of the text, and at each line's end if no form spans two lines. */
  closesAtEnd?: boolean;
  /** After an error, the REPL skips the rest of the entry. */
  errorEndsEntry?: boolean;
  /** How the forms begin whose next operand names a definition. */
  definers: string[];
  /** The forms that bind variables for their own body, by how they begin. */
  binders: Record<string, Binder>;
  /** The forms in which every operand binds a variable, for the block around them. */
  blockBinders?: string[];
}

/** Where a form lists the variables that it binds. */
interface Binder {
  /** Which operand it is, counted from 0. It is a name or a list. */
  operand: number;
  /** How many of the list's items are variables. Default: all. */
  count?: number;
  /** 2 if names and values alternate. */
  step?: number;
}
