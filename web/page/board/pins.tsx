import { useState } from "preact/hooks";
import type { PinState } from "../../module/pictures.ts";
import { holdPin } from "./bench.ts";
import type { Drawing } from "./drawings.tsx";

interface PinsProps {
  drawing: Drawing;
  pins: PinState[];
  glow: number[];
  /** Turns the board a quarter to the left, which makes its pins larger on a phone. */
  upright: boolean;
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
export function lightOf(pin: PinState | undefined, glow: number | undefined) {
  const light = pin?.output ? (glow ?? 0) : 0;
  const state = light === 0 ? "off" : light === 1 ? "on" : `${Math.round(light * 100)}%`;
  return { state, brightness: Math.sqrt(light) };
}

export function Led({ name, pin, glow }: { name: string; pin: PinState | undefined; glow: number | undefined }) {
  const { state, brightness } = lightOf(pin, glow);
  return <span class="led" role="img" aria-label={`${name}: ${state}`} style={{ "--glow": brightness }} />;
}

/** The board with its pins. They share one tab stop, and the arrow keys go from pin to pin. */
export function Pins({ drawing, pins, glow, upright }: PinsProps) {
  const [current, setCurrent] = useState(0);
  const { led } = drawing;
  const [width, height] = upright ? [drawing.height, drawing.width] : [drawing.width, drawing.height];
  function at(x: number, y: number) {
    const [left, top] = upright ? [y, height - x] : [x, y];
    return { left: `${(left / width) * 100}%`, top: `${(top / height) * 100}%` };
  }
  function atPin(pin: number) {
    const [x, y] = drawing.place(pin);
    return at(x + 0.5, y + 0.5);
  }

  function move(event: KeyboardEvent, from: number): void {
    const step = moves[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = (event.target as HTMLElement).parentElement?.querySelectorAll("button");
    buttons?.[(from + step + pins.length) % pins.length]?.focus();
  }

  return (
    <fieldset class="board-drawing" aria-label={drawing.title} style={{ "--units": width }}>
      <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
        <g transform={upright ? `translate(0 ${height}) rotate(-90)` : undefined}>{drawing.backdrop}</g>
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
          style={{ ...atPin(n), "--glow": glow[n] }}
          data-pin={n}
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
  );
}
