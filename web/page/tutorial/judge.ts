/** Compares what code did with what was promised, by the rules that the tests of build/internal/docs apply. */

import type { Step } from "../reference/try.ts";

export interface Observed {
  value: string;
  output: string;
  /** Each as "CODE: message". */
  errors: string[];
}

export interface Difference {
  expected: string;
  got: string;
}

function tidy(text: string): string {
  return text
    .split("\n")
    .map((line) => line.trimEnd())
    .join("\n")
    .trim();
}

/** "…" in a promise stands for any text. */
function matches(promised: string, got: string): boolean {
  const parts = tidy(promised).split("…");
  const pattern = parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join(".*");
  return new RegExp(`^${pattern}$`, "s").test(tidy(got));
}

function printing(text: string): string {
  return tidy(text) === "" ? "no output" : `the output ${tidy(text).includes("\n") ? "\n" : ""}${tidy(text)}`;
}

export function expectation({ value, output, error }: Step): string {
  if (error !== undefined) return `the error ${error}`;
  return value ?? (output === undefined ? "no error" : printing(output));
}

export function judge(step: Step, { value, output, errors }: Observed): Difference | undefined {
  const failed = errors.length > 0;
  const wrongError = step.error === undefined ? failed : !failed || !matches(`…${step.error}…`, errors.join("\n"));
  if (wrongError || (step.value !== undefined && !matches(step.value, value))) {
    return { expected: expectation(step), got: failed ? `the error ${errors[0]}` : value || "no value" };
  }
  if (step.output !== undefined && !matches(step.output, output)) {
    return { expected: printing(step.output), got: printing(output) };
  }
  return undefined;
}
