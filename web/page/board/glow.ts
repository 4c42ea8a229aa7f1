import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { BoardState, PinState } from "../../module/pictures.ts";

/** How long the last activity stays in sight, in milliseconds. */
const afterglow = 160;

type Counts = Pick<PinState, "changes" | "high">;

/** How bright a pin looks, from 0 to 1, given what it has done in the cycles since the frame before. */
export function glowOf(pin: PinState, before: Counts, cycles: number): number {
  const changes = pin.changes - before.changes;
  if (changes < 2 || (pin.duty > 0 && pin.duty < 1)) return pin.duty;
  if (changes < 4 || cycles <= 0) return 0.5; // A pulse between two frames.
  return Math.min(Math.max((pin.high - before.high) / cycles, 0.05), 0.95);
}

/** The brightness of each pin. `machine` tells a fresh machine from the one of the frame before. */
export function useGlow(board: BoardState, machine: number): number[] {
  const last = useRef({ board, machine });
  const [settled, setSettled] = useState<BoardState>();
  const lively = useMemo(() => {
    const before = last.current.machine === machine ? last.current.board : undefined;
    last.current = { board, machine };
    const cycles = board.cycles - (before?.cycles ?? 0);
    return board.pins.map((pin, n) => glowOf(pin, before?.pins[n] ?? { changes: 0, high: 0 }, cycles));
  }, [board]);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(board), afterglow);
    return () => clearTimeout(timer);
  }, [board]);
  return settled === board ? board.pins.map(({ duty }) => duty) : lively;
}
