import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { browserStorage } from "../state/storage.ts";

interface SplitterProps {
  /** Names the stored size, and the parent's CSS variable `--split-NAME`. */
  name: string;
  label: string;
  /** The share of the parent, in percent, that comes before the splitter. */
  initial: number;
  stacked?: boolean;
}

const [least, most] = [15, 85];
const keySteps: Record<string, number> = {
  ArrowLeft: -2,
  ArrowUp: -2,
  ArrowRight: 2,
  ArrowDown: 2,
  Home: -100,
  End: 100,
};

function clamp(percent: number): number {
  return Math.min(most, Math.max(least, percent));
}

export function Splitter({ name, label, initial, stacked }: SplitterProps) {
  const handle = useRef<HTMLHRElement>(null);
  const [percent, setPercent] = useState(() => clamp(Number(browserStorage.get(`split/${name}`)) || initial));
  useLayoutEffect(() => handle.current?.parentElement?.style.setProperty(`--split-${name}`, `${percent}%`));

  function resize(wanted: number): void {
    setPercent(clamp(wanted));
    browserStorage.set(`split/${name}`, clamp(wanted).toFixed(1));
  }

  function drag({ pointerId, clientX, clientY }: PointerEvent): void {
    const box = handle.current?.parentElement?.getBoundingClientRect();
    if (!box || !handle.current?.hasPointerCapture(pointerId)) return;
    resize(100 * (stacked ? (clientY - box.top) / box.height : (clientX - box.left) / box.width));
  }

  return (
    <hr
      ref={handle}
      class="splitter"
      tabIndex={0}
      aria-label={label}
      aria-orientation={stacked ? "horizontal" : "vertical"}
      aria-valuemin={least}
      aria-valuemax={most}
      aria-valuenow={Math.round(percent)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onDblClick={() => resize(initial)}
      onKeyDown={({ key }) => keySteps[key] && resize(percent + keySteps[key])}
    />
  );
}
