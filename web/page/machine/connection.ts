/** The page's end of the worker: typed calls, and a new worker when the old one dies. */

import type { PageLisp } from "../../module/internal.ts";
import type { LispOptions } from "../../module/types.ts";
import { interpreterSource, startWorker } from "../assets.ts";
import { type Command, messageOf, type Report } from "./protocol.ts";

/** The methods of T, each answering with a promise. */
export type Remote<T> = {
  readonly [Name in keyof T]: T[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : Remote<T[Name]>;
};

/** The error of a call whose worker has died. It needs no message to the user, because `Listener.lost` gives one. */
export class WorkerLost extends Error {}

export interface Listener {
  /** What a new worker's machine starts with. */
  options(): LispOptions;
  report(report: Extract<Report, { kind: "ready" | "output" | "input" }>): void;
  /** `wasReady` is false if the interpreter never loaded. */
  lost(reason: string, wasReady: boolean): void;
}

export class Connection {
  /** The first call starts the worker; calls made while it loads wait their turn. */
  readonly lisp = this.proxy([]) as Remote<Omit<PageLisp, "dialect" | "dialects" | "close">>;
  private worker: Worker | undefined;
  private ready = false;
  private lastId = 0;
  private readonly calls = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();

  constructor(private readonly listener: Listener) {}

  get started(): boolean {
    return this.worker !== undefined;
  }

  start(): void {
    if (this.worker) return;
    try {
      const worker = startWorker();
      this.worker = worker;
      worker.onmessage = ({ data }) => this.receive(worker, data);
      worker.onerror = (event) => {
        event.preventDefault();
        this.lose(worker, event.message ?? "its script did not arrive");
      };
      this.send({ kind: "start", options: { ...this.listener.options(), wasm: interpreterSource() } });
    } catch (error) {
      this.listener.lost(messageOf(error), false);
    }
  }

  feed(text: string | null): void {
    this.send({ kind: "feed", text });
  }

  /** Gives up on a worker that no longer answers. */
  abandon(reason: string): void {
    if (this.worker && this.ready) this.lose(this.worker, reason);
  }

  private send(command: Command): void {
    this.worker?.postMessage(command);
  }

  /** Turns `lisp.debug.step(...)` into a message with the path ["debug", "step"] and the arguments. */
  private proxy(path: string[]): unknown {
    return new Proxy(() => {}, {
      get: (_, name: string) => this.proxy([...path, name]),
      apply: (_, __, args) =>
        new Promise((resolve, reject) => {
          this.start();
          if (!this.worker) return reject(new WorkerLost());
          const id = ++this.lastId;
          this.send({ kind: "call", id, path, args });
          this.calls.set(id, { resolve, reject });
        }),
    });
  }

  private receive(worker: Worker, report: Report): void {
    if (worker !== this.worker) return;
    if (report.kind === "crash") {
      this.lose(worker, report.message);
    } else if (report.kind === "result" || report.kind === "failure") {
      const call = this.calls.get(report.id);
      this.calls.delete(report.id);
      if (report.kind === "result") call?.resolve(report.value);
      else call?.reject(new Error(report.message));
    } else {
      if (report.kind === "ready") {
        this.ready = true;
        // The lock is granted only when the worker that holds it is gone.
        if (report.lock) navigator.locks.request(report.lock, () => this.lose(worker, "the browser ended it"));
      }
      this.listener.report(report);
    }
  }

  private lose(worker: Worker, reason: string): void {
    if (worker !== this.worker) return;
    const wasReady = this.ready;
    worker.terminate();
    this.worker = undefined;
    this.ready = false;
    for (const call of this.calls.values()) call.reject(new WorkerLost(reason));
    this.calls.clear();
    this.listener.lost(reason, wasReady);
  }
}
