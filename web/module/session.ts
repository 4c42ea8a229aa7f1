import type { Call } from "./bridge.ts";
import { Evaluation, type Result } from "./evaluation.ts";
import { guardOperations } from "./operations.ts";
import type { Breakpoint, DialectInfo, LispOptions, Target } from "./types.ts";

/** The state behind one `Lisp`: its options, its machine and the evaluations that wait for it. */
export class Session {
  options: LispOptions = {};
  dialect!: DialectInfo;
  /** Each fresh machine gets these breakpoints and watchpoints. */
  breakpoints: Breakpoint[] = [];
  watchpoints: Target[] = [];
  /** The first evaluation in the queue is the one that is running. */
  private readonly queue: Evaluation[] = [];
  private queueEnd: Promise<unknown> = Promise.resolve();
  /** True while nothing has been asked of the machine, so that `run` need not make another. */
  private untouched = false;

  constructor(
    private bridge: Call | undefined,
    options: LispOptions,
  ) {
    this.reset(options);
  }

  readonly call: Call = (name, ...args) => {
    if (!this.bridge) throw new Error("this Lisp has been closed");
    this.untouched = false;
    return this.bridge(name, ...args);
  };

  /** The evaluation that is running or about to. */
  get current(): Evaluation | undefined {
    return this.queue[0];
  }

  get programName(): string {
    return `program${this.dialect.extension}`;
  }

  /** Ends the running evaluation, or else a program that is paused. */
  stop(): void {
    if (this.current) this.current.stop();
    else if (this.bridge && this.options.history) this.bridge("stop");
  }

  enqueue(begin: () => void): Promise<Result> {
    return this.enqueueThen(begin, (result) => result);
  }

  /** `finish` sees the machine as the evaluation left it, before the next one begins. */
  enqueueThen<T>(begin: () => void, finish: (result: Result) => T): Promise<T> {
    if (!this.bridge) return Promise.reject(new Error("this Lisp has been closed"));
    const evaluation = new Evaluation(this, begin);
    this.queue.push(evaluation);
    const result = this.queueEnd
      .then(() => evaluation.run())
      .then(finish)
      .finally(() => {
        if (this.current === evaluation) this.queue.shift();
      });
    this.queueEnd = result.catch(() => {});
    return result;
  }

  /** If the options are refused, this throws and changes nothing. */
  reset(changes: LispOptions): void {
    const options = { ...this.options, ...changes };
    this.createMachine(options, changes.files);
    this.options = options;
    this.abandonAll();
  }

  /** Starts a program on a fresh machine, without disturbing the queue. */
  startProgram(name: string, source: string): void {
    if (!this.untouched) this.createMachine(this.options);
    this.call("start", name, source, "program");
  }

  close(): void {
    this.abandonAll();
    this.bridge = undefined;
  }

  private createMachine(options: LispOptions, files?: LispOptions["files"]): void {
    const { dialect, limits, asTyped, clock, pins, analog, sensors, jit, debug, history, input = "" } = options;
    const allInput = typeof input === "function" ? undefined : input;
    const operations = guardOperations(options.operations);
    const machine = { dialect, limits, clock, pins, analog, sensors, jit, debug, files, input: allInput, operations };
    this.dialect = this.call("create", { ...machine, asTyped, history });
    if (history) {
      this.call("setBreakpoints", this.breakpoints);
      this.call("setWatchpoints", this.watchpoints);
    }
    this.untouched = true;
  }

  private abandonAll(): void {
    for (const evaluation of this.queue.splice(0)) evaluation.abandon();
  }
}
