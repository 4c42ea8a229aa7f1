/**
 * The machine as the page sees it: starting it, giving it work and stopping it.
 *
 * The machine lives in a worker, and `lisp` calls it. Whatever evaluates goes through `perform`, which runs one piece
 * of work at a time. While it runs, the page is `busy`, and `revision` keeps growing so that the tabs ask again.
 * Run, for example, stops the work in progress, ends the machine's lifetime, and queues a reset and the program.
 */

import { batch, computed, signal } from "@preact/signals";
import type { Moment } from "../../module/debug-types.ts";
import type { Diagnostic, DialectInfo, EvalResult, LispOptions } from "../../module/types.ts";
import { optionsFor } from "../formats/settings.ts";
import { Connection, WorkerLost } from "../machine/connection.ts";
import { severityOf } from "../machine/diagnostics.ts";
import { messageOf } from "../machine/protocol.ts";
import { documentLifetime, machineLifetime } from "./lifetime.ts";
import { chosenFrame, moment, paused } from "./moment.ts";
import { dismiss, notify } from "./notices.ts";
import { givenFiles } from "./sources.ts";
import { append, appendFrameResult, clearTranscript, dropFuture } from "./transcript.ts";
import { dialect, mainFile, program, textOf } from "./workspace.ts";

/** How often the tabs are refreshed while a program runs, in milliseconds. */
const refreshInterval = 60;
/** Stop normally takes a few milliseconds. A worker that ignores it for this long is replaced. */
const stopTimeout = 8000;
const maxDiagnostics = 100;

interface Outcome {
  ended: EvalResult["ended"];
  failed: boolean;
  warned: boolean;
  milliseconds: number;
}

/** A program or an entry that the machine has been given. */
interface Evaluation {
  /** Whether the console shows its value. For a Run that depends on the dialect, which may still be loading. */
  showsValue(): boolean;
  finish?(result: EvalResult): void;
  /** The diagnostics of earlier evaluations in the same machine, which say nothing of this one. */
  earlier: Diagnostic[];
}

