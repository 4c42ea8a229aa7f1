import "./board.css";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { BoardState } from "../../module/pictures.ts";
import { useLive } from "../inspector/live.ts";
import { busy, generation, lisp, refresh } from "../state/session.ts";
import { syntax } from "../state/workspace.ts";
import { Analyser } from "./analyser.tsx";
import { AttachForm } from "./attach.tsx";
import { itemsOf } from "./bench.ts";
import { type Drawing, drawings } from "./drawings.tsx";
import { useGlow } from "./glow.ts";
import { Parts } from "./parts.tsx";
import { Pins } from "./pins.tsx";
import { Processor } from "./processor.tsx";
import { DueReadings, HexReadings } from "./readings.tsx";
import { Signal } from "./signal.ts";

/** How many pins the analyser shows before the visitor has chosen any. */
const defaultProbes = 8;
/** How often, in milliseconds, a board is looked at that blinks with no program running. */
const idleInterval = 40;

function probedPins(board: BoardState | undefined): number[] {
  const chosen = itemsOf("probe").flatMap(({ numbers }) => numbers);
  const changed = board?.pins.flatMap(({ changes }, pin) => (changes > 0 ? [pin] : [])) ?? [];
  return chosen.length > 0 ? chosen : changed.slice(0, defaultProbes);
}

export function BoardTab() {
  const latest = useRef<BoardState>(undefined);
  const traced = () => [...probedPins(latest.current), ...itemsOf("stepper").flatMap(({ numbers }) => numbers)];

  async function look() {
    const machine = generation.peek();
    const asked = traced();
    latest.current = await lisp.internal.board(asked);
    // Which pins have changed is known only now.
    if (traced().some((pin) => !asked.includes(pin))) latest.current = await lisp.internal.board(traced());
    return { machine, board: latest.current };
  }

  const { board, machine = 0 } = useLive(look, [traced().join()]) ?? {};
  useEffect(() => {
    const timer = board?.active && !busy.peek() ? setTimeout(refresh, idleInterval) : undefined;
    return () => clearTimeout(timer);
  }, [board]);
  if (!board) return <p class="empty">The simulated board appears here.</p>;
  const drawing = drawings[board.model];
  return (
    <div class="board">
      {drawing ? <Wired key={board.model} {...{ board, drawing, machine }} /> : <Processor board={board} />}
    </div>
  );
}

function Wired({ board, drawing, machine }: { board: BoardState; drawing: Drawing; machine: number }) {
  const glow = useGlow(board, machine);
  const signals = useMemo(() => board.traces.map((trace) => new Signal(trace, board.cycles)), [board]);
  const probed = probedPins(board).flatMap((pin) => signals.find((signal) => signal.pin === pin) ?? []);
  const sockets = syntax.value.board;
  return (
    <>
      <Pins drawing={drawing} pins={board.pins} glow={glow} />
      <section aria-label="Parts">
        {sockets && <AttachForm sockets={sockets} />}
        <Parts pins={board.pins} {...{ glow, signals, machine }} />
      </section>
      <Analyser key={machine} board={board} signals={probed} />
      <section aria-label="Readings">
        {sockets?.hasSensors ? <DueReadings board={board} /> : <HexReadings readings={board.readings} />}
      </section>
    </>
  );
}
