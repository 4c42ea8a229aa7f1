/** How far the reader has come. It is kept in the browser. */

import { signal } from "@preact/signals";
import { browserStorage } from "../state/storage.ts";
import { type Lesson, type LessonStep, storageId } from "./data.ts";
import { type Progress, readProgress, writeProgress } from "./progress-format.ts";

const key = "tutorial";

/** Progress that cannot be read is copied to another key, so that the next save does not destroy it. */
function stored(): Progress {
  const text = browserStorage.get(key);
  const found = text === null ? undefined : readProgress(text);
  if (text !== null && !found) browserStorage.set(`unreadable/${key}`, text);
  return found ?? { last: {}, solved: [] };
}

export const progress = signal(stored());

export function isSolved(step: LessonStep): boolean {
  return progress.value.solved.includes(storageId(step));
}

export function countExercises(lessons: Lesson[]): { solved: number; total: number } {
  const exercises = lessons.flatMap(({ steps }) => steps).filter(({ exercise }) => exercise);
  return { solved: exercises.filter(isSolved).length, total: exercises.length };
}

/** Reads the storage again first, because another tab may have added to it. */
export function recordProgress({ last, solved = [] }: Partial<Progress>): void {
  const [own, shared] = [progress.peek(), stored()];
  progress.value = {
    last: { ...own.last, ...shared.last, ...last },
    solved: [...new Set([...shared.solved, ...own.solved, ...solved])],
  };
  browserStorage.set(key, writeProgress(progress.peek()));
}
