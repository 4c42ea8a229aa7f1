/** The public types of `tinylisp.js`. Everything here is plain data that survives `postMessage`, except callbacks. */
import type { Debugger } from "./debug-types.ts";
import type { Diagnostic, EvalResult, Place, Shown, TableName } from "./result-types.ts";

export type * from "./debug-types.ts";
export type * from "./result-types.ts";

export interface LispOptions {
  /** Default: "tiny". */
  dialect?: string;
  /** As the command's flag: "manual", "due" or "cons=N,symbols=N,strings=N,stack=N". */
  limits?: string;
  /** As `-as-typed`: Tiny-Lisp runs one form per line, and ends the output's line after each. */
  asTyped?: boolean;
  clock?: "real" | "virtual";
  /** Outside levels, by pin number. */
  pins?: Record<number, 0 | 1>;
  analog?: Record<number, number>;
  /** What the board's sensors read, by name, such as "BMP_T". */
  sensors?: Record<string, number>;
  /** All of standard input, or a function that is asked for more and answers null at its end. */
  input?: string | (() => string | null | Promise<string | null>);
  /** Virtual files, by path. */
  files?: Record<string, string>;
  /** False keeps hot code in the interpreter. "at once" compiles all code, hot or not, which is for tests. */
  jit?: boolean | "at once";
  /** As `-debug`: each text runs under the terminal's debugger, which reads `input` and answers among the diagnostics. */
  debug?: boolean;
  /** Records each run, so that `lisp.debug` can move through it. That takes up to 256 MB. */
  history?: boolean;
  /** Operations to add, by name. They behave like built-in ones. */
  operations?: Record<string, Operation>;
  /** Where the WebAssembly comes from. Default: `tinylisp.wasm` beside the module. */
  wasm?: string | URL | BufferSource | WebAssembly.Module;
  /** Receives output as it is written. `eval` and `run` then do not collect it as well. */
  onOutput?: (text: string, stream: "output" | "trace") => void;
  /** Receives errors, warnings and hints, in order with the output. */
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/** Lisp data in JavaScript: a number, a string, a boolean, a symbol or a list. */
export type LispValue = number | string | boolean | { symbol: string } | LispValue[];

/** Data that comes from Lisp. What has no form in JavaScript, such as a function or a dotted list, comes as it is shown. */
export type Argument = number | string | boolean | { symbol: string } | Shown | Argument[];

/**
 * Gets its evaluated arguments, and is not called if one is an error.
 * No result means the empty list, and the program waits for a promise.
 * What it throws becomes a Lisp error, with the thrown object's `code` if that is one of the dialect's.
 */
export type Operation = (...args: Argument[]) => OperationResult | Promise<OperationResult>;

// biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit.
type OperationResult = LispValue | null | void;

export interface RunResult extends EvalResult {
  /** What `tinylisp run` writes to standard error. */
  diagnostics: string;
  status: number;
}

export interface DialectInfo {
  name: string;
  title: string;
  extension: string;
  prompt: string;
  /** Whether a run prints the values of its top-level forms. */
  printsValues: boolean;
}

export interface Usage {
  /** Reachable rows; the limit counts these. */
  live: number;
  /** Unreachable rows that wait for the collector. */
  garbage: number;
  limit: number;
}

export interface Row {
  id: number;
  live: boolean;
  refs: number;
  /** cons: car, cdr. symbols: name, value. strings: text, next fragment if any. objects: description, then parts. */
  fields: Shown[];
}

export interface RowQuery {
  table: TableName;
  /** Counts rows that pass the filter. */
  offset: number;
  count: number;
  filter?: string;
  /** Also list built-in symbols and the library's rows. */
  builtins?: boolean;
  /** Asks for the position of the row with this id. */
  find?: number;
}

export interface RowPage {
  total: number;
  offset: number;
  rows: Row[];
  /** The position of `find`, or -1. */
  found: number;
}

export interface Tables {
  /** `objects` counts bytes. */
  usage: Record<TableName, Usage>;
  collections: number;
  steps: number;
  /** One page for each query. */
  pages: RowPage[];
}

export interface Frame {
  name: string;
  /** The expression that the frame is evaluating. */
  place?: Place;
  /** `hidden`: a newer binding of the name hides this one. */
  variables: { name: string; value: Shown; parameter: boolean; hidden: boolean }[];
}

export interface StackPage {
  total: number;
  /** Innermost first. */
  frames: Frame[];
}

export interface Region {
  name: string;
  from: number;
  /** The last address. */
  to: number;
  kind: "ram" | "rom" | "registers" | "alias" | "not simulated";
}

export interface MemoryMap {
  regions: Region[];
  registers: { name: string; address: number }[];
}

export interface MemoryPage {
  /** -1 where nothing can be read. */
  bytes: number[];
  /** For each byte: bit 0 if the program has read it, bit 1 if it has written it. */
  marks: number[];
  /** The program's latest peek or poke, anywhere; `count` grows with each. */
  last?: { address: number; size: number; write: boolean; count: number };
}

export interface Pin {
  /** What the chip calls it. */
  name: string;
  /** Whether the chip drives it. */
  output: boolean;
  level: 0 | 1;
}

export interface ScreenPicture {
  width: number;
  height: number;
  /** Each pixel's place in `palette`, row by row from the top left. */
  pixels: Uint8Array;
  /** Sixteen colours, as 0xRRGGBB. */
  palette: number[];
  /** The tone that sounds, in hertz. It is 0 for silence, and during a pause or a replay. */
  tone: number;
}

export interface Lisp {
  readonly dialect: DialectInfo;
  readonly dialects: readonly DialectInfo[];
  /** Evaluates in the machine as it is. `entry` reads the text as the REPL does. Calls are queued. */
  eval(source: string, options?: { name?: string; entry?: boolean }): Promise<EvalResult>;
  /** Runs on a fresh machine, exactly as `tinylisp run` would. */
  run(source: string, options?: { name?: string }): Promise<RunResult>;
  /** Like `eval`, but gives the last form's value as data. A Lisp error rejects, with its `Diagnostic` as the `cause`. */
  evalValue(source: string, options?: { name?: string }): Promise<Argument>;
  /** Calls the function that has a global name, with data as its arguments. In all else it is like `evalValue`. */
  call(name: string, ...args: LispValue[]): Promise<Argument>;
  /** A copy of a global variable's value. It throws if there is no such variable. */
  get(name: string): Argument;
  /** Sets a global variable, or makes it. It throws while an evaluation is in progress. */
  set(name: string, value: LispValue): void;
  /** Ends the running evaluation and keeps its definitions. */
  stop(): void;
  /** Starts a fresh machine; options given here replace the earlier ones of the same name. */
  reset(options?: LispOptions): void;
  /** Whether a REPL should read another line before it evaluates the text. */
  unfinished(text: string): boolean;
  /** Looking works while a program runs, and never changes the machine. */
  tables(...queries: RowQuery[]): Tables;
  stack(offset: number, count: number): StackPage;
  /** The operations and every name that has a value. */
  names(): string[];
  memoryMap(): MemoryMap;
  readMemory(address: number, length: number): MemoryPage;
  writeMemory(address: number, bytes: number[]): void;
  /** By number. Empty if the dialect has no board. */
  pins(): Pin[];
  /** These three work while a program runs, and hold until the next fresh machine. Null lets a pin go. */
  setPin(pin: number, level: 0 | 1 | null): void;
  setAnalog(input: number, value: number): void;
  setSensor(name: string, value: number): void;
  /** Undefined if the dialect has no screen. While a program draws a frame, this is the frame before. */
  screen(): ScreenPicture | undefined;
  /**
   * `code` is a character's code, 13 for Enter, or 1 to 4 for the arrows left, right, up and down.
   * In the debugger's past these two do nothing and return false, because a replay has its own input.
   */
  setKey(code: number, down: boolean): boolean;
  /** A place outside the screen means that the pointer has left it. */
  setPointer(x: number, y: number, pressed: boolean): boolean;
  /** The virtual files as they are now, with what programs have written. */
  files(): Record<string, string>;
  readonly debug: Debugger;
  /** Frees the machine; the object cannot be used again. */
  close(): void;
}

/** Loads the interpreter and starts a machine. Machines share nothing but the compiled WebAssembly. */
export type CreateLisp = (options?: LispOptions) => Promise<Lisp>;
