/** What package advice tells the page about a text that has not run. */
import type { Diagnostic, Place } from "./result-types.ts";

/** The advice for one slip. */
export interface Finding {
  code: string;
  span: Place;
  /** What happens. */
  message: string;
  /** What to write instead. It may be empty. */
  help: string;
  /** The correction, if that is certain. */
  fix?: { span: Place; text: string };
}

/** A diagnostic, with what the published type leaves out. */
export interface PageDiagnostic extends Diagnostic {
  /** It comes from a slip that an earlier diagnostic has explained. */
  followsOn?: true;
}

/** A function that a text defines. Its name is in lower case if the dialect ignores case. */
export interface Definition {
  name: string;
  parameters: string[];
}

export interface Review {
  findings: Finding[];
  functions: Definition[];
}

/** One thing that people expect of a language, as a dialect has it. */
export interface Concept {
  /** What people call it. */
  words: string[];
  /** The dialect's operations for it. */
  names: string[];
  /** Completes the phrase "use …". */
  use: string;
}