/** Empty until the interpreter has loaded. */
export const dialects = signal<readonly DialectInfo[]>([]);
export const dialectInfo = computed(() => dialects.value.find(({ name }) => name === dialect.value));
export const interpreter = signal<"absent" | "loading" | "ready" | "failed">("absent");
/** Whether an evaluation is under way, or waits for the interpreter to load. */
export const busy = signal(false);
export const wantsInput = machineLifetime.state(false);
/** Whether Run started this machine, and not the debugger, the REPL or an example. */
export const startedByRun = machineLifetime.state(false);
/** How the last evaluation went. */
export const outcome = machineLifetime.state<Outcome | undefined>(undefined);
/** What the editor underlines. */
export const diagnostics = machineLifetime.state<Diagnostic[]>([]);
/** Grows whenever the machine may have changed; see useLive. */
export const revision = signal(0);
/** Grows with each fresh machine. */
export const generation = signal(0);
/** The program as it was when the machine last took text from the editor. */
const evaluatedProgram = signal(program.peek());
/** Whether the editor's text has changed since then. */
export const outdated = computed(
  () => program.value.source !== evaluatedProgram.value.source || program.value.files !== evaluatedProgram.value.files,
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
      // The console files the answer under the present step, so that step must be known before the user can answer.
      const stillAsking = workIsCurrent;
      fetchMoment().then(() => {
        if (stillAsking()) wantsInput.value = busy.peek();
      });
    } else if (workIsCurrent()) {
      append(report.pieces, report.droppedLines);
      const found = report.pieces.flatMap((piece) => (piece.kind === "diagnostic" ? [piece.diagnostic] : []));
      const marked = diagnostics.peek();
      if (found.length > 0 && marked.length < maxDiagnostics)
        diagnostics.value = [...marked, ...found].slice(0, maxDiagnostics);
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
let queueLength = 0;
/** Grows with each Stop, which also cancels the work that is queued. */
let stopCount = 0;
let stopTimer: ReturnType<typeof setTimeout> | undefined;
let startedAt = 0;
/** Turns false when the machine that the worker is running is given up. What it still reports is then ignored. */
let workIsCurrent = machineLifetime.watch();
/** Whether the machine holds anything that a reset would lose. */
let machineIsUsed = false;
/** The evaluation whose result has not been shown yet. It stays open while the program is paused. */
let openEvaluation: Evaluation | undefined;
/** Changing the past makes the last evaluation end a second time, so it is then opened again. */
let lastEvaluation: Evaluation | undefined;

/** Loads the interpreter ahead of its first use. */
export function preload(): void {
  connection.start();
}

export function refresh(): void {
  revision.value = revision.peek() + 1;
}

/** Gives a function that tells whether the machine in the worker now, which answers any call, is still the page's. */
export function watchMachine(): () => boolean {
  return workIsCurrent;
}

/** Gives a function that tells whether Stop has ended any work since. Work of several calls must ask between them. */
export function watchStop(): () => boolean {
  const stopsBefore = stopCount;
  return () => stopCount !== stopsBefore;
}

/** Asks where the machine is on its timeline. */
function fetchMoment(): Promise<void> {
  const sameMachine = workIsCurrent;
  return lisp.debug.moment().then((next) => {
    if (sameMachine()) setMoment(next);
  }, reportFailure);
}

function setMoment(next: Moment): void {
  const before = moment.peek();
  if (before && next.futuresDropped > before.futuresDropped) {
    dropFuture();
    openEvaluation = lastEvaluation;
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
  const wasStopped = watchStop();
  const sameMachine = machineLifetime.watch();
  queueLength++;
  busy.value = true;
  const done = queue.then(async () => {
    const ticker = setInterval(() => interpreter.peek() === "ready" && fetchMoment().then(refresh), refreshInterval);
    workIsCurrent = sameMachine;
    startedAt = performance.now();
    try {
      const result = wasStopped() ? undefined : await work();
      clearInterval(ticker);
      if (workIsCurrent()) await fetchMoment();
      if (result && workIsCurrent()) showResult(result);
    } catch (error) {
      reportFailure(error);
    }
    clearInterval(ticker);
    clearTimeout(stopTimer);
    batch(() => {
      wantsInput.value = false;
      busy.value = --queueLength > 0;
      refresh();
    });
  });
  queue = done;
  return done;
}

function showResult(result: EvalResult): void {
  const { ended, errors, value } = result;
  if (paused.peek() || !openEvaluation) return;
  if (value && ended === "finished" && openEvaluation.showsValue()) append([{ kind: "value", text: value }]);
  if (ended === "finished") openEvaluation.finish?.(result);
  const { earlier } = openEvaluation;
  const severities = diagnostics.peek().flatMap((found) => (earlier.includes(found) ? [] : severityOf(found)));
  const failed = errors.length > 0 || severities.includes("error");
  openEvaluation = undefined;
  outcome.value = {
    ended,
    failed,
    warned: severities.includes("warning"),
    milliseconds: performance.now() - startedAt,
  };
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
  evaluatedProgram.value = program.peek();
  clearTranscript();
}

function resetMachine(options: LispOptions): Promise<void> {
  machineIsUsed = false;
  beginEvaluation(() => false);
  generation.value++;
  return lisp.reset(options);
}

function beginEvaluation(showsValue: () => boolean, finish?: (result: EvalResult) => void): void {
  openEvaluation = lastEvaluation = { showsValue, finish, earlier: diagnostics.peek() };
}

/** Runs the editor's program on a fresh machine. The debugger passes a `start` that pauses at the first step. */
export function run(start?: (source: string, options: { name: string }) => Promise<EvalResult>) {
  const { source } = program.peek();
  const name = mainFile.peek();
  return performAfresh(async () => {
    machineIsUsed = true;
    startedByRun.value = !start;
    beginEvaluation(() => !dialectInfo.peek()?.printsValues);
    return (start ?? lisp.run)(source, { name });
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
  const wasStopped = watchStop();
  const finish = (result: EvalResult) => !wasStopped() && onFinished?.(result);
  return perform(async () => {
    if (paused.peek()) return evaluateInFrame(source, finish);
    if (textOf(options.name) !== undefined) evaluatedProgram.value = program.peek();
    beginEvaluation(() => true, finish);
    // An unused machine has nothing to lose, so it is reset to get the latest files and settings.
    const fresh = machineIsUsed ? undefined : lisp.reset(machineOptions());
    machineIsUsed = true;
    const [, result] = await Promise.all([fresh, lisp.eval(source, options)]);
    return result;
  });
}

async function evaluateInFrame(source: string, finish: (result: EvalResult) => void): Promise<EvalResult | undefined> {
  const step = moment.peek()?.step;
  const result = await lisp.debug.evaluate(source.trim(), { frame: chosenFrame.peek() });
  // Some entries resume the program. The result is then the program's, and is shown as usual.
  if (result.moment.state !== "paused" || result.moment.step !== step) return result;
  if (!workIsCurrent()) return undefined;
  setMoment(result.moment);
  appendFrameResult(result);
  finish(result);
  return undefined;
}

/** Awaits a call that changes the machine from outside, then shows the change. */
export async function changeMachine<Result>(call: Promise<Result>): Promise<Result> {
  machineIsUsed = true;
  return call.finally(() => fetchMoment().then(refresh));
}

export function stop(): void {
  if (!busy.peek()) {
    if (paused.peek()) perform(endPause);
    return;
  }
  stopCount++;
  wantsInput.value = false;
  lisp.stop().catch(reportFailure);
  clearTimeout(stopTimer);
  stopTimer = setTimeout(() => connection.abandon("it did not answer Stop"), stopTimeout);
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
  if (connection.started) resetMachine(machineOptions()).then(fetchMoment).then(refresh, reportFailure);
});
