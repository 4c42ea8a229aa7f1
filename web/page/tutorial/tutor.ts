/** Tries an answer on an exercise's cases, and works out what to tell the reader. Nothing here touches the page. */

import type { Definition, Finding, Review } from "../../module/advice.ts";
import type { Diagnostic, LispOptions } from "../../module/types.ts";
import { optionsFor } from "../formats/settings.ts";
import { showsCode } from "../machine/diagnostics.ts";
import type { Step } from "../reference/try.ts";
import { plural } from "../ui/format.ts";
import type { Case, Exercise } from "./data.ts";
import { expectation, judge } from "./judge.ts";

/** What one text did. */
export interface Run {
  value: string;
  output: string;
  diagnostics: Diagnostic[];
  /** False if it had to be stopped. */
  ended: boolean;
}

/** The machine on which answers are tried. */
export interface Examiner {
  /** The name of the reader's file. */
  file: string;
  /** Makes a fresh machine with a case's settings and input. */
  reset(trial: Case): Promise<void>;
  run(code: string, name: string): Promise<Run>;
  /** The names that have a value now. */
  names(): Promise<string[]>;
  review(source: string): Promise<Review>;
}

export interface Verdict {
  /** The case's code, which is empty if it only ran the reader's program. */
  calls: string;
  /** The lines that it typed, as a phrase. */
  input: string;
  expected: string;
  /** Absent if the case passed. */
  got?: string;
  /** What the last step that was tried printed, unless `got` says so. */
  printed: string;
  /** Whether the case got as far as calling the reader's code, and did not only run it. */
  callsProgram: boolean;
}

/** One thing to tell the reader: what Run would say, a remark of Check's, or the lesson's own sentence as HTML. */
export type Note = { diagnostic: Diagnostic } | { remark: string } | { html: string };

export interface Report {
  /** One for each case, up to the first in which the program itself fails or never ends. */
  verdicts: Verdict[];
  notes: Note[];
}

/** A verdict with what is needed to explain it. */
interface Attempt extends Verdict {
  /** The last step that was tried, and what it did. */
  step: Step;
  last: Run;
  /** Those of all the steps. */
  diagnostics: Diagnostic[];
  /** Whether the reader's program failed by itself, before the case could call it. */
  failedAlone: boolean;
}

export const patienceSeconds = 3;
/** On a slow device, filling the usual stack could take so long that it would look like an endless loop. */
const defaultLimits = "stack=50000";
/** More advice than this at once is hard to act on. */
const maxSlips = 3;

export function passed({ got }: Verdict): boolean {
  return got === undefined;
}

export function inputOf({ steps }: Case): string {
  return steps.map((step) => step.input ?? "").join("");
}

/** The options of the fresh machine for a case. */
export function optionsOf(trial: Case, dialect: string): LispOptions {
  const options = optionsFor(trial.settings, dialect);
  return { ...options, limits: options.limits || defaultLimits, input: inputOf(trial), clock: "virtual" };
}

export async function examine(examiner: Examiner, source: string, exercise: Exercise): Promise<Report> {
  const attempts = await tryCases(examiner, source, exercise.cases);
  const review = await examiner.review(source);
  const diagnostics = diagnose(attempts, review.findings, examiner.file);
  const notes: Note[] = diagnostics.map((diagnostic) => ({ diagnostic }));
  const failure = attempts.find((attempt) => !passed(attempt));
  if (!failure) return refuseTypedAnswer(source, exercise, attempts) ?? { verdicts: attempts, notes };

  const remark = (await checkFunctions(examiner, exercise, review, failure)) ?? compareResults(failure);
  // Beside a better explanation, an error in a case's own code would only distract.
  const ownNotes = notes.filter((note) => isIn(examiner.file, note));
  if (remark) return { verdicts: attempts, notes: [...ownNotes, { remark }] };
  const html = review.findings.length === 0 && failure.last.ended && (await recognise(examiner, exercise, attempts));
  return { verdicts: attempts, notes: html ? [{ html }, ...ownNotes] : notes };
}

