import { signal } from "@preact/signals";
import { browserStorage } from "../state/storage.ts";
import { type Progress, readProgress, writeProgress } from "./progress-format.ts";

const key = "tutorial";

/** What cannot be read is set aside, not lost. */
function stored(): Progress {
  const text = browserStorage.get(key);
  const found = text === null ? undefined : readProgress(text);
  if (text !== null && !found) browserStorage.set(`unreadable/${key}`, text);
  return found ?? { last: {}, solved: [] };
}

export const progress = signal(stored());

/** Adds to what is stored, which another tab may have added to as well. */
export function recordProgress({ last, solved = [] }: Partial<Progress>): void {
  const [own, shared] = [progress.peek(), stored()];
  progress.value = {
    last: { ...own.last, ...shared.last, ...last },
    solved: [...new Set([...shared.solved, ...own.solved, ...solved])],
  };
  browserStorage.set(key, writeProgress(progress.peek()));
}
