/** The benchmark programs. Each file defines `bench`, and has its size on its last line. */
import { existsSync, readFileSync } from "node:fs";

/** Where a program's files are, and the size that is written in them. */
export interface Written {
  /** `programs` has each in many languages. `everyday` has each in one dialect and in Lua. */
  folder: "programs" | "everyday";
  name: string;
  size: number;
}

export interface Program extends Written {
  /** By size. At any other size, the JavaScript version is the reference. */
  checksums: Record<number, number>;
  /** For tests, and for engines that would take minutes at the full size. */
  reduced: number;
  /** A larger size, and how many times the work it is of `from`, which is by default the full size. */
  larger: { size: number; work: number; from?: number };
}

function classic(name: string, size: number, checksum: number, reduced: number, larger?: Program["larger"]): Program {
  larger ??= { size: size * 10, work: 10 };
  return { folder: "programs", name, size, checksums: { [size]: checksum }, reduced, larger };
}

type SizeAndChecksum = [size: number, checksum: number];

/** The reduced size is a tenth of the work. Both checksums are Lua's. */
function everyday(name: string, full: SizeAndChecksum, tenth: SizeAndChecksum): Program {
  const [[size], [reduced]] = [full, tenth];
  const checksums = Object.fromEntries([full, tenth]);
  return { folder: "everyday", name, size, checksums, reduced, larger: { from: reduced, size, work: 10 } };
}

// Work counts calls for fib, calls of `safe` for queens, and n log n for sort.
export const programs: Program[] = [
  classic("fib", 32, 2178309, 20, { size: 37, work: 11.09 }),
  classic("tak", 80, 3720, 1),
  // Beyond 10,000 its sum would not fit in 32 bits.
  classic("loop", 9000, 3817826, 20, { from: 1000, size: 10_000, work: 10 }),
  classic("queens", 10, 724, 7, { size: 11, work: 5.63 }),
  classic("sort", 30000, 609737, 200, { size: 249000, work: 10 }),
  classic("strings", 6000, 733801, 20),
  classic("higher", 1500, 937651, 10),
  classic("symbolic", 2000, 877597, 5),
  classic("registers", 400, 920248, 2),
  everyday("alists", [2000, 9467], [200, 1944]),
  everyday("calculator", [100000, 213927], [10000, 765544]),
  everyday("commands", [40000, 140204], [4000, 69729]),
  everyday("counters", [150000, 11183400], [15000, 105840]),
  everyday("macros", [1000000, 233333], [100000, 23333]),
  everyday("mandelbrot", [200, 10626], [63, 1053]),
  everyday("orbits", [15000, 7819], [1500, 804]),
  everyday("pipeline", [600, 600003], [60, 960003]),
  everyday("random", [1000000, 1263606197], [100000, 1405402365]),
  everyday("runs", [6000, 198404], [600, 18764]),
  everyday("sequences", [400, 399085], [40, 539910]),
  everyday("streams", [1000, 360543], [100, 3590]),
  everyday("trees", [1500, 7718], [150, 926]),
  everyday("words", [10000, 37583], [1000, 903761]),
];

/** The program's text at a size, or undefined if nobody has written it in that language. */
export function sourceOf(program: Written, extension: string, size: number): string | undefined {
  const file = `web/bench/${program.folder}/${program.name}${extension}`;
  if (!existsSync(file)) return undefined;
  const onLastLine = new RegExp(`\\b${program.size}\\b(?=[^\\n]*$)`);
  return readFileSync(file, "utf8").trimEnd().replace(onLastLine, String(size));
}

/** The languages whose integers wrap at fewer bits than a checksum has. */
const narrowIntegers: Record<string, number> = { ".tunix": 16 };

export function checksumOf(program: Program, size: number, extension: string): number {
  const exact: number = program.checksums[size] ?? new Function(`${sourceOf(program, ".js", size)}; return bench();`)();
  const bits = narrowIntegers[extension];
  return bits ? Number(BigInt.asIntN(bits, BigInt(exact))) : exact;
}
