/** Runs an exercise's cases in a worker of their own, so that the reader's console and tables stay as they are. */

import type { Program } from "../formats/program.ts";
import { optionsFor } from "../formats/settings.ts";
import { Connection } from "../machine/connection.ts";
import type { Step } from "../reference/try.ts";
import type { Case } from "./data.ts";
import { type Difference, expectation, judge, type Observed } from "./judge.ts";

const patienceSeconds = 3;
const maxOutput = 100_000;

export interface Verdict {
  /** What was tried, in words or code. */
  trial: string;
  expected: string;
  /** Absent if the case passed. */
  got?: string;
}

let observed: Observed = { value: "", output: "", errors: [] };
let queue: Promise<unknown> = Promise.resolve();

const connection = new Connection({
  options: () => ({}),
  report(report) {
    for (const piece of report.kind === "output" ? report.pieces : []) {
      if (piece.kind === "output" && observed.output.length < maxOutput) observed.output += piece.text;
      if (piece.kind === "diagnostic" && piece.diagnostic.severity === "error") {
        observed.errors.push(`${piece.diagnostic.code}: ${piece.diagnostic.message}`);
      }
    }
  },
  // The calls under way are rejected, which is how the check hears of it.
  lost() {},
});

/** Gives a verdict for each case, up to the first in which the program itself fails or never ends. */
export function check(program: Program, cases: Case[]): Promise<Verdict[]> {
  const verdicts = queue.then(async () => {
    const found: Verdict[] = [];
    for (const trial of cases) {
      const { verdict, hopeless } = await runCase(program, trial);
      found.push(verdict);
      if (hopeless) break;
    }
    return found;
  });
  queue = verdicts.catch(() => {});
  return verdicts;
}

async function runCase({ dialect, source, files }: Program, { settings, steps }: Case) {
  const input = steps.map((step) => step.input ?? "").join("");
  await connection.lisp.reset({ ...optionsFor(settings, dialect), files, input, clock: "virtual" });
  const yours = input ? `Your program, given ${input.trimEnd().replaceAll("\n", " and ")}` : "Your program";
  let verdict: Verdict = { trial: yours, expected: "" };
  for (const [index, step] of steps.entries()) {
    const tried = steps.slice(1, index + 1).map(({ code }) => code);
    const ended = await observe(index === 0 ? source : step.code);
    const difference = ended ? judge(step, observed) : endless(step);
    verdict = { trial: tried.join("\n") || yours, expected: expectation(step), ...difference };
    if (difference) return { verdict, hopeless: !ended || (index === 0 && steps.length > 1) };
  }
  return { verdict, hopeless: false };
}

function endless(step: Step): Difference {
  const got = `no answer in ${patienceSeconds} seconds, so it was stopped. Is there a loop that never ends?`;
  return { expected: expectation(step), got };
}

/** Tells whether the code ended by itself. */
async function observe(code: string): Promise<boolean> {
  observed = { value: "", output: "", errors: [] };
  const timers = [
    setTimeout(() => connection.lisp.stop().catch(() => {}), patienceSeconds * 1000),
    setTimeout(() => connection.abandon("it did not stop"), patienceSeconds * 4000),
  ];
  try {
    const { value, ended } = await connection.lisp.eval(code);
    observed.value = value;
    return ended !== "stopped";
  } finally {
    timers.forEach(clearTimeout);
  }
}
