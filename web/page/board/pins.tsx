import { useState } from "preact/hooks";
import type { PinState } from "../../module/pictures.ts";
import { holdPin } from "./bench.ts";
import type { Drawing } from "./drawings.tsx";

interface PinsProps {
  drawing: Drawing;
  pins: PinState[];
  glow: number[];
}

const moves: Record<string, number | undefined> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

function describeLevel({ duty }: PinState): string {
  if (duty > 0 && duty < 1) return `high ${Number((duty * 100).toFixed(1))}% of the time`;
  return duty ? "high" : "low";
}

function describe(pin: PinState, number: number): string {
  const held = pin.outside === undefined ? "" : `, held ${pin.outside ? "high" : "low"}`;
  return `Pin ${number} (${pin.name}): ${pin.output ? "output" : "input"}, ${describeLevel(pin)}${held}`;
}

/** An LED is lit only by an output: a pull-up is too weak. The eye sees dim light as brighter than it is. */
export function Led({ name, pin, glow }: { name: string; pin: PinState | undefined; glow: number | undefined }) {
  const light = pin?.output ? (glow ?? 0) : 0;
  const state = light === 0 ? "off" : light === 1 ? "on" : `${Math.round(light * 100)}%`;
  return <span class="led" role="img" aria-label={`${name}: ${state}`} style={{ "--glow": Math.sqrt(light) }} />;
}

/** The board with its pins. They share one tab stop, and the arrow keys go from pin to pin. */
export function Pins({ drawing, pins, glow }: PinsProps) {
  const [current, setCurrent] = useState(0);
  const { width, height, led } = drawing;
  const at = (x: number, y: number) => ({ left: `${(x / width) * 100}%`, top: `${(y / height) * 100}%` });

  function move(event: KeyboardEvent, from: number): void {
    const step = moves[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = (event.target as HTMLElement).parentElement?.querySelectorAll("button");
    buttons?.[(from + step + pins.length) % pins.length]?.focus();
  }

  return (
    <div class="board-frame">
      <fieldset class="board-drawing" aria-label={drawing.title} style={{ "--units": width }}>
        <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
          {drawing.backdrop}
        </svg>
        {led && (
          <span class="board-led" style={at(led.x, led.y)}>
            <Led name="LED L" pin={pins[led.pin]} glow={glow[led.pin]} />
          </span>
        )}
        {pins.map((pin, n) => (
          <button
            key={pin.name}
            type="button"
            class={`pin ${pin.output ? "output" : "input"} ${pin.outside === undefined ? "" : "held"}`}
            style={{ ...at(...drawing.place(n)), "--glow": glow[n] }}
            data-label={drawing.label?.(n) ?? n}
            data-bright={(glow[n] ?? 0) > 0.45}
            aria-label={describe(pin, n)}
            title={describe(pin, n)}
            tabIndex={n === current ? 0 : -1}
            onFocus={() => setCurrent(n)}
            onKeyDown={(event) => move(event, n)}
            onClick={() => holdPin(n, pin.outside === undefined ? 0 : pin.outside === 0 ? 1 : null)}
          />
        ))}
      </fieldset>
    </div>
  );
}
