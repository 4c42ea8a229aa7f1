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

export interface LessonStep {
  /** DIALECT/LESSON/NUMBER */
  id: string;
  title: string;
  html: string;
  code: string;
  settings: Record<string, string>;
  tab: string;
  exercise?: Exercise;
}

export interface Lesson {
  title: string;
  steps: LessonStep[];
}

export interface Tutorial {
  dialect: string;
  title: string;
  lessons: Lesson[];
}
