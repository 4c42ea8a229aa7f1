import type { LispOptions } from "../../module/types.ts";

/** A choice that belongs to a program: it is kept with drafts and examples, and travels in links under `key`. */
export interface Setting {
  key: string;
  accepts(value: string): boolean;
  /** What the setting asks of a fresh machine. Without a value it must restore the default. */
  options(value: string | undefined): LispOptions;
}

export const settings: Setting[] = [
  {
    key: "limits",
    accepts: (value) => /^(manual|((cons|symbols|strings|stack)=[1-9]\d*(,(?!$)|$))+)$/.test(value),
    options: (limits) => ({ limits: limits ?? "" }),
  },
  {
    key: "clock",
    accepts: (value) => value === "virtual" || value === "real",
    options: (value) => ({ clock: value === "virtual" ? "virtual" : "real" }),
  },
];
