/** Keeps each document's breakpoints in the browser, beside its stored text. docs/formats.md describes the format. */

import { browserStorage, tabStorage } from "./storage.ts";
import { currentDocument, textOf } from "./workspace.ts";

export interface LinePoint {
  file: string;
  line: number;
  condition?: string;
}

/** Another tab may have stored another version of the text, so each breakpoint names the code that it is on. */
interface StoredPoint extends LinePoint {
  code: string;
}

function codeAt({ file, line }: LinePoint): string | undefined {
  return textOf(file)?.split("\n", line)[line - 1];
}

function storageKey(): string {
  return `breakpoints/${currentDocument.peek().id}`;
}

/** The open document's stored breakpoints, without those that are damaged or whose line has changed. */
export function loadBreakpoints(): LinePoint[] {
  try {
    const stored: StoredPoint[] = JSON.parse(tabStorage.get(storageKey()) ?? browserStorage.get(storageKey()) ?? "[]");
    return stored
      .filter((point) => Number.isInteger(point.line) && typeof point.code === "string" && point.code === codeAt(point))
      .map(({ file, line, condition }) => ({ file, line, ...(typeof condition === "string" && { condition }) }));
  } catch {
    return [];
  }
}

/** They last as long as the document's edits do. */
export function saveBreakpoints(points: LinePoint[]): void {
  const stored = JSON.stringify(points.map((point) => ({ ...point, code: codeAt(point) })));
  for (const storage of currentDocument.peek().resumes ? [tabStorage, browserStorage] : [tabStorage]) {
    if (points.length > 0) storage.set(storageKey(), stored);
    else storage.remove(storageKey());
  }
}
