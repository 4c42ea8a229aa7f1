/** How the reader's progress is stored. A new format needs a new version, and must still read this one. */

import { isTextRecord } from "../formats/program.ts";

/** Each step is named by its `storageId`. */
export interface Progress {
  /** The step that was open last, by dialect. */
  last: Record<string, string>;
  /** The steps whose exercise has passed its check. */
  solved: string[];
}

const version = 1;

export function writeProgress(progress: Progress): string {
  return JSON.stringify({ version, ...progress });
}

/** Undefined if the text is damaged or of another version. */
export function readProgress(text: string): Progress | undefined {
  try {
    const { version: found, last, solved } = JSON.parse(text);
    const sound = isTextRecord(last) && Array.isArray(solved) && solved.every((id) => typeof id === "string");
    return found === version && sound ? { last, solved } : undefined;
  } catch {
    return undefined;
  }
}
