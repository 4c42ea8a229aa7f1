/** The public types that evaluating and debugging share: places, diagnostics, results and values as shown. */

/** A stretch of source. Lines and columns count characters from 1; `from` and `to` are UTF-16 offsets. */
export interface Place {
  file: string;
  line: number;
  column: number;
  from: number;
  to: number;
}

export interface Diagnostic extends Place {
  severity: "error" | "warning" | "hint";
  code: string;
  message: string;
  /** In plain words, what went wrong or what to write instead. */
  advice?: string;
  /** As the terminal prints it, with the source line and a caret. */
  text: string;
  cause?: Diagnostic;
  /** The calls in progress, innermost first, cut short if `depth` is greater than its length. */
  stack: { name: string; place?: Place }[];
  depth: number;
  /** The last step before it arose: see `debug.seek`. */
  step: number;
}

export interface EvalResult {
  /** The last form's value, readably; empty if there was none. */
  value: string;
  output: string;
  errors: Diagnostic[];
  /** "paused" happens only under the debugger. */
  ended: "finished" | "stopped" | "exited" | "paused";
}

export type TableName = "cons" | "symbols" | "strings" | "objects";

/** A value as a table shows it. One that lives in a table has the `row` to link to. */
export interface Shown {
  type:
    | "integer"
    | "float"
    | "empty"
    | "boolean"
    | "character"
    | "string"
    | "symbol"
    | "cons"
    | "builtin"
    | "function"
    | "macro"
    | "object"
    | "error"
    | "unbound";
  /** Readable and short. A cons is "#12". */
  text: string;
  /** The start of the text of a list that is a variable's value. */
  list?: string;
  row?: { table: TableName; id: number };
}
