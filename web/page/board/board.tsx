/**
 * The Board tab draws the simulated board, the parts that are wired to it, and a logic analyser.
 *
 * The wiring is the list of parts and inputs in the program's settings; bench.ts changes it. A signal is one pin's
 * history. When a program sets pin 9, for example, the next look at the board brings that pin's new trace. glow.ts
 * turns it into the brightness of an LED, and signal.ts into a line in the analyser.
 */

import "./board.css";
import "./parts.css";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { BoardState } from "../../module/pictures.ts";
import { keyOf } from "../formats/wiring.ts";
import { useLive } from "../inspector/live.ts";
import { narrow } from "../state/layout.ts";
import { busy, generation, lisp, refresh } from "../state/session.ts";
import { currentDocument, syntax } from "../state/workspace.ts";
import { useSize } from "../ui/size.ts";
import { Analyser } from "./analyser.tsx";
import { AttachForm } from "./attach.tsx";
import { itemsOf, wiring } from "./bench.ts";
import { type Drawing, drawings } from "./drawings.tsx";
import { useGlow } from "./glow.ts";
import { isPart, type Live, Parts } from "./parts.tsx";
import { Pins } from "./pins.tsx";
import { Processor } from "./processor.tsx";
import { DueReadings, HexReadings } from "./readings.tsx";
import { SensorParts, sensorsInUse } from "./sensors.tsx";
import { Signal } from "./signal.ts";
import { Wires } from "./wires.tsx";

/** How many pins the analyser shows before the visitor has chosen any. */
const defaultProbes = 8;
/** How often, in milliseconds, a board is looked at that blinks with no program running. */
const idleInterval = 40;
/** On a phone, a board stands upright if its pins would otherwise be fewer than this many pixels apart. */
const fingerPitch = 14;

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
  const analyser = <Analyser key={machine} board={board} signals={probed} />;
  // A lesson or a link that comes with only probes is about the signals. Later wiring does not move the sections.
  const analyserLeads = /^(probe:\d+,?)+$/.test(currentDocument.value.original.settings.board ?? "");
  return (
    <>
      {analyserLeads && analyser}
      <Bench drawing={drawing} readings={board.readings} live={{ pins: board.pins, glow, signals, machine }} />
      {!analyserLeads && analyser}
      <section aria-label="Readings">
        {sockets?.hasSensors ? <DueReadings board={board} /> : <HexReadings readings={board.readings} />}
      </section>
    </>
  );
}

/** The board with its parts and their wires. */
function Bench({ drawing, readings, live }: { drawing: Drawing; readings: BoardState["readings"]; live: Live }) {
  const [bench, { width, height }] = useSize<HTMLDivElement>();
  const sockets = syntax.value.board;
  const parts = [...wiring.value.filter(isPart).map(keyOf), ...sensorsInUse.value.map(({ name }) => name)];
  const wired = parts.length > 0;
  const upright = narrow.value && width / drawing.width < fingerPitch;
  return (
    <div class="breadboard" ref={bench} data-wired={wired}>
      <Pins drawing={drawing} pins={live.pins} glow={live.glow} upright={upright} />
      {wired && (
        <ul class="parts" aria-label="Parts">
          <Parts {...live} />
          <SensorParts readings={readings} />
        </ul>
      )}
      {sockets && <AttachForm sockets={sockets} wired={wired} />}
      <Wires layout={[width, height, upright, parts].join()} />
    </div>
  );
}
