import { useRef } from "preact/hooks";
import { IconButton } from "../ui/icon.tsx";
import type { Burst } from "./bursts.ts";
import { type Signal, type Stretch, signalPath } from "./signal.ts";

const columns = 800;
/** board.css counts on this height. */
const rowHeight = 28;
const swing = 16;
/** A pointer that moves by more pixels than this is dragging, not clicking. */
const dragThreshold = 4;
/** A burst may be thinner than a pixel, so its highlight reaches this far to either side. */
const burstMargin = 6;

/** An edge that the visitor has chosen. */
export interface Marker {
  pin: number;
  cycle: number;
}

interface PlotProps {
  signals: Signal[];
  stretch: Stretch;
  markers: Marker[];
  setMarkers(markers: Marker[]): void;
  bursts: Burst[];
  zoom(factor: number, around?: number): void;
  zoomTo(burst: Burst): void;
  /** Moves the view so that it ends at the cycle. */
  moveTo(cycle: number): void;
  remove(pin: number): void;
}

export function Plot({ signals, stretch, markers, setMarkers, bursts, zoom, zoomTo, moveTo, remove }: PlotProps) {
  const { from, to } = stretch;
  const surface = useRef<HTMLButtonElement>(null);
  const drag = useRef<{ x: number; to: number; moved: boolean }>(undefined);
  const rowOf = (marker?: { pin: number }) => signals.findIndex(({ pin }) => pin === marker?.pin);

  const columnOf = (cycle: number) => ((cycle - from) / (to - from)) * columns;

  function locate({ clientX, clientY }: MouseEvent) {
    const { left, top, width } = surface.current?.getBoundingClientRect() ?? new DOMRect();
    const perPixel = (to - from) / width;
    const signal = signals[Math.floor((clientY - top) / rowHeight)];
    return { perPixel, signal, cycle: from + (clientX - left) * perPixel };
  }

  function onPointerMove(event: PointerEvent): void {
    const start = drag.current;
    if (!start || !event.buttons) return;
    start.moved ||= Math.abs(event.clientX - start.x) > dragThreshold;
    if (start.moved) moveTo(start.to - (event.clientX - start.x) * locate(event).perPixel);
  }

  function onClick(event: MouseEvent): void {
    const last = markers.at(-1);
    if (event.detail === 0) {
      // From the keyboard: the marker stays, and a second one sets out from it.
      if (last) setMarkers([last, last]);
      return;
    }
    const { signal, cycle, perPixel } = locate(event);
    const edge = signal?.nearestEdge(cycle);
    if (!signal || edge === undefined || drag.current?.moved) return;
    const near = burstMargin * perPixel;
    const burst = bursts.find(({ pin, from, to }) => pin === signal.pin && cycle > from - near && cycle < to + near);
    if (burst) zoomTo(burst);
    else setMarkers([...(markers.length === 1 ? markers : []), { pin: signal.pin, cycle: edge }]);
  }

  /** Moves the newest marker to an edge of the same row or of another, and the view after it. */
  function moveMarker(rows: number, find: (signal: Signal, cycle: number) => number | undefined): void {
    const last = markers.at(-1);
    const signal = signals[last ? rowOf(last) + rows : 0];
    const cycle = signal && (last ? find(signal, last.cycle) : signal.nearestEdge(from));
    if (!signal || cycle === undefined) return;
    setMarkers([...markers.slice(0, -1), { pin: signal.pin, cycle }]);
    if (cycle < from || cycle > to) moveTo(cycle + (to - from) / 2);
  }

  const keys: Record<string, (() => void) | undefined> = {
    "+": () => zoom(0.5),
    "=": () => zoom(0.5),
    "-": () => zoom(2),
    ArrowRight: () => moveMarker(0, (signal, cycle) => signal.edgeAfter(cycle)),
    ArrowLeft: () => moveMarker(0, (signal, cycle) => signal.edgeBefore(cycle)),
    ArrowDown: () => moveMarker(1, (signal, cycle) => signal.nearestEdge(cycle)),
    ArrowUp: () => moveMarker(-1, (signal, cycle) => signal.nearestEdge(cycle)),
    Escape: () => setMarkers([]),
  };

  return (
    <div class="plot">
      <ul>
        {signals.map(({ pin }) => (
          <li key={pin}>
            <code>Pin {pin}</code>
            <IconButton icon="close" label={`Hide pin ${pin}`} onClick={() => remove(pin)} />
          </li>
        ))}
      </ul>
      <button
        type="button"
        ref={surface}
        class="traces"
        aria-label="Traces. The arrow keys move a marker from edge to edge, and Enter starts a second."
        onClick={onClick}
        onPointerMove={onPointerMove}
        onPointerDown={({ clientX, pointerId }) => {
          drag.current = { x: clientX, to, moved: false };
          surface.current?.setPointerCapture(pointerId);
        }}
        onKeyDown={(event) => {
          const act = event.ctrlKey || event.metaKey ? undefined : keys[event.key];
          if (act) event.preventDefault();
          act?.();
        }}
        onWheel={(event) => {
          if (!event.ctrlKey && !event.metaKey) return;
          event.preventDefault();
          zoom(2 ** Math.max(-1, Math.min(1, event.deltaY / 100)), locate(event).cycle);
        }}
      >
        <svg viewBox={`0 0 ${columns} ${signals.length * rowHeight}`} preserveAspectRatio="none" aria-hidden="true">
          {bursts.map((burst) => (
            <rect
              key={`${burst.pin} ${burst.from}`}
              class="burst"
              x={columnOf(burst.from) - burstMargin}
              y={rowOf(burst) * rowHeight + 2}
              width={columnOf(burst.to) - columnOf(burst.from) + 2 * burstMargin}
              height={rowHeight - 4}
            />
          ))}
          {signals.map((signal, row) => (
            <path
              key={signal.pin}
              class="trace"
              d={signalPath(signal, stretch, columns, swing)}
              transform={`translate(0 ${row * rowHeight + (rowHeight - swing) / 2})`}
            />
          ))}
          {markers.map((marker, index) => {
            const x = columnOf(marker.cycle);
            const d = `M${x} 0v${signals.length * rowHeight}M${x - 4} ${rowOf(marker) * rowHeight + rowHeight / 2}h8`;
            return x >= 0 && x <= columns && <path key={index} class="marker" d={d} />;
          })}
        </svg>
      </button>
    </div>
  );
}
