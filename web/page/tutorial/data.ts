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
