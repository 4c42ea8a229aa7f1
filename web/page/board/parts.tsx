import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import type { PinState } from "../../module/pictures.ts";
import { type Item, keyOf, maxAnalog } from "../formats/wiring.ts";
import { plural } from "../ui/format.ts";
import { IconButton } from "../ui/icon.tsx";
import { detach, pressButton, turnKnob, wiring } from "./bench.ts";
import { Led } from "./pins.tsx";
import type { Signal } from "./signal.ts";
import { turn, unmoved } from "./stepper.ts";

/** Even the quickest click lasts this many milliseconds, so that a polling loop sees it. */
const shortestPress = 80;
/** Half steps of a motor with 200 whole steps in a turn. */
const degreesPerStep = 0.9;

export interface Live {
  pins: PinState[];
  glow: number[];
  signals: Signal[];
  machine: number;
}

export function Parts(live: Live) {
  const views = wiring.value.flatMap((item) => {
    const View = partViews[item.kind];
    return View ? [<View key={keyOf(item)} item={item} {...live} />] : [];
  });
  if (views.length === 0) return <p class="muted">Nothing is attached. Click an input pin to hold it low or high.</p>;
  return <ul class="parts">{views}</ul>;
}

type PartProps = Live & { item: Item };

function Part({ item, name, children }: { item: Item; name: string; children: ComponentChildren }) {
  return (
    <li class="part">
      {children}
      <span class="muted">{name}</span>
      <IconButton icon="close" label={`Detach ${name}`} onClick={() => detach(item)} />
    </li>
  );
}

function LedPart({ item, pins, glow }: PartProps) {
  const [pin = 0] = item.numbers;
  const name = `LED on pin ${pin}`;
  return (
    <Part item={item} name={name}>
      <Led name={name} pin={pins[pin]} glow={glow[pin]} />
    </Part>
  );
}

function ButtonPart({ item }: PartProps) {
  const [pin = 0] = item.numbers;
  const name = `Button on pin ${pin}`;
  const [down, setDown] = useState(false);
  const press = useRef({ held: false, lasted: Promise.resolve() }).current;

  function push(): void {
    if (press.held) return;
    press.held = true;
    setDown(true);
    // The time counts from when the machine has the press, which a busy worker may be slow to take.
    press.lasted = pressButton(pin, true).then(() => new Promise((resolve) => setTimeout(resolve, shortestPress)));
  }
  async function release(): Promise<void> {
    if (!press.held) return;
    press.held = false;
    const { lasted } = press;
    await lasted;
    if (lasted !== press.lasted) return; // It has been pressed again.
    setDown(false);
    pressButton(pin, false);
  }
  function onKey(event: KeyboardEvent): void {
    if ((event.key !== " " && event.key !== "Enter") || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    (event.type === "keydown" ? push : release)();
  }

  return (
    <Part item={item} name={name}>
      <button
        type="button"
        class="push-button"
        aria-label={name}
        aria-pressed={down}
        onPointerDown={push}
        onPointerUp={release}
        onPointerLeave={release}
        onKeyDown={onKey}
        onKeyUp={onKey}
        onBlur={release}
        onContextMenu={(event) => event.preventDefault()}
        onClick={({ detail }) => {
          // A screen reader's click comes with no pointer and no key.
          if (detail === 0) push();
          release();
        }}
      />
    </Part>
  );
}

function KnobPart({ item }: PartProps) {
  const [input = 0, value = 0] = item.numbers;
  const name = `Knob on A${input}`;
  return (
    <Part item={item} name={name}>
      <Dial degrees={(value / maxAnalog) * 270 - 135} />
      <input
        type="range"
        aria-label={name}
        max={maxAnalog}
        value={value}
        onInput={(event) => turnKnob(input, event.currentTarget.valueAsNumber)}
      />
      <code class="amount">{value}</code>
    </Part>
  );
}

function StepperPart({ item, pins, glow, signals, machine }: PartProps) {
  const name = `Stepper on pins ${item.numbers.join(", ")}`;
  const coils = item.numbers.flatMap((pin) => signals.find((signal) => signal.pin === pin) ?? []);
  const last = useRef({ machine, rotor: unmoved });
  if (coils.length === item.numbers.length) {
    last.current = { machine, rotor: turn(last.current.machine === machine ? last.current.rotor : unmoved, coils) };
  }
  const { steps } = last.current.rotor;
  return (
    <Part item={item} name={name}>
      <Dial degrees={steps * degreesPerStep} />
      <span class="coils">
        {item.numbers.map((pin) => (
          <Led key={pin} name={`Coil on pin ${pin}`} pin={pins[pin]} glow={glow[pin]} />
        ))}
      </span>
      <code class="amount steps">{plural(steps, "step")}</code>
    </Part>
  );
}

function Dial({ degrees }: { degrees: number }) {
  return (
    <svg class="dial" viewBox="-16 -16 32 32" aria-hidden="true">
      <circle r="14.5" />
      <path d="M0 0V-11" transform={`rotate(${degrees})`} />
    </svg>
  );
}

const partViews: Record<string, ((props: PartProps) => ComponentChildren) | undefined> = {
  led: LedPart,
  button: ButtonPart,
  knob: KnobPart,
  stepper: StepperPart,
};