/** An exercise that has one case and no input could be passed by typing the number that Check has asked for. */
function refuseTypedAnswer(source: string, { solution }: Exercise, [only, ...others]: Attempt[]): Report | undefined {
  if (!only || others.length > 0 || only.callsProgram || only.input) return undefined;
  const { expected } = only;
  const numbersIn = (code: string): string[] => code.replace(/;.*/g, "").match(/\d+/g) ?? [];
  if (!numbersIn(source).includes(expected) || numbersIn(solution).includes(expected)) return undefined;
  const remark = `${expected} is the right number. Now let Lisp work it out, from the numbers in the exercise.`;
  return { verdicts: [{ ...only, expected: "a calculation", got: expected }], notes: [{ remark }] };
}

function isIn(file: string, note: Note): boolean {
  return "diagnostic" in note && (note.diagnostic.cause ?? note.diagnostic).file === file;
}

async function tryCases(examiner: Examiner, source: string, cases: Case[]): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  for (const trial of cases) {
    const attempt = await tryCase(examiner, source, trial);
    attempts.push(attempt);
    // Each further case would fail in the same way, or take as long.
    const overflowed = attempt.diagnostics.some((found) => (found.cause ?? found).message.includes("stack limit"));
    if (!passed(attempt) && (attempt.failedAlone || overflowed || !attempt.last.ended)) break;
  }
  return attempts;
}

async function tryCase(examiner: Examiner, source: string, trial: Case): Promise<Attempt> {
  await examiner.reset(trial);
  const { steps } = trial;
  const input = inputOf(trial).trimEnd().replaceAll("\n", " and ");
  const diagnostics: Diagnostic[] = [];
  for (let index = 0; ; index++) {
    const step = steps[index] ?? { code: "" };
    const last = await (index === 0 ? examiner.run(source, examiner.file) : examiner.run(step.code, "check"));
    diagnostics.push(...last.diagnostics);
    const difference = differenceOf(step, last);
    if (!difference && index < steps.length - 1) continue;

    const calls = steps.slice(1, index + 1).map(({ code }) => code);
    return {
      calls: calls.join("\n"),
      input,
      expected: expectation(step),
      ...difference,
      printed: difference?.got.startsWith("the output") ? "" : last.output,
      callsProgram: index > 0,
      step,
      last,
      diagnostics,
      failedAlone: index === 0 && steps.length > 1,
    };
  }
}

/** An error is only named here, because the notes explain it once for all cases. */
function differenceOf(step: Step, { value, output, diagnostics, ended }: Run) {
  if (!ended) {
    const got = `no answer in ${patienceSeconds} seconds, so it was stopped. Is there a loop that never ends?`;
    return { expected: expectation(step), got };
  }
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const difference = judge(step, { value, output, errors: errors.map(({ code, message }) => `${code}: ${message}`) });
  const [error] = errors;
  if (!difference || !error || step.error !== undefined) return difference;
  return { ...difference, got: showsCode(error) ? `the error ${error.code}` : "an error" };
}

/** Gives what Run would say, with each place once, and of the errors only the first. */
function diagnose(attempts: Attempt[], findings: Finding[], file: string): Diagnostic[] {
  const rootOf = (diagnostic: Diagnostic) => diagnostic.cause ?? diagnostic;
  const error = attempts
    .flatMap((attempt) => (passed(attempt) ? [] : attempt.last.diagnostics))
    .find(({ severity }) => severity === "error");
  const remarks = attempts.flatMap(({ diagnostics }) => diagnostics).filter(({ severity }) => severity !== "error");
  // A review also sees the slips in code that no case reached.
  const slips: Diagnostic[] = [];
  for (const slip of [...remarks.filter((remark) => rootOf(remark).file === file), ...findings.map(asHint)]) {
    const repeats = (other: Diagnostic) => {
      const [a, b] = [rootOf(other), rootOf(slip)];
      return a.file === b.file && (a.from === b.from || a.advice?.toLowerCase().includes(b.message.toLowerCase()));
    };
    const isInError = error && rootOf(error).advice && repeats(error);
    if (!slips.some(repeats) && !isInError) slips.push(slip);
  }
  return [...slips.sort((a, b) => a.from - b.from).slice(0, maxSlips), ...(error ? [error] : [])];
}

