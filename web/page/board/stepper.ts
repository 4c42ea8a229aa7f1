import type { Signal } from "./signal.ts";

/** The levels of the four coils in each of a motor's eight phases. */
const phases = ["1010", "1000", "1001", "0001", "0101", "0100", "0110", "0010"];
/** A coil that PWM drives has edges without end. */
const maxEdges = 20_000;

/** Where a motor stood at a cycle. Its phase is -1 until its coils have first been driven. */
export interface Rotor {
  cycle: number;
  phase: number;
  steps: number;
}

export const unmoved: Rotor = { cycle: -1, phase: -1, steps: 0 };

/** Turns a rotor as its coils have since then, so it follows any program, with or without the stepper operations. */
export function turn(rotor: Rotor, coils: Signal[]): Rotor {
  const end = coils[0]?.end ?? 0;
  let { cycle, phase, steps } = rotor.cycle > end ? unmoved : rotor;
  cycle = Math.max(cycle, ...coils.map(({ start }) => start));
  for (let edges = 0; cycle <= end && edges < maxEdges; edges++) {
    const next = phases.indexOf(coils.map((coil) => coil.levelAt(cycle)).join(""));
    const shortestWay = ((next - phase + 12) % 8) - 4;
    if (next >= 0 && phase >= 0 && shortestWay !== -4) steps += shortestWay;
    if (next >= 0) phase = next;
    cycle = Math.min(...coils.map((coil) => coil.edgeAfter(cycle) ?? Infinity));
  }
  return { cycle: end, phase, steps };
}
