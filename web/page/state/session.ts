/** The machine as the page sees it: starting it, giving it work, stopping it, and knowing when to look again. */

import { batch, computed, signal } from "@preact/signals";
import type { Moment } from "../../module/debug-types.ts";
import type { Diagnostic, DialectInfo, EvalResult, LispOptions } from "../../module/types.ts";
import { optionsFor } from "../formats/settings.ts";
import { Connection, WorkerLost } from "../machine/connection.ts";
import { messageOf } from "../machine/protocol.ts";
import { documentLifetime, machineLifetime } from "./lifetime.ts";
import { chosenFrame, moment, paused } from "./moment.ts";
import { dismiss, notify } from "./notices.ts";
import { givenFiles } from "./sources.ts";
import { append, appendAside, clearTranscript, dropFuture } from "./transcript.ts";
import { dialect, mainFile, program, textOf } from "./workspace.ts";

const refreshInterval = 60;
/** Stop normally takes a few milliseconds. A worker that ignores it for this long is replaced. */
const stopPatience = 8000;
const maxMarks = 100;

interface Outcome {
  ended: EvalResult["ended"];
  failed: boolean;
  milliseconds: number;
}

/** Empty until the interpreter has loaded. */
export const dialects = signal<readonly DialectInfo[]>([]);
export const dialectInfo = computed(() => dialects.value.find(({ name }) => name === dialect.value));
export const interpreter = signal<"absent" | "loading" | "ready" | "failed">("absent");
/** Whether an evaluation is under way, or waits for the interpreter to load. */
export const busy = signal(false);
export const wantsInput = machineLifetime.state(false);
/** How the last evaluation went. */
export const outcome = machineLifetime.state<Outcome | undefined>(undefined);
/** What the editor underlines. */
export const diagnostics = machineLifetime.state<Diagnostic[]>([]);
/** Grows whenever the machine may have changed; see useLive. */
export const revision = signal(0);
/** Grows with each fresh machine. */
export const generation = signal(0);
/** The program as it was when the machine last took text from the editor. */
const evaluated = signal(program.peek());
/** Whether the editor's text has changed since, so that the machine's places no longer fit it. */
export const outdated = computed(
  () => program.value.source !== evaluated.value.source || program.value.files !== evaluated.value.files,
);

const connection = new Connection({
  options() {
    interpreter.value = "loading";
    return machineOptions();
  },
  report(report) {
    if (report.kind === "ready") {
      dismiss("interpreter");
      dialects.value = report.dialects;
      interpreter.value = "ready";
      startedAt = performance.now();
    } else if (report.kind === "input") {
      // The answer's place in the console's past depends on the step at which it is asked for.
      const stillAsking = workIsCurrent;
      look().then(() => {
        if (stillAsking()) wantsInput.value = busy.peek();
      });
    } else if (workIsCurrent()) {
      append(report.pieces, report.droppedLines);
      const found = report.pieces.flatMap((piece) => (piece.kind === "diagnostic" ? [piece.diagnostic] : []));
      const marked = diagnostics.peek();
      if (found.length > 0 && marked.length < maxMarks) diagnostics.value = [...marked, ...found].slice(0, maxMarks);
    }
  },
  lost(reason, wasReady) {
    interpreter.value = "failed";
    if (wasReady) {
      const text = `The interpreter's worker died (${reason}), so a new one was started. Your code is safe, but the definitions are gone.`;
      append([{ kind: "note", text }]);
      machineLifetime.end();
      workIsCurrent = machineLifetime.watch();
      generation.value++;
      connection.start();
    } else {
      const text = `The interpreter could not be loaded (${reason}). Run tries again.`;
      notify({ topic: "interpreter", text, problem: true });
    }
  },
});

