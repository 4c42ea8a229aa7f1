/** Reads the conformance cases; interp/testdata/cases/README.md gives their format. */
import { readdirSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import type { DialectInfo, LispOptions } from "../../module/types.ts";

export interface Case {
  name: string;
  file: string;
  source: string;
  options: LispOptions;
  output: string;
  /** What standard error must contain. Absent if the run must succeed. */
  diagnostics?: string[];
}

export function casesOf(dialect: DialectInfo, collection = "cases"): Case[] {
  const folder = `interp/testdata/${collection}/${dialect.name}`;
  return readdirSync(folder)
    .filter((file) => file.endsWith(".txtar"))
    .flatMap((archive) => {
      const files = parseArchive(readFileSync(`${folder}/${archive}`, "utf8"));
      const programs = [...files.keys()].filter((file) => file.endsWith(dialect.extension) && !file.includes("/"));
      return programs.map((file) => readCase(archive, files, file, dialect));
    });
}

function parseArchive(text: string): Map<string, string> {
  const [, ...parts] = text.split(/^-- (.+) --$\n?/m);
  const files = new Map<string, string>();
  for (let i = 0; i < parts.length; i += 2) files.set(parts[i] ?? "", parts[i + 1] ?? "");
  return files;
}

function readCase(archive: string, files: Map<string, string>, file: string, dialect: DialectInfo): Case {
  const name = file.slice(0, -dialect.extension.length);
  const source = files.get(file) ?? "";
  const beside = [...files]
    .filter(([path]) => path.startsWith(`${name}/`))
    .map(([path, text]) => [path.slice(name.length + 1), text]);
  const options = parseFlags(files.get(`${name}.flags`) ?? "");
  return {
    name: `${archive}/${name}`,
    file,
    source,
    options: { ...options, input: files.get(`${name}.in`), files: { [file]: source, ...Object.fromEntries(beside) } },
    output: files.get(`${name}.out`) ?? "",
    diagnostics: files.get(`${name}.err`)?.split("\n"),
  };
}

/** Names every option, so that none is left over from the case before. */
function parseFlags(line: string): LispOptions {
  const one = { type: "string" } as const;
  const many = { type: "string", multiple: true } as const;
  const flag = { type: "boolean" } as const;
  const { values } = parseArgs({
    args: line.match(/\S+/g)?.map((word) => word.replace(/^-/, "--")) ?? [],
    options: { limits: one, clock: one, pin: many, analog: many, debug: flag, "as-typed": flag },
  });
  const { limits, clock, pin, analog, debug, "as-typed": asTyped } = values;
  const levels = (pairs: string[] = []) => Object.fromEntries(pairs.map((pair) => pair.split("=").map(Number)));
  return { limits, asTyped, clock: clock as LispOptions["clock"], pins: levels(pin), analog: levels(analog), debug };
}