function asHint({ span, code, message, help }: Finding): Diagnostic {
  return { ...span, severity: "hint", code, message, advice: help, text: "", stack: [], depth: 0, step: 0 };
}

/** Notices that a function which the cases call is missing, or takes another number of arguments. */
async function checkFunctions(examiner: Examiner, exercise: Exercise, own: Review, failure: Attempt) {
  const words = exercise.cases.flatMap(({ steps }) => steps.flatMap(({ code }) => code.split(/[\s()]+/)));
  const { functions } = await examiner.review(exercise.solution);
  const isWanted = ({ name }: Definition) => functions.some((wanted) => wanted.name === name);
  // The function may be made in a way that a review does not follow, so the machine has the last word.
  const defined = new Set((await examiner.names()).flatMap((name) => [name, name.toLowerCase()]));

  for (const { name, parameters } of functions.filter(({ name }) => words.includes(name))) {
    const given = own.functions.find((candidate) => candidate.name === name);
    const count = plural(parameters.length, "argument");
    if (given && given.parameters.length !== parameters.length) {
      const example = `such as (${parameters.join(" ")})`;
      return `Check calls ${name} with ${count}, but yours takes ${given.parameters.length}. Give it a parameter for each, ${example}.`;
    }
    if (given || defined.has(name) || own.findings.length > 0 || failure.failedAlone) continue;
    const others = own.functions.filter((candidate) => !isWanted(candidate));
    const other = others.findLast((candidate) => candidate.parameters.length === parameters.length) ?? others.at(-1);
    const remedy = other ? `Rename ${other.name} to ${name}, wherever it is written.` : `Define it, to take ${count}.`;
    return `Check calls a function named ${name}, and your program has none. ${remedy}`;
  }
  return undefined;
}

/** Notices an answer that is right but for how it is given. */
function compareResults({ step, last: { value, output, diagnostics, ended } }: Attempt): string | undefined {
  if (!ended || diagnostics.some(({ severity }) => severity === "error")) return undefined;
  const bare = (text: string) => text.replace(/^"(.*)"$/s, "$1").trim();
  const words = (text: string) => ` ${text.trim().split(/\s+/).join(" ")} `;
  if (step.value === undefined || step.value === value) {
    const isGiven = step.output !== undefined && output.trim() === "" && bare(value) === step.output.trim();
    return isGiven ? "The answer is the value of your code, but this exercise wants it printed." : undefined;
  }
  const wanted = bare(step.value);
  if (wanted !== "" && step.output === undefined && words(output).includes(words(wanted))) {
    return `Your code prints ${wanted}, but Check looks at its value, which is ${value || "missing"}. Leave out print, so that the answer itself is the last value.`;
  }
  if (bare(value).toLowerCase() !== wanted.toLowerCase()) return undefined;
  if (value.startsWith('"') === step.value.startsWith('"')) return "Only capitals or spaces differ, and they count.";
  return step.value.startsWith('"')
    ? `The answer must be a string, in double quotes: ${step.value}.`
    : `The answer must not be a string: give ${step.value} without double quotes.`;
}

/** Gives the lesson's sentence for a wrong answer that behaves as the reader's does in every case. */
async function recognise(examiner: Examiner, exercise: Exercise, attempts: Attempt[]): Promise<string | undefined> {
  const behaviour = (tried: Attempt[]) =>
    JSON.stringify(tried.map(({ got, last }) => [got, last.diagnostics.map(({ message }) => message)]));
  for (const { code, note } of exercise.wrongAnswers.filter(({ note }) => note)) {
    if (behaviour(await tryCases(examiner, code, exercise.cases)) === behaviour(attempts)) return note;
  }
  return undefined;
}