/** The module's `Lisp`, in the worker. */
export const lisp = connection.lisp;

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;
/** Grows with each Stop, which also cancels the work that is queued. */
let stops = 0;
let stopTimer: ReturnType<typeof setTimeout> | undefined;
let startedAt = 0;
/** Turns false when the machine that the worker is running is given up. What it still reports is then ignored. */
let workIsCurrent = machineLifetime.watch();
/** Whether the machine holds anything that a reset would lose. */
let used = false;
/** The latest text to be evaluated, until it ends. It may pause any number of times, and a replay ends it again. */
let unconcluded: { showsValue(): boolean; finish?(result: EvalResult): void } | undefined;
let latest = unconcluded;

/** Loads the interpreter ahead of its first use. */
export function preload(): void {
  connection.start();
}

export function refresh(): void {
  revision.value = revision.peek() + 1;
}

/** Asks where the machine is on its timeline. */
function look(): Promise<void> {
  const sameMachine = workIsCurrent;
  return lisp.debug.moment().then((next) => {
    if (sameMachine()) arrive(next);
  }, reportFailure);
}

function arrive(next: Moment): void {
  const before = moment.peek();
  if (before && next.futuresDropped > before.futuresDropped) {
    dropFuture();
    unconcluded = latest;
    diagnostics.value = diagnostics.peek().filter(({ step }) => step < before.step);
    notify({ topic: "history", text: "You changed the past, so the steps that came after it have been dropped." });
  }
  batch(() => {
    if (next.step !== before?.step) chosenFrame.value = 0;
    moment.value = next;
  });
}

/** What a fresh machine needs to know of the program in the editor. */
function machineOptions(): LispOptions {
  const { dialect, source, files, settings } = program.peek();
  givenFiles.value = { ...files, [mainFile.peek()]: source };
  return { ...optionsFor(settings, dialect), files: givenFiles.peek(), history: true };
}

/** A file as the machine received it, before the program could write to it. */
export function givenFile(name: string): string | undefined {
  return givenFiles.peek()[name];
}

export function reportFailure(error: unknown): void {
  if (!(error instanceof WorkerLost)) append([{ kind: "note", text: messageOf(error) }]);
}

/** Queues work that evaluates. Meanwhile the page is busy and the tables are live. */
export function perform(work: () => Promise<EvalResult | undefined>): Promise<void> {
  const stopsBefore = stops;
  const sameMachine = machineLifetime.watch();
  waiting++;
  busy.value = true;
  const done = queue.then(async () => {
    const ticker = setInterval(() => interpreter.peek() === "ready" && look().then(refresh), refreshInterval);
    workIsCurrent = sameMachine;
    startedAt = performance.now();
    try {
      const result = stops === stopsBefore ? await work() : undefined;
      clearInterval(ticker);
      if (workIsCurrent()) await look();
      if (result && workIsCurrent()) conclude(result);
    } catch (error) {
      reportFailure(error);
    }
    clearInterval(ticker);
    clearTimeout(stopTimer);
    batch(() => {
      wantsInput.value = false;
      busy.value = --waiting > 0;
      refresh();
    });
  });
  queue = done;
  return done;
}

function conclude(result: EvalResult): void {
  const { ended, errors, value } = result;
  if (paused.peek() || !unconcluded) return;
  if (value && ended === "finished" && unconcluded.showsValue()) append([{ kind: "value", text: value }]);
  if (ended === "finished") unconcluded.finish?.(result);
  unconcluded = undefined;
  const failed = errors.length > 0 || diagnostics.peek().some(({ severity }) => severity === "error");
  outcome.value = { ended, failed, milliseconds: performance.now() - startedAt };
  if (ended === "stopped") append([{ kind: "note", text: "Stopped. Definitions and tables are kept." }]);
}

/** Queues work on a fresh machine, with an empty console. Whatever is running is stopped. */
export function performAfresh(work: () => Promise<EvalResult | undefined>): Promise<void> {
  machineLifetime.end();
  clearMachine();
  const options = machineOptions();
  return perform(async () => {
    // Both calls are sent before either is awaited, so that a Stop cannot fall between them.
    const [, result] = await Promise.all([resetMachine(options), work()]);
    return result;
  });
}

