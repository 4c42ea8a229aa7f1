/** The benchmark programs. Each file defines `bench`, and its size is the one number on its last line. */
import { existsSync, readFileSync } from "node:fs";

export interface Program {
  name: string;
  size: number;
  checksum: number;
  /** For engines that would take minutes at the full size. */
  reduced: number;
  /** A larger size, and how many times the work it is of `from`, which is by default the full size. */
  larger: { size: number; work: number; from?: number };
}

const linear = (name: string, size: number, checksum: number, reduced: number): Program => ({
  name,
  size,
  checksum,
  reduced,
  larger: { size: size * 10, work: 10 },
});

// Work counts calls for fib, calls of `safe` for queens, and n log n for sort.
export const programs: Program[] = [
  { name: "fib", size: 32, checksum: 2178309, reduced: 20, larger: { size: 37, work: 11.09 } },
  linear("tak", 80, 3720, 1),
  // Beyond 10,000 its sum would not fit in 32 bits.
  { name: "loop", size: 9000, checksum: 3817826, reduced: 20, larger: { from: 1000, size: 10_000, work: 10 } },
  { name: "queens", size: 10, checksum: 724, reduced: 7, larger: { size: 11, work: 5.63 } },
  { name: "sort", size: 30000, checksum: 609737, reduced: 200, larger: { size: 249000, work: 10 } },
  linear("strings", 6000, 733801, 20),
  linear("higher", 1500, 937651, 10),
  linear("symbolic", 2000, 877597, 5),
  linear("registers", 400, 920248, 2),
];

/** The program's text at a size, or undefined if nobody has written it in that language. */
export function sourceOf(name: string, extension: string, size: number): string | undefined {
  const file = `web/bench/programs/${name}${extension}`;
  if (!existsSync(file)) return undefined;
  return readFileSync(file, "utf8")
    .trimEnd()
    .replace(/\d+(?=[^\d\n]*$)/, String(size));
}

/** The languages whose integers wrap at fewer bits than a checksum has. */
const narrowIntegers: Record<string, number> = { ".tunix": 16 };

/** At other sizes than the full one, the JavaScript version is the reference. */
export function checksumOf(program: Program, size: number, extension: string): number {
  const exact: number =
    size === program.size
      ? program.checksum
      : new Function(`${sourceOf(program.name, ".js", size)}; return bench();`)();
  const bits = narrowIntegers[extension];
  return bits ? Number(BigInt.asIntN(bits, BigInt(exact))) : exact;
}
