/** One stored version of a document. docs/formats.md describes the format. */

import { isTextRecord, type Program } from "./program.ts";

const format = 1;

export interface Version {
  program: Program;
  title: string;
  /** Milliseconds since 1970. */
  saved: number;
  /** Whether the document opens at its newest version on a later visit. */
  resumes: boolean;
}

export function writeVersion({ program, ...about }: Version): string {
  return JSON.stringify({ v: format, ...about, ...program });
}

/** Gives undefined for text that is damaged or in another format. */
export function readVersion(json: string): Version | undefined {
  try {
    const { v, title, saved, resumes, dialect, source, files, settings } = JSON.parse(json);
    const sound =
      v === format && isTextRecord({ title, dialect, source }) && isTextRecord(files) && isTextRecord(settings);
    if (!sound || !Number.isFinite(saved)) return undefined;
    return { title, saved, resumes: resumes === true, program: { dialect, source, files, settings } };
  } catch {
    return undefined;
  }
}
