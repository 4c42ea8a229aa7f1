/** Variables, and the calls and closures that hold them, as the page shows them. These types are not published. */
import type { Frame, Place, Shown } from "./types.ts";

/** A box of variables: a call in progress, the scope of a call as closures keep it, or a closure. */
export interface GraphFrame {
  kind: "call" | "scope" | "closure";
  /** The function's. Empty for a top-level form. */
  name: string;
  /** Numbers the calls in progress from 1, the outermost. */
  depth: number;
  /** Its row in the object table. A call has 0 until a closure keeps its variables. */
  row: number;
  /** The first few variables, and the number of the rest. */
  variables: Frame["variables"];
  more: number;
  /** Unless 0, the `row` of the frame in which the names that this one lacks are looked up. */
  outer: number;
}

/** One binding of a name. */
export interface Meaning {
  value: Shown;
  /** The function whose call made the binding. Empty for a top-level form. */
  owner: string;
  /** That call's `depth`, or 0 if only a closure keeps the binding. */
  depth: number;
  /** The row of the scope or the closure that keeps the binding, or 0. */
  row: number;
  /** The expression at which a call sees a lexical binding. */
  seenFrom?: Place;
}

/** The bindings that a name can stand for at one step. */
export interface Meanings {
  /** As the symbol table spells it. */
  name: string;
  /** The newest few of `dynamicCount` dynamic bindings. The first is in force everywhere. */
  dynamic: Meaning[];
  dynamicCount: number;
  /** What the name means in each call that sees a lexical binding of it, innermost first. */
  lexical: Meaning[];
  /** Absent if the user has given the name no global value. */
  global?: Shown;
}
