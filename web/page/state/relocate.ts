/** Finds a stretch of an older text in a newer one. */

export interface Span {
  from: number;
  to: number;
}

/** Gives undefined if the stretch itself was edited, or if there is no telling where it went. */
export function relocate({ from, to }: Span, before: string, after: string): Span | undefined {
  if (to > before.length) return undefined;
  const shift = before === after ? 0 : shiftOf({ from, to }, before, after);
  return shift === undefined ? undefined : { from: from + shift, to: to + shift };
}

/** The characters on both sides of the stretch must match too, or `foo` would be found in `food`. */
function shiftOf({ from, to }: Span, before: string, after: string): number | undefined {
  const [older, newer] = [`\n${before}\n`, `\n${after}\n`];
  const [start, end] = [from, to + 2];
  const editsAreLater = older.slice(0, end) === newer.slice(0, end);
  if (editsAreLater) return 0;
  const editsAreEarlier = older.slice(start) === newer.slice(start - older.length);
  if (editsAreEarlier) return newer.length - older.length;

  // With edits on both sides, the lines that hold the stretch identify it, unless they occur twice.
  const linesStart = older.lastIndexOf("\n", start);
  const lines = older.slice(linesStart, older.indexOf("\n", end - 1) + 1);
  const found = newer.indexOf(lines);
  const isUnique = (text: string) => text.indexOf(lines) === text.lastIndexOf(lines);
  return found >= 0 && isUnique(older) && isUnique(newer) ? found - linesStart : undefined;
}
