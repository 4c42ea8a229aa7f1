/** Hosts one interpreter off the page's thread and speaks machine/protocol.ts. */

import { createLisp } from "../module/index.ts";
import type { Lisp, LispOptions } from "../module/types.ts";
import { type Command, messageOf, type Piece, type Report } from "./machine/protocol.ts";
import { Scrollback } from "./machine/scrollback.ts";

const flushInterval = 30;

let started: Promise<Lisp>;
let unsent = new Scrollback<Piece>();
let answerInput: ((text: string | null) => void) | undefined;

/** Output goes first, so that the page sees everything in the order it happened. */
function send(report: Report): void {
  flush();
  postMessage(report);
}

function flush(): void {
  if (unsent.items.length === 0) return;
  unsent.trim();
  postMessage({ kind: "output", pieces: unsent.items, droppedLines: unsent.droppedLines } satisfies Report);
  unsent = new Scrollback();
}

function write(piece: Piece): void {
  const last = unsent.items.at(-1);
  if (!last) setTimeout(flush, flushInterval);
  if (piece.kind !== "diagnostic" && piece.kind === last?.kind) unsent.extend(piece.text);
  else unsent.push(piece);
  if (unsent.overfull) unsent.trim();
}

function askForInput(): Promise<string | null> {
  send({ kind: "input" });
  return new Promise((resolve) => {
    answerInput = resolve;
  });
}

/** A browser fires no event when a worker vanishes, but it does release the worker's locks. */
function holdLock(): Promise<string | undefined> {
  return new Promise((resolve) => {
    const name = `tinylisp.worker.${Math.random()}`;
    const held = navigator.locks?.request(name, () => new Promise(() => resolve(name)));
    (held ?? Promise.reject()).catch(() => resolve(undefined));
  });
}

async function start(options: LispOptions): Promise<Lisp> {
  const lisp = await createLisp({
    ...options,
    input: askForInput,
    onOutput: (text, kind) => write({ kind, text }),
    onDiagnostic: (diagnostic) => write({ kind: "diagnostic", diagnostic }),
  });
  send({ kind: "ready", dialects: lisp.dialects, lock: await holdLock() });
  return lisp;
}

async function call(lisp: Lisp, id: number, path: string[], args: unknown[]): Promise<void> {
  try {
    let owner: unknown;
    let member: unknown = lisp;
    for (const name of path) [owner, member] = [member, Reflect.get(member as object, name)];
    send({ kind: "result", id, value: await Reflect.apply(member as () => unknown, owner, args) });
  } catch (error) {
    const message = messageOf(error);
    send(isAlive(lisp) ? { kind: "failure", id, message } : { kind: "crash", message });
  }
}

function isAlive(lisp: Lisp): boolean {
  try {
    lisp.unfinished("");
    return true;
  } catch {
    return false;
  }
}

function crash(error: unknown): void {
  send({ kind: "crash", message: messageOf(error) });
}

addEventListener("unhandledrejection", (event) => crash(event.reason));
addEventListener("message", ({ data: command }: MessageEvent<Command>) => {
  if (command.kind === "start") started = start(command.options);
  started.then((lisp) => {
    if (command.kind === "call") call(lisp, command.id, command.path, command.args);
    if (command.kind === "feed") answerInput?.(command.text);
  }, crash);
});
