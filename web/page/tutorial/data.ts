/** A dialect's tutorial, as build/internal/docs writes it. */

import type { Step } from "../reference/try.ts";

export interface Case {
  settings: Record<string, string>;
  /** The first has no code: it stands for the reader's program. */
  steps: Step[];
}

export interface Exercise {
  cases: Case[];
  hint: string;
  /** The solution as HTML, with what is said about it. */
  answer: string;
  solution: string;
  wrongAnswers: WrongAnswer[];
}

/** A likely mistake. It has a note, or else the advice that it must get without one. */
export interface WrongAnswer {
  code: string;
  /** HTML, for the reader whose code behaves like this. */
  note: string;
  advice: string;
}

/** A question about what the step's program will do. Its texts are HTML, except for the labels. */
export interface Prediction {
  question: string;
  choices: Choice[];
  /** Shown once the reader has chosen. */
  after: string;
}

export interface Choice {
  label: string;
  isCode: boolean;
  isRight: boolean;
  explanation: string;
}

export interface LessonStep {
  /** DIALECT/LESSON/NAME */
  id: string;
  /** The address that the step was released with. It is empty if that is `id`. */
  formerId: string;
  title: string;
  html: string;
  code: string;
  settings: Record<string, string>;
  tab: string;
  /** The line at which Run pauses. */
  breakpoint?: number;
  exercise?: Exercise;
  prediction?: Prediction;
}

/** Edits and progress are stored under a step's first address, so they still belong to it after it has moved. */
export function storageId({ id, formerId }: LessonStep): string {
  return formerId || id;
}

export function documentId(step: LessonStep): string {
  return `tutorial/${storageId(step)}`;
}

export interface Lesson {
  title: string;
  /** The heading that it stands under in the contents. It is empty in a tutorial without parts. */
  part: string;
  steps: LessonStep[];
}

export interface Tutorial {
  dialect: string;
  title: string;
  lessons: Lesson[];
}
