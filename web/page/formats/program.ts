/** Everything that a draft keeps and a link carries. */
export interface Program {
  dialect: string;
  source: string;
  /** The files beside the main program, by path. */
  files: Record<string, string>;
  /** By link key; see settings.ts. A setting at its default is absent. */
  settings: Record<string, string>;
}

export const maxSourceBytes = 4 << 20;

export function programOf(dialect: string, source: string): Program {
  return { dialect, source, files: {}, settings: {} };
}

export function samePrograms(a: Program, b: Program): boolean {
  const same = (x: Record<string, string>, y: Record<string, string>) =>
    Object.keys({ ...x, ...y }).every((key) => x[key] === y[key]);
  return a.dialect === b.dialect && a.source === b.source && same(a.files, b.files) && same(a.settings, b.settings);
}

export function isTextRecord(value: unknown): value is Record<string, string> {
  return (
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    Object.values(value).every((text) => typeof text === "string")
  );
}
