/** The methods of the Go side, wasm/. They are synchronous and carry plain data. */
import type { Concept, Review } from "./advice.ts";
import type { Meanings } from "./frames.ts";
import type {
  BoardState,
  CellMap,
  Chain,
  Fold,
  Graph,
  GraphRoot,
  RegisterInfo,
  ScreenStatus,
  TableView,
} from "./pictures.ts";
import type { MoveName, Questions } from "./recording.ts";
import type {
  Argument,
  Breakpoint,
  Diagnostic,
  DialectInfo,
  Lisp,
  LispOptions,
  MemoryMap,
  MemoryPage,
  Moment,
  RowQuery,
  StackPage,
  Tables,
  Target,
  View,
  ViewName,
} from "./types.ts";

export type Mode = "evaluate" | "program" | "entry";

/** What the machine wrote or reported during a slice. */
export type Event = { stream: "output" | "trace"; bytes: Uint8Array } | { diagnostic: Diagnostic };

export interface Slice {
  state: "running" | "input" | "sleeping" | "idle";
  /** While sleeping: for how many milliseconds. */
  delay: number;
  events: Event[];
  /** The events are those of an entry that is evaluated inside a paused program. */
  inPausedProgram: boolean;
}

export interface Outcome {
  value: string;
  stopped: boolean;
  exited: boolean;
  paused: boolean;
  status: number;
}

/** The result of a host's operation. Go polls it until it is `done`. */
export interface Answer {
  done: boolean;
  value?: unknown;
  error?: { code: string; message: string };
}

export type MachineOptions = Pick<
  LispOptions,
  "dialect" | "limits" | "asTyped" | "clock" | "pins" | "analog" | "sensors" | "files" | "jit" | "history" | "debug"
> & {
  /** Absent if input is fed on demand. */
  input?: string;
  operations: Record<string, (args: Argument[]) => Answer>;
};

export interface Methods
  extends Questions,
    Pick<Lisp, "setPin" | "setAnalog" | "setSensor" | "screen" | "setKey" | "setPointer"> {
  dialects(): DialectInfo[];
  /** Replaces the machine, or throws and keeps the old one. Without `files` the present ones stay. */
  create(options: MachineOptions): DialectInfo;
  files(): Record<string, string>;

  start(name: string, source: string, mode: Mode): void;
  resume(milliseconds: number): Slice;
  /** Null ends the input. */
  feed(text: string | null): void;
  stop(): void;
  outcome(): Outcome;
  unfinished(text: string): boolean;
  /** Like `start`. Once either has ended, `lastValue` gives its value or throws. */
  startCall(name: string, args: unknown[]): void;
  lastValue(): Argument;
  get(name: string): Argument;
  set(name: string, value: unknown): void;

  tables(queries: RowQuery[]): Tables;
  stack(offset: number, count: number): StackPage;
  names(): string[];

  memoryMap(): MemoryMap;
  readMemory(address: number, length: number): MemoryPage;
  writeMemory(address: number, bytes: number[]): void;
  register(address: number): RegisterInfo | undefined;
  board(traced: number[]): BoardState | undefined;
  screenStatus(): ScreenStatus | undefined;

  /** These six only give a command; `resume` carries it out. */
  go(move: MoveName): void;
  goPastTrivial(move: MoveName): void;
  seek(step: number): void;
  lastChange(target: Target): void;
  evaluate(source: string, frame: number): void;
  pause(): void;
  moment(): Moment;
  setBreakpoints(breakpoints: Breakpoint[]): void;
  setWatchpoints(targets: Target[]): void;
  tableView(query: RowQuery, withFinishedText: boolean): TableView;
  graph(root: GraphRoot | undefined, limit: number, unfold: Fold[]): Graph;
  meanings(name: string): Meanings;
  cellMap(blocks: number): CellMap;
  chain(cell: number): Chain | undefined;
  review(dialect: string, name: string, source: string, isWhole: boolean): Review;
  vocabulary(dialect: string): Concept[];
  collect(): number;
  show(view: ViewName, name: string, source: string, limit: number): View;
}

export type Call = <Name extends keyof Methods>(
  name: Name,
  ...args: Parameters<Methods[Name]>
) => ReturnType<Methods[Name]>;
