/** Runs an exercise's cases in a worker of their own, so that the reader's console and tables stay as they are. */

import type { Program } from "../formats/program.ts";
import { Connection } from "../machine/connection.ts";
import type { Exercise } from "./data.ts";
import { type Examiner, examine, optionsOf, patienceSeconds, type Report, type Run } from "./tutor.ts";

const maxOutput = 100_000;
const maxDiagnostics = 100;

/** What the text that is running has written and reported so far. */
let written: Pick<Run, "output" | "diagnostics"> = { output: "", diagnostics: [] };
let queue: Promise<unknown> = Promise.resolve();

const connection = new Connection({
  options: () => ({}),
  report(report) {
    for (const piece of report.kind === "output" ? report.pieces : []) {
      if (piece.kind === "output" && written.output.length < maxOutput) written.output += piece.text;
      if (piece.kind === "diagnostic" && written.diagnostics.length < maxDiagnostics) {
        written.diagnostics.push(piece.diagnostic);
      }
    }
  },
  // The calls under way are rejected, which is how the check hears of it.
  lost() {},
});
const { lisp } = connection;

/** `file` is the name of the program's main file. */
export function check({ dialect, source, files }: Program, file: string, exercise: Exercise): Promise<Report> {
  const examiner: Examiner = {
    file,
    reset: (trial) => lisp.reset({ ...optionsOf(trial, dialect), files }),
    run,
    names: () => lisp.names(),
    review: (text) => lisp.internal.review(dialect, file, text, true),
  };
  const report = queue.then(() => examine(examiner, source, exercise));
  queue = report.catch(() => {});
  return report;
}

async function run(code: string, name: string): Promise<Run> {
  written = { output: "", diagnostics: [] };
  const timers = [
    setTimeout(() => lisp.stop().catch(() => {}), patienceSeconds * 1000),
    setTimeout(() => connection.abandon("it did not stop"), patienceSeconds * 4000),
  ];
  try {
    const { value, ended } = await lisp.eval(code, { name });
    return { ...written, value, ended: ended !== "stopped" };
  } finally {
    timers.forEach(clearTimeout);
  }
}