/** Stops the old machine and clears its console. Its state went with its lifetime. */
function clearMachine(): void {
  if (busy.peek()) stop();
  evaluated.value = program.peek();
  clearTranscript();
}

function resetMachine(options: LispOptions): Promise<void> {
  used = false;
  begin(() => false);
  generation.value++;
  return lisp.reset(options);
}

function begin(showsValue: () => boolean, finish?: (result: EvalResult) => void): void {
  unconcluded = latest = { showsValue, finish };
}

/** Runs the editor's program on a fresh machine, or starts it in another way. */
export function run(start: (source: string, options: { name: string }) => Promise<EvalResult> = lisp.run) {
  const { source } = program.peek();
  const name = mainFile.peek();
  return performAfresh(async () => {
    used = true;
    begin(() => !dialectInfo.peek()?.printsValues);
    return start(source, { name });
  });
}

interface EvaluateOptions {
  name: string;
  /** Read the text as the dialect's REPL reads. */
  entry?: boolean;
  /** Called when the text has run to its end, however often it paused on the way. Stop prevents the call. */
  onFinished?(result: EvalResult): void;
}

/** Evaluates in the machine as it is. While the program is paused, that means in the chosen frame. */
export function evaluate(source: string, { onFinished, ...options }: EvaluateOptions): Promise<void> {
  const stopsBefore = stops;
  const finish = (result: EvalResult) => stops === stopsBefore && onFinished?.(result);
  return perform(async () => {
    if (paused.peek()) return evaluateInFrame(source, finish);
    if (textOf(options.name) !== undefined) evaluated.value = program.peek();
    begin(() => true, finish);
    // Until it has been used, the machine can take up the latest files and settings unnoticed.
    const fresh = used ? undefined : lisp.reset(machineOptions());
    used = true;
    const [, result] = await Promise.all([fresh, lisp.eval(source, options)]);
    return result;
  });
}

async function evaluateInFrame(source: string, finish: (result: EvalResult) => void): Promise<EvalResult | undefined> {
  const step = moment.peek()?.step;
  const result = await lisp.debug.evaluate(source.trim(), { frame: chosenFrame.peek() });
  // An entry that makes the program go on has the program's result.
  if (result.moment.state !== "paused" || result.moment.step !== step) return result;
  if (!workIsCurrent()) return undefined;
  arrive(result.moment);
  appendAside(result);
  finish(result);
  return undefined;
}

/** Awaits a call that changes the machine from outside, then shows the change. */
export async function changeMachine<Result>(call: Promise<Result>): Promise<Result> {
  used = true;
  return call.finally(() => look().then(refresh));
}

export function stop(): void {
  if (!busy.peek()) {
    if (paused.peek()) perform(endPause);
    return;
  }
  stops++;
  wantsInput.value = false;
  lisp.stop().catch(reportFailure);
  clearTimeout(stopTimer);
  stopTimer = setTimeout(() => connection.abandon("it did not answer Stop"), stopPatience);
}

async function endPause(): Promise<EvalResult> {
  await lisp.stop();
  return { value: "", output: "", errors: [], ended: "stopped" };
}

/** Answers the running program; null ends its input. */
export function giveInput(text: string | null): void {
  wantsInput.value = false;
  connection.feed(text);
}

// Each document gets a machine of its own, in its dialect and with its settings.
documentLifetime.onEnd(() => {
  if (busy.peek()) {
    performAfresh(async () => undefined);
    return;
  }
  // Nothing has to be waited for, so the page need not look busy, as it would until the interpreter has loaded.
  clearMachine();
  workIsCurrent = machineLifetime.watch();
  if (connection.started) resetMachine(machineOptions()).then(look).then(refresh, reportFailure);
});
