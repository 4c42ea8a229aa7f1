import type { PinTrace } from "../../module/pictures.ts";

const SPAN = 5;

/** Answers questions about one pin's trace, in cycles, without ever listing all the edges of a wave. */
export class Signal {
  readonly pin: number;
  private readonly spans: Float64Array;
  private readonly count: number;

  /** `end` is the board's time now. */
  constructor(
    trace: PinTrace,
    readonly end: number,
  ) {
    this.pin = trace.pin;
    this.spans = trace.spans;
    this.count = trace.spans.length / SPAN;
  }

  /** Nothing is known from before this. */
  get start(): number {
    return this.spans[0] ?? this.end;
  }

  levelAt(cycle: number): number {
    const { from, level, period, split, phase } = this.span(this.indexAt(cycle));
    return period && (cycle - from + phase) % period >= split ? 1 - level : level;
  }

  /** The first change of level after the cycle. */
  edgeAfter(cycle: number): number | undefined {
    const present = this.levelAt(Math.max(cycle, this.start));
    let at = Math.max(cycle, this.start);
    for (let index = this.indexAt(at); index < this.count; index = this.indexAt(at)) {
      const { from, period, split, phase } = this.span(index);
      const into = (at - from + phase) % period;
      const inWave = period ? at - into + (into < split ? split : period) : Infinity;
      const next = Math.min(inWave, this.spans[(index + 1) * SPAN] ?? Infinity);
      if (next > this.end || next <= at) break;
      at = next;
      if (this.levelAt(at) !== present) return at;
    }
    return undefined;
  }

  /** The last change of level before the cycle. */
  edgeBefore(cycle: number): number | undefined {
    // The search halves the stretch in which the last edge must lie.
    let low = this.start;
    let high = Math.min(Math.ceil(cycle), this.end + 1);
    let found: number | undefined;
    while (low < high - 1) {
      const middle = Math.floor((low + high - 1) / 2);
      const edge = this.edgeAfter(middle);
      if (edge !== undefined && edge < high) low = found = edge;
      else if (middle + 1 < high) high = middle + 1;
      else break;
    }
    return found;
  }

  nearestEdge(cycle: number): number | undefined {
    const [before, after] = [this.edgeBefore(Math.floor(cycle) + 1), this.edgeAfter(Math.floor(cycle))];
    if (before === undefined || after === undefined) return before ?? after;
    return cycle - before <= after - cycle ? before : after;
  }

  private span(index: number) {
    const field = (n: number) => this.spans[index * SPAN + n] ?? 0;
    return { from: field(0), level: field(1), period: field(2), split: field(3), phase: field(4) };
  }

  /** Of several spans that begin on one cycle, the last counts. */
  private indexAt(cycle: number): number {
    let low = 0;
    for (let high = this.count - 1; low < high; ) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.spans[middle * SPAN] ?? 0) <= cycle) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** A stretch of the board's time, in cycles. */
export interface Stretch {
  from: number;
  to: number;
}

/** An SVG path of the signal, `width` wide, with high at y = 0 and low at `height`. Edges that share a column become one stroke. */
export function signalPath(signal: Signal, { from, to }: Stretch, width: number, height: number): string {
  const perColumn = (to - from) / width;
  const end = Math.min(to, signal.end);
  let at = Math.max(from, signal.start);
  if (at > end) return "";
  const x = (cycle: number) => ((cycle - from) / perColumn).toFixed(1);
  const y = (cycle: number) => (signal.levelAt(Math.floor(cycle)) ? 0 : height);
  let path = `M${x(at)} ${y(at)}`;
  for (let drawn = 0; drawn <= width; drawn++) {
    const edge = signal.edgeAfter(Math.floor(at));
    if (edge === undefined || edge > end) break;
    at = Math.min(edge + perColumn, end);
    path += `H${x(edge)}V${y(edge)}V${y(at)}`;
  }
  return `${path}H${x(end)}`;
}

/** A time in the unit that suits it: "1.5 ms". */
export function formatTime(seconds: number, digits = 6): string {
  const units = [
    [1, "s"],
    [1e-3, "ms"],
    [1e-6, "µs"],
  ] as const;
  const [size, unit] = seconds === 0 ? units[0] : (units.find(([size]) => seconds >= size * 0.9999995) ?? [1e-9, "ns"]);
  return `${Number((seconds / size).toPrecision(digits))} ${unit}`;
}
