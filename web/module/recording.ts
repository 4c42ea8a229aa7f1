/**
 * `lisp.internal.recording`: questions about the recorded run, which are answered by replaying parts of it.
 * These types are not published.
 *
 * Each question works for one slice of about 20 ms and leaves the machine as it was. Ask again, with the same
 * arguments, until the answer is `done`. Of each method only the latest question is remembered, and it starts over
 * when the timeline changes. Values are printed as they were at the time, and have no `row`.
 */
import type { MoveResult } from "./debug-types.ts";
import type { Place, Shown } from "./result-types.ts";
import type { Frame } from "./types.ts";

export interface Answer<Value> {
  done: boolean;
  /** Absent until the answer is done, unless the method says otherwise. */
  value?: Value;
  /** From 0 to 1. */
  progress: number;
}

export interface CallQuery {
  /** The `id` of the call whose children are wanted. The default, 0, stands for the whole run. */
  root?: number;
  /** The `id` of the first of the root's children to consider. Going there is quick. */
  from?: number;
  /** Leaves out so many children first. Each takes a few microseconds. */
  skip?: number;
  /** The levels to give below the root. Default 1. */
  depth?: number;
  /** The most children to give of each call. Default 50. */
  width?: number;
  /** The most calls to give in all. Default 500, at most 5,000. */
  limit?: number;
  /** Counts the root's children to the last, as slowly as `skip`. */
  countAll?: boolean;
}

export interface CallStart {
  /** The number of the call's first step. */
  id: number;
  /** The step to seek to show the call's start. */
  start: number;
  name: string;
  /** The first eight of `argumentCount`. */
  arguments: Shown[];
  argumentCount: number;
}

/** One call of a user's function or macro. */
export interface Call extends CallStart {
  /** 0 for the query's root, 1 for its children, and so on. */
  level: number;
  /** It took the place of its parent, so the two end together. */
  tail: boolean;
  /** "abandoned" is for a jump out of the call, and "unfinished" for Stop or the end of the timeline. */
  outcome: "returned" | "failed" | "abandoned" | "unfinished";
  /** The first step after the call; seek it to show the return. For a call in progress it lies beyond the timeline. */
  end: number;
  result?: Shown;
  /** The message of the error that ended the call, or of the last that was reported inside it. Empty if none. */
  error: string;
  /** How many children were given, skipped or counted, and whether there are others after them. */
  children: number;
  more: boolean;
}

export interface CallTree {
  /** The root, then each call before its children. The whole run has id 0 and no name. Empty for an unknown root. */
  calls: Call[];
  /** Whether `limit` has left calls out. */
  cut: boolean;
}

export interface CallPath {
  /** Outermost first. A call that has made a tail call is not among them. */
  calls: CallStart[];
  /** The number of all calls in progress. */
  depth: number;
}

export interface FunctionTable {
  /** Most steps first. `steps` leaves out those of a function's children. The top level has an empty name. */
  functions: { name: string; calls: number; steps: number; firstCall: number }[];
  steps: number;
}

export interface InProgress {
  /** Outermost first, so the last is the expression in progress. */
  lines: Line[];
  /** The calls that wait further out. */
  moreCalls: number;
}

/** An expression in which each finished part has been replaced by its value. */
export interface Line {
  /** The name of the call that is evaluating it; empty at the top level. */
  function: string;
  /** That call's parameters, with the values that they have now. */
  parameters: Frame["variables"];
  /** Of the hole, or of the current piece. */
  place: Place;
  pieces: Piece[];
}

/** A value, a hole, or else source text. A hole's `text` is the expression that it waits for. */
export interface Piece {
  text: string;
  value?: Shown;
  hole: boolean;
  current: boolean;
}

export interface FormValue {
  place: Place;
  /** Absent if an error, a jump or Stop has ended the form. */
  value?: Shown;
}

export interface Expression {
  place: Place;
  /** How often it was begun, and how often it got a value. A tail call, a jump or an error may leave it without. */
  runs: number;
  values: number;
  /** The first twelve of its values or, if it has had none, of its beginnings. */
  passes: Pass[];
}

export interface Pass {
  step: number;
  value?: Shown;
}

export interface Questions {
  /** Takes about as long as a plain run of the root's call. */
  calls(query: CallQuery): Answer<CallTree>;
  /** The innermost `count` calls that are in progress where the machine is. */
  callPath(count: number): Answer<CallPath>;
  /** Looks at every call. Until it is done, the value covers the run's beginning. */
  functions(): Answer<FunctionTable>;
  /** Has no value unless the machine is paused. Until it is done, some finished parts are still source text. */
  inProgress(): Answer<InProgress>;
  /** The values of the top-level forms of a file that `run` was given. It is quick for a run of any length. */
  formValues(file: string): Answer<FormValue[]>;
  /** The largest expressions of which no part has run. Looks at every step. */
  neverRan(file: string): Answer<Place[]>;
  /** The innermost expression at an offset, if any. Shares the work of `neverRan`, and has a value before it is done. */
  expression(file: string, offset: number): Answer<Expression>;
  /** More of that expression's passes: the first `count` after a step. */
  passes(file: string, offset: number, after: number, count: number): Answer<Pass[]>;
}

export type MoveName = "step" | "over" | "out" | "continue" | "back";

export interface Recording {
  recording: Questions;
  /** Moves as `lisp.debug` does, but does not end at a literal or at the name of a function that is being called. */
  goPastTrivial(move: MoveName): Promise<MoveResult>;
}
