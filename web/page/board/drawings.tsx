import type { ComponentChildren } from "preact";

/** A picture of a board. Its unit is the distance between two pins. */
export interface Drawing {
  title: string;
  width: number;
  height: number;
  /** The top left corner of a pin. */
  place(pin: number): [x: number, y: number];
  /** What is printed on a pin, if not its number. */
  label?(pin: number): string | undefined;
  /** The middle of an LED on the board itself. */
  led?: { pin: number; x: number; y: number };
  backdrop: ComponentChildren;
}

/** The Due's pin for A0. */
export const firstAnalog = 54;

const due: Drawing = {
  title: "Arduino Due",
  width: 29.6,
  height: 17.6,
  place(pin) {
    if (pin < 8) return [16.9 - pin, 0.4];
    if (pin < 14) return [16.5 - pin, 0.4];
    if (pin < 22) return [pin + 4.3, 0.4];
    if (pin < firstAnalog) return [27.1 + (pin % 2), 0.8 + Math.floor((pin - 22) / 2)];
    if (pin < 70) return [pin - (pin < 62 ? 44.1 : 43.7), 16.2];
    return [72.1 - pin, 0.4];
  },
  label: (pin) => (pin >= firstAnalog && pin < firstAnalog + 12 ? `A${pin - firstAnalog}` : undefined),
  led: { pin: 13, x: 5.05, y: 4 },
  backdrop: (
    <>
      <rect class="pcb" x="0.5" width="29.1" height="17.6" rx="0.6" />
      <path class="metal" d="M0 4.6h2.4v2.2H0zM0 8.6h2.4v2.2H0z" />
      <rect class="package" x="0" y="13" width="4.2" height="2.8" rx="0.2" />
      <path class="legs" d="M14.4 5.6h6.2M14.4 12.9h6.2M13.85 6.2v6.2M21.15 6.2v6.2" />
      <rect class="package" x="14.1" y="5.85" width="6.8" height="6.8" rx="0.3" />
      <text class="marking" x="17.5" y="9.5">
        SAM3X8E
      </text>
      <text class="name" x="8.4" y="9.9">
        DUE
      </text>
      <text x="6.6" y="4.25">
        L
      </text>
      <text x="10.6" y="2.3">
        DIGITAL
      </text>
      <text x="22.3" y="2.3">
        COMMUNICATION
      </text>
      <text x="16" y="15.7">
        ANALOG IN
      </text>
      <text x="23.3" y="15.7">
        DAC
      </text>
      <text x="25.3" y="15.7">
        CAN
      </text>
    </>
  ),
};

const propeller: Drawing = {
  title: "Propeller",
  width: 20,
  height: 6.6,
  place: (pin) => (pin < 16 ? [1.1 + pin * 1.12, 5.2] : [1.1 + (31 - pin) * 1.12, 0.4]),
  backdrop: (
    <>
      <rect class="pcb" width="20" height="6.6" rx="0.4" />
      <rect class="package" x="0.7" y="1.6" width="18.6" height="3.4" rx="0.2" />
      <circle class="pcb" cx="0.7" cy="3.3" r="0.45" />
      <text class="marking" x="10" y="3.55">
        PROPELLER P8X32A
      </text>
    </>
  ),
};

export const drawings: Record<string, Drawing | undefined> = { due, propeller };
