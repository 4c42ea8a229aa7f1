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
  /** Shown until the interpreter has loaded and describes its dialects itself. */
  title: string;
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
  /** A list whose head is no function evaluates to itself. */
  listsMayBeData?: boolean;
  /** Absent if the dialect has no simulated hardware. */
  board?: Sockets;
  /** The special forms whose operands line up like those of a call, separated by spaces. */
  forms: string;
  /** The special forms with a body: how many operands come before it. */
  bodies: Record<string, number>;
}
