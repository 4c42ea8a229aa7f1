/**
 * The public types of `lisp.debug`. Moving through a run needs a machine that was made with `history: true`;
 * `collect` and `show` work on any machine. Everything is plain data.
 *
 * A machine has one timeline, which covers its `run` and every `eval` after it. `tables`, `stack` and `readMemory`
 * show the moment that it is at. `run` and `eval` end as "paused" at a breakpoint, at a watchpoint and after `pause`.
 * `lisp.stop()` ends whatever is in progress, returns to the end of the timeline and ends a program that is paused
 * there; so does `lisp.eval` before it begins. Neither loses history.
 */
import type { Diagnostic, EvalResult, Place, Shown } from "./result-types.ts";

/** Where a machine is in its run. */
export interface Moment {
  /** "paused" is anywhere in the middle of a program, in the past too. "ended" is also the state of a new machine. */
  state: "running" | "paused" | "ended";
  /** The timeline runs from `first` to `last`; `step < last` is the past. Not every number is a step that shows. */
  step: number;
  first: number;
  last: number;
  /** While paused: the expression that is about to be evaluated, or that has just got its `value`. */
  place?: Place;
  /** The value printed readably, cut to a line. */
  value?: Shown;
  /** Why it is paused. "error" is for dialects that stop inside a failing call; "unchanged" answers `lastChange`. */
  reason?: "step" | "breakpoint" | "watchpoint" | "error" | "change" | "unchanged";
  /** A sentence on the reason, such as "X changed from 1 to 2", or why a breakpoint's condition failed. */
  detail?: string;
  /**
   * How much the console had been given by this moment, and by the end of the timeline. Output and traces count
   * their `length` and each diagnostic counts 1, so the last `writtenAtEnd - written` of it lie in the future.
   * A replay delivers nothing a second time.
   */
  written: number;
  writtenAtEnd: number;
  /** Grows when an edit in the past drops the future. The console should then forget what it was hiding. */
  futuresDropped: number;
  /** To stay within its memory, history has "thinned" its checkpoints (old steps take longer), or "dropped" its oldest steps. */
  past: "whole" | "thinned" | "dropped";
  /** The memory that history holds, in bytes. */
  bytes: number;
}

/** How a move ended. `value` is the program's if it has finished; `output` and `errors` have only what is new. */
export interface MoveResult extends EvalResult {
  moment: Moment;
}

/** What can be watched, or asked about. `frame` counts as `stack` does, and picks that frame's binding of the name. */
export type Target = { variable: string; frame?: number } | { cell: number } | { address: number; size?: 1 | 2 | 4 };

/**
 * Pauses on reaching a line of the text that was run under the name `file` (any text, if absent), or on entering a
 * function. The `condition` is Lisp; whatever it changes or prints is undone.
 */
export type Breakpoint = ({ line: number; file?: string } | { function: string }) & { condition?: string };

export type ViewName = "tokens" | "tree" | "expanded" | "bytecode";

/** A stage between text and bytecode, as `tinylisp show` prints it: each line indented by its `depth`. */
export interface View {
  lines: { text: string; depth: number; place?: Place }[];
  errors: Diagnostic[];
  /** Whether there were more lines than the limit. */
  cut: boolean;
}

/** Calls that give a promise work in slices and are queued with `eval` and `run`. */
export interface Debugger {
  /** Like `run`, on a fresh machine, but pauses at the first step. */
  start(source: string, options?: { name?: string }): Promise<MoveResult>;
  /** Goes to the next step. In the past, this and the next three replay, and carry on live from the end. */
  step(): Promise<MoveResult>;
  /** Goes on until the expression has its value, without pausing inside it. */
  over(): Promise<MoveResult>;
  /** Goes on until the call in progress has returned. */
  out(): Promise<MoveResult>;
  continue(): Promise<MoveResult>;
  back(): Promise<MoveResult>;
  /** Goes to the last step that shows at or before this one. `seek(diagnostic.step)` is the moment before an error. */
  seek(step: number): Promise<MoveResult>;
  /** Goes back to the latest earlier step at which the target got a new value, or else stays, as "unchanged". */
  lastChange(target: Target): Promise<MoveResult>;
  /** Makes the `run`, `eval` or move in progress end as "paused", soon. A search goes back to where it began. */
  pause(): void;
  /**
   * While paused, evaluates a REPL entry in a frame (default 0, the innermost), and stays at the same step. Its
   * output and errors are in the result only, and are no part of the timeline. If it changes anything, that is an
   * edit, like `writeMemory` and `collect`, and drops the future. `lisp.stop()` ends only the entry.
   * If the entry is the dialect's way to go on from an error, the program continues as after `continue`.
   */
  evaluate(source: string, options?: { frame?: number }): Promise<MoveResult>;
  moment(): Moment;

  /** These replace the earlier ones, also while a program runs, and carry over to fresh machines. */
  setBreakpoints(breakpoints: Breakpoint[]): void;
  setWatchpoints(targets: Target[]): void;

  /** Collects now, and tells how many cells that freed. */
  collect(): number;

  /** Runs nothing on this machine. `limit` is the most lines to give: default 5,000. */
  show(view: ViewName, source: string, options?: { name?: string; limit?: number }): View;
}
