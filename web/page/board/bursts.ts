import type { Signal, Stretch } from "./signal.ts";

/** A run of edges that lie too close together to be told apart in the present view. */
export interface Burst extends Stretch {
  pin: number;
  /** The cycles from its first edge to its third. */
  period: number;
}

/** Three edges within this share of the view merge into one stroke. */
const finest = 1 / 150;
/** A burst that is too long to show whole is shown this many periods at a time. */
const periodsInView = 20;

export function burstsOf(signal: Signal, { from, to }: Stretch): Burst[] {
  const reach = (to - from) * finest;
  const bursts: Burst[] = [];
  const after = (cycle: number) => (cycle > to ? undefined : signal.edgeAfter(Math.floor(cycle))) ?? Infinity;
  for (let edge = after(from); edge <= to; ) {
    const third = after(after(edge));
    if (third - edge > reach || third > to) {
      edge = after(edge);
      continue;
    }
    // Moving on by `reach` at a time keeps the cost down, however many edges there are.
    let end = third;
    while (end < to && after(end) - end <= reach) end += reach;
    const last = signal.edgeBefore(Math.min(end, to) + 1) ?? third;
    bursts.push({ pin: signal.pin, from: edge, to: last, period: third - edge });
    edge = after(end);
  }
  return bursts;
}

/** A view that shows the burst with a margin. Of a burst that fills most of the present view, it shows the end. */
export function viewOf(burst: Burst, present: Stretch): Stretch {
  const length = burst.to - burst.from;
  if (length < (present.to - present.from) / 2) return { from: burst.from - length / 10, to: burst.to + length / 10 };
  const to = present.to - burst.to <= burst.period ? present.to : burst.to + burst.period;
  return { from: to - periodsInView * burst.period, to };
}
