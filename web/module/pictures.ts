/** The data behind the page's pictures, which internal.ts hands out. These types are not published. */
import type { GraphFrame } from "./frames.ts";
import type { Pin, RowPage, Shown, TableName, Usage } from "./types.ts";

export interface RegisterInfo {
  name: string;
  address: number;
  access: "R" | "W" | "RW";
  about: string;
  /** What a read would give, unsigned. */
  value: number;
  fields: { name: string; low: number; width: number }[];
}

export interface PinState extends Pin {
  /** The level at which it is held from outside. */
  outside?: 0 | 1;
  /** The share of each period for which PWM holds it high; for a steady pin, its level. */
  duty: number;
  /** How often it has changed, and for how many cycles it has been high, since the board started. */
  changes: number;
  high: number;
}

export interface PinTrace {
  pin: number;
  /**
   * Five numbers for each stretch of the pin's recent history: the cycle at which it begins, level, period, split and
   * phase. With a period that is not 0, the pin has the level for the first `split` cycles of each period and the
   * other level for the rest, and the stretch begins `phase` cycles into a period.
   */
  spans: Float64Array;
}

export interface BoardState {
  /** "due", "propeller" or "6502". */
  model: string;
  hz: number;
  /** The board's time. */
  cycles: number;
  /** Something blinks by itself, even with no program running. */
  active: boolean;
  /** By number. */
  pins: PinState[];
  traces: PinTrace[];
  /** Sensors, analog values and the processor's registers, by name. */
  readings: Record<string, number>;
  /** The devices whose clock is off. */
  unclocked: string[];
  /** The machine code from the program counter on. */
  code: { address: number; bytes: Uint8Array; text: string }[];
}

export interface TableView {
  usage: Usage;
  page: RowPage;
  /** How many garbage rows were only the program's text, whether the page has them or not. */
  finishedText: number;
  /** The position of the row that changed last, or -1 if the query leaves it out. */
  changed: number;
  /** Grows whenever a look finds a change, even one to the same row. */
  changes: number;
}

export interface ScreenStatus {
  /** The program has drawn, or has reached one of the screen's registers. */
  used: boolean;
  /** How many frames have been shown, and how many tones have begun. */
  frames: number;
  notes: number;
  /** In hertz, or 0. */
  tone: number;
}

/** The start of a diagram. Without one, all of the user's variables. */
export type GraphRoot = { variable: string; frame?: number } | { cell: number };

export interface GraphQuery {
  root?: GraphRoot;
  /** The most nodes to give. Default 200, at most 2,000. */
  limit?: number;
  /** The folds to open by another stretch. */
  unfold?: Fold[];
}

/** Names a fold by its first row. Each table has its own numbers. */
export type Fold = Pick<GraphNode, "table" | "id">;

/** Each row is given once. A `Shown` whose `row` is among the nodes or the frames is an arrow; any other is drawn as its text. */
export interface Graph {
  /** A cell that was asked for by number has the name "#12". A global is `hidden` by a dynamic binding. */
  roots: { name: string; value: Shown; hidden: boolean }[];
  /** A list's cells come in their order. */
  nodes: GraphNode[];
  /** The innermost calls in progress, outermost first, and then the closures and their scopes. */
  frames: GraphFrame[];
  /** How many calls in progress are left out. */
  outerCalls: number;
  /** Whether the limit left out rows or variables. */
  cut: boolean;
}

export interface GraphNode {
  table: Exclude<TableName, "symbols">;
  id: number;
  /** A cell: car, cdr. A fragment: text, next fragment if any. An object: description, parts. A fold: what follows it. */
  fields: Shown[];
  /** Unless 0, makes the node a fold: it stands for so many cells or fragments in a row, from `id` on, none of them shared. */
  folded?: number;
}

/** The cons table in blocks of `blockSize` cells; block `i` begins at cell `1 + i * blockSize`. The rest of a block is free. */
export interface CellMap {
  cells: number;
  blockSize: number;
  live: number[];
  garbage: number[];
}

/** A shortest chain of references to a cell. */
export interface Chain {
  /** What holds the first link: a variable, a frame's unfinished work, or the program's own text and the dialect. */
  root: { kind: "variable" | "stack" | "program"; name: string };
  /** The last one is the cell. `via` is the field of the row before; `skipped` rows are left out ahead of this one. */
  links: { value: Shown; via: "root" | "car" | "cdr" | "part"; skipped: number }[];
}
