import type { LispOptions } from "../../module/types.ts";
import { defaultSyntax, findSyntax } from "../dialects/index.ts";
import { inputsOf, parseWiring, wiringFor } from "./wiring.ts";

/** A choice that belongs to a program: it is kept with drafts and examples, and travels in links under `key`. */
export interface Setting {
  key: string;
  accepts(value: string): boolean;
  /** What the setting asks of a fresh machine. Without a value it must restore the default. */
  options(value: string | undefined, dialect: string): LispOptions;
}

export const settings: Setting[] = [
  {
    key: "limits",
    accepts: (value) => /^(manual|due|((cons|symbols|strings|stack)=[1-9]\d*(,(?!$)|$))+)$/.test(value),
    options: (limits) => ({ limits: limits ?? "" }),
  },
  {
    key: "as-typed",
    accepts: (value) => value === "true" || value === "false",
    options: (value) => ({ asTyped: value === "true" }),
  },
  {
    key: "clock",
    accepts: (value) => value === "virtual" || value === "real",
    options: (value) => ({ clock: value === "virtual" ? "virtual" : "real" }),
  },
  {
    key: "board",
    accepts: (value) => parseWiring(value) !== undefined,
    options: (value, dialect = "") => inputsOf(wiringFor(value, (findSyntax(dialect) ?? defaultSyntax).board)),
  },
];

/** What some chosen settings ask of a fresh machine. */
export function optionsFor(chosen: Record<string, string>, dialect: string): LispOptions {
  return Object.assign({ dialect }, ...settings.map(({ key, options }) => options(chosen[key], dialect)));
}
