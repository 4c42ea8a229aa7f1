import type { Signal, Stretch } from "./signal.ts";

const MAX_CHANGES = 500_000;

interface Change {
  cycle: number;
  /** The level and the signal's identifier, as the file has them. */
  text: string;
}

/** Writes signals as a Value Change Dump (IEEE 1364). It throws if the stretch holds too many changes. */
export function valueChangeDump(signals: Signal[], stretch: Stretch, hz: number): string {
  const from = Math.max(0, Math.floor(stretch.from));
  const to = Math.min(Math.ceil(stretch.to), ...signals.map((signal) => signal.end));
  const identifier = (index: number) => String.fromCharCode(33 + index);
  const changes: Change[] = [];
  signals.forEach((signal, index) => {
    let cycle = signal.start > from ? signal.start : signal.edgeAfter(from);
    for (; cycle !== undefined && cycle <= to; cycle = signal.edgeAfter(cycle)) {
      if (changes.push({ cycle, text: signal.levelAt(cycle) + identifier(index) }) > MAX_CHANGES) {
        throw new Error(
          `More than ${MAX_CHANGES.toLocaleString("en")} changes are in view. Zoom in, and export again.`,
        );
      }
    }
  });
  changes.sort((a, b) => a.cycle - b.cycle);

  // PulseView makes a sample for every unit of time, so nanoseconds are used only where they are needed.
  const [unit, perSecond] = changes.every(({ cycle }) => cycle % (hz / 1e6) === 0) ? ["us", 1e6] : ["ns", 1e9];
  const stamp = (cycle: number) => `#${(BigInt(cycle) * BigInt(perSecond)) / BigInt(hz)}`;
  const lines = [
    "$version Tiny-Lisp Playground $end",
    `$timescale 1 ${unit} $end`,
    "$scope module board $end",
    ...signals.map((signal, index) => `$var wire 1 ${identifier(index)} pin${signal.pin} $end`),
    "$upscope $end",
    "$enddefinitions $end",
    stamp(from),
    "$dumpvars",
    ...signals.map((signal, index) => (signal.start > from ? "x" : signal.levelAt(from)) + identifier(index)),
    "$end",
  ];
  let latest = stamp(from);
  for (const { cycle, text } of [...changes, { cycle: Math.max(from, to), text: "" }]) {
    if (stamp(cycle) !== latest) lines.push(stamp(cycle));
    latest = stamp(cycle);
    if (text) lines.push(text);
  }
  return `${lines.join("\n")}\n`;
}
