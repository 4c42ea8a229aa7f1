import { useState } from "preact/hooks";
import type { BoardState } from "../../module/pictures.ts";
import { messageOf } from "../machine/protocol.ts";
import { download } from "../state/files.ts";
import { notify } from "../state/notices.ts";
import { attach, detach } from "./bench.ts";
import { type Burst, burstsOf, viewOf } from "./bursts.ts";
import { type Marker, Plot } from "./plot.tsx";
import { formatTime, type Signal, type Stretch } from "./signal.ts";
import { valueChangeDump } from "./vcd.ts";

/** The fewest cycles that the plot will show. */
const narrowest = 16;

/** Without `width` all is in view; without `to` the view follows the present. */
interface View {
  width?: number;
  to?: number;
}

export function Analyser({ board, signals }: { board: BoardState; signals: Signal[] }) {
  const [view, setView] = useState<View>({});
  const [placed, setMarkers] = useState<Marker[]>([]);
  const { cycles: now, hz } = board;
  const markers = placed.filter(({ pin, cycle }) => cycle <= now && signals.some((signal) => signal.pin === pin));
  const earliest = Math.min(now, ...signals.map(({ start }) => start));
  const whole = Math.max(now - earliest, narrowest);
  const width = Math.min(view.width ?? whole, whole);
  const to = Math.max(Math.min(view.to ?? now, now), earliest + width);
  const stretch: Stretch = { from: to - width, to };

  const show = (width: number, to: number) => setView({ width, to: to < now ? to : undefined });

  /** Keeps a cycle where it is: the one given, or a marker in view, or the present, or the middle. */
  function zoom(factor: number, around?: number): void {
    const marked = markers.findLast(({ cycle }) => cycle >= stretch.from && cycle <= to)?.cycle;
    const fixed = around ?? marked ?? (to >= now ? to : to - width / 2);
    const next = Math.max(width * factor, narrowest);
    if (next >= whole) setView({});
    else show(next, fixed + ((to - fixed) * next) / width);
  }

  const bursts = signals.flatMap((signal) => burstsOf(signal, stretch));
  const [firstBurst] = bursts;
  function zoomTo(burst: Burst): void {
    const next = viewOf(burst, stretch);
    show(Math.max(next.to - next.from, narrowest), next.to);
  }

  /** A view that went on following the program would carry the markers away. */
  function mark(chosen: Marker[]): void {
    setMarkers(chosen);
    if (chosen.length > 0) setView({ width, to });
  }

  function exportDump(): void {
    try {
      download("pins.vcd", valueChangeDump(signals, stretch, hz));
    } catch (error) {
      notify({ topic: "export", text: messageOf(error), problem: true });
    }
  }

  // The pins that are shown by default become chosen ones as soon as the visitor chooses.
  const probe = (pin: number) => ({ kind: "probe", numbers: [pin] });
  const choose = (...more: number[]) => attach(...[...signals.map(({ pin }) => pin), ...more].map(probe));
  function remove(pin: number): void {
    choose();
    detach(probe(pin));
  }

  const idle = signals.length === 0;
  return (
    <section aria-label="Logic analyser">
      <div class="board-bar">
        <h2>Logic analyser</h2>
        <select aria-label="Add a pin" value="" onChange={({ currentTarget }) => choose(Number(currentTarget.value))}>
          <option value="" hidden>
            Add a pin
          </option>
          {board.pins.map(({ name }, pin) => (
            <option key={name} value={pin}>
              {pin} · {name}
            </option>
          ))}
        </select>
        <button type="button" class="button square" aria-label="Zoom away" disabled={idle} onClick={() => zoom(2)}>
          −
        </button>
        <button type="button" class="button square" aria-label="Zoom in" disabled={idle} onClick={() => zoom(0.5)}>
          +
        </button>
        <button type="button" class="button" disabled={idle} onClick={() => setView({})}>
          Fit
        </button>
        <button type="button" class="button" disabled={idle} onClick={exportDump}>
          Export VCD
        </button>
      </div>
      {idle ? (
        <p class="muted">Pins appear here against time once they change.</p>
      ) : (
        <>
          <Plot
            {...{ signals, stretch, markers, bursts, zoom, zoomTo, remove }}
            setMarkers={mark}
            moveTo={(to) => show(width, to)}
          />
          <p class="time-axis muted">
            <span>{formatTime(stretch.from / hz)}</span>
            <span>{formatTime(width / hz, 3)} in view</span>
            <span>{formatTime(to / hz)}</span>
          </p>
          {firstBurst && (
            <p class="measurement burst-note">
              Pin {firstBurst.pin} has a burst that is too dense to draw.{" "}
              <button type="button" class="link" onClick={() => zoomTo(firstBurst)}>
                Zoom to it
              </button>
            </p>
          )}
          <p class="measurement" role="status">
            {measurement(markers, hz)}
          </p>
        </>
      )}
    </section>
  );
}

function measurement([first, second]: Marker[], hz: number): string {
  if (!first) return "Click near two edges to measure the time between them.";
  if (!second) return `Pin ${first.pin} changes at ${formatTime(first.cycle / hz)}. Now choose a second edge.`;
  const seconds = Math.abs(second.cycle - first.cycle) / hz;
  const frequency = seconds > 0 ? ` (${(1 / seconds).toLocaleString("en", { maximumSignificantDigits: 5 })} Hz)` : "";
  return `${formatTime(seconds)} between the edges${frequency}`;
}
