/** Results are printed as Markdown tables, a row at a time, ready for the docs. */

export function table(title: string, headings: string[], width = 10): (cells: string[]) => void {
  const widths = headings.map((heading) => Math.max(heading.length, width));
  const row = (cells: string[]) => {
    const padded = widths.map((w, i) => (i === 0 ? (cells[i] ?? "").padEnd(w) : (cells[i] ?? "").padStart(w)));
    console.log(`| ${padded.join(" | ")} |`);
  };
  console.log(`\n${title}\n`);
  row(headings);
  row(widths.map((w, i) => (i === 0 ? "-".repeat(w) : `${"-".repeat(w - 1)}:`)));
  return row;
}

/** Three significant digits. */
export function figure(number: number): string {
  return number >= 100 ? number.toFixed(0) : number.toPrecision(3);
}

/** Reports a failure and lets the other measurements go on; the run will end with status 1. */
export async function attempt<Result>(what: string, work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    console.error(`${what}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
    return undefined;
  }
}
