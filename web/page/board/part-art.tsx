/** The drawings of the parts. Each is 84 by 72 units, with its terminals along the left edge. */

import type { ComponentChildren, SVGAttributes } from "preact";

/** The angle from one end of a knob's travel to the other. */
export const knobSweep = 270;

interface ArtProps extends Pick<SVGAttributes<SVGSVGElement>, "onPointerDown" | "onPointerMove"> {
  name: string;
  pins: number[];
  /** The height of the middle of the terminals. */
  y?: number;
  children: ComponentChildren;
}

function Art({ name, pins, y = 36, children, ...handlers }: ArtProps) {
  const heights = pins.map((_, index) => y + 7 * (index - (pins.length - 1) / 2));
  return (
    <svg class={`art-${name}`} viewBox="0 0 84 72" aria-hidden="true" {...handlers}>
      <path class="lead" d={heights.map((height) => `M2 ${height}H24`).join("")} />
      {children}
      {pins.map((pin, index) => (
        <rect
          key={pin}
          class="terminal"
          data-terminal={pin}
          y={(heights[index] ?? 0) - 2.5}
          width="7"
          height="5"
          rx="1"
        />
      ))}
    </svg>
  );
}

export function LedArt({ pin }: { pin: number }) {
  return (
    <Art name="led" pins={[pin]} y={62}>
      <path class="lead" d="M24 62h19V44M55 44v18m-7 0h14m-11.5 3.5h9m-6.5 3.5h4" />
      <rect class="resistor" x="13" y="58" width="20" height="8" rx="3.5" />
      <path class="bands" d="M18 58v8m4-8v8m6-8v8" />
      <path class="dome" d="M35 41V19a14 14 0 0 1 28 0v22h2.5v5h-33v-5z" />
      <ellipse class="core" cx="49" cy="24" rx="7" ry="10" />
      <path class="shine" d="M39.5 33V19.5a9.5 9.5 0 0 1 5-8.5" />
    </Art>
  );
}

/** The cap is a real button, which lies over this. */
export function ButtonArt({ pin }: { pin: number }) {
  return (
    <Art name="button" pins={[pin]}>
      <path class="legs" d="M29 3v66M69 3v66" />
      <rect class="case" x="19" y="7" width="60" height="58" rx="5" />
      <rect class="steel" x="22" y="10" width="54" height="52" rx="3" />
      <path class="rivets" d="M28 16h0M70 16h0M28 56h0M70 56h0" />
    </Art>
  );
}

export function KnobArt({ pin, degrees, turnTo }: { pin: number; degrees: number; turnTo(degrees: number): void }) {
  function follow(event: PointerEvent): void {
    const svg = event.currentTarget as SVGSVGElement;
    if (event.type === "pointerdown") svg.setPointerCapture(event.pointerId);
    if (!svg.hasPointerCapture(event.pointerId)) return;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    const angle = (Math.atan2(x - 49, 36 - y) * 180) / Math.PI;
    turnTo(Math.min(Math.max(angle, -knobSweep / 2), knobSweep / 2));
  }
  return (
    <Art name="knob" pins={[pin]} onPointerDown={follow} onPointerMove={follow}>
      <g transform="translate(49 36)">
        <Ticks count={11} from={-knobSweep / 2} step={knobSweep / 10} radius={34} />
        <g transform={`rotate(${degrees})`}>
          <circle class="grip" r="25" />
          <circle class="cap" r="19" />
          <path class="pointer" d="M0-7v-17" />
        </g>
      </g>
    </Art>
  );
}

export function StepperArt({ pins, degrees }: { pins: number[]; degrees: number }) {
  return (
    <Art name="stepper" pins={pins}>
      <path class="steel" d="M23 2h52l8 8v52l-8 8H23l-8-8V10z" />
      <path class="rivets" d="M23 10h0M75 10h0M23 62h0M75 62h0" />
      <g transform="translate(49 36)">
        <circle class="face" r="29" />
        <Ticks count={12} from={0} step={30} radius={28} />
        <path class="needle" d="M-3 7 0-26 3 7z" transform={`rotate(${degrees})`} />
        <circle class="case" r="4.5" />
      </g>
    </Art>
  );
}

export function SensorArt({ pins, marking }: { pins: number[]; marking: string }) {
  return (
    <Art name="sensor" pins={pins}>
      <rect class="module" x="15" y="8" width="66" height="56" rx="5" />
      <path class="pads" d="M22 25.5h0m0 7h0m0 7h0m0 7h0M73 16h0" />
      <rect class="steel" x="40" y="18" width="22" height="22" rx="2" />
      <circle class="case" cx="56" cy="24" r="1.8" />
      <text x="51" y="55">
        {marking}
      </text>
    </Art>
  );
}

function Ticks({ count, from, step, radius }: { count: number; from: number; step: number; radius: number }) {
  return (
    <g class="ticks">
      {Array.from({ length: count }, (_, n) => (
        <path key={n} d={`M0 ${-radius}v4`} transform={`rotate(${from + n * step})`} />
      ))}
    </g>
  );
}
