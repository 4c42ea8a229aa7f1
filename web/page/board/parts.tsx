/** The parts that are attached to the board. Each has a drawing with terminals, to which wires.tsx runs the wires. */

import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { PinState } from "../../module/pictures.ts";
import { type Item, keyOf, maxAnalog } from "../formats/wiring.ts";
import { documentLifetime } from "../state/lifetime.ts";
import { plural } from "../ui/format.ts";
import { HoldButton, lastingPress } from "../ui/hold-button.tsx";
import { IconButton } from "../ui/icon.tsx";
import { detach, pressButton, turnKnob, wiring } from "./bench.ts";
import { firstAnalog } from "./drawings.tsx";
import { ButtonArt, KnobArt, knobSweep, LedArt, StepperArt } from "./part-art.tsx";
import { Led, lightOf } from "./pins.tsx";
import type { Signal } from "./signal.ts";
import { turn, unmoved } from "./stepper.ts";

/** Half steps of a motor with 200 whole steps in a turn. */
const degreesPerStep = 0.9;
const ledColors = ["#ffb224", "#ff4438", "#35d65a", "#3d9bff"];

export interface Live {
  pins: PinState[];
  glow: number[];
  signals: Signal[];
  machine: number;
}

export function Parts(live: Live) {
  return (
    <>
      {wiring.value.map((item) => {
        const View = partViews[item.kind];
        return View && <View key={keyOf(item)} item={item} {...live} />;
      })}
    </>
  );
}

interface PartProps {
  name: string;
  art: ComponentChildren;
  /** What detaching the part takes out of the wiring, if it can be detached. */
  item?: Item;
  children?: ComponentChildren;
}

export function Part({ name, art, item, children }: PartProps) {
  return (
    <li class="part">
      <div class="part-art">{art}</div>
      <div class="part-body">
        <span class="part-name">{name}</span>
        {children}
      </div>
      {item && <IconButton icon="close" label={`Detach ${name}`} onClick={() => detach(item)} />}
    </li>
  );
}

type ViewProps = Live & { item: Item };

function LedPart({ item, pins, glow }: ViewProps) {
  const [pin = 0] = item.numbers;
  const name = `LED on pin ${pin}`;
  const { state, brightness } = lightOf(pins[pin], glow[pin]);
  const style = { "--glow": brightness, "--lamp": ledColors[pin % ledColors.length] };
  const art = (
    <span role="img" aria-label={`${name}: ${state}`} style={style}>
      <LedArt pin={pin} />
    </span>
  );
  return (
    <Part {...{ item, name, art }}>
      <span class="muted amount" aria-hidden="true">
        {state}
      </span>
    </Part>
  );
}

function ButtonPart({ item }: ViewProps) {
  const [pin = 0] = item.numbers;
  const name = `Button on pin ${pin}`;
  const longEnough = useRef(Promise.resolve());

  function press(): void {
    longEnough.current = lastingPress(pressButton(pin, true));
  }
  async function release(): Promise<void> {
    const [thisPress, sameDocument] = [longEnough.current, documentLifetime.watch()];
    await thisPress;
    if (thisPress === longEnough.current && sameDocument()) pressButton(pin, false);
  }

  const art = (
    <>
      <ButtonArt pin={pin} />
      <HoldButton class="push-button" label={name} press={press} release={release} />
    </>
  );
  return (
    <Part {...{ item, name, art }}>
      <span class="muted">Press and hold it.</span>
    </Part>
  );
}

function KnobPart({ item }: ViewProps) {
  const [input = 0, value = 0] = item.numbers;
  const name = `Knob on A${input}`;
  const turnTo = (degrees: number) => turnKnob(input, Math.round((degrees / knobSweep + 0.5) * maxAnalog));
  const art = <KnobArt pin={firstAnalog + input} degrees={(value / maxAnalog - 0.5) * knobSweep} turnTo={turnTo} />;
  return (
    <Part {...{ item, name, art }}>
      <span class="part-control">
        <input
          type="range"
          aria-label={name}
          max={maxAnalog}
          value={value}
          onInput={(event) => turnKnob(input, event.currentTarget.valueAsNumber)}
        />
        <code class="amount">{value}</code>
      </span>
    </Part>
  );
}

function StepperPart({ item, pins, glow, signals, machine }: ViewProps) {
  const name = `Stepper on pins ${item.numbers.join(", ")}`;
  const coils = item.numbers.flatMap((pin) => signals.find((signal) => signal.pin === pin) ?? []);
  const last = useRef({ machine, rotor: unmoved });
  if (coils.length === item.numbers.length) {
    last.current = { machine, rotor: turn(last.current.machine === machine ? last.current.rotor : unmoved, coils) };
  }
  const { steps } = last.current.rotor;
  return (
    <Part item={item} name={name} art={<StepperArt pins={item.numbers} degrees={steps * degreesPerStep} />}>
      <span class="part-control">
        <span class="coils">
          {item.numbers.map((pin) => (
            <Led key={pin} name={`Coil on pin ${pin}`} pin={pins[pin]} glow={glow[pin]} />
          ))}
        </span>
        <span class="muted amount">{plural(steps, "step")}</span>
      </span>
    </Part>
  );
}

const partViews: Record<string, ((props: ViewProps) => ComponentChildren) | undefined> = {
  led: LedPart,
  button: ButtonPart,
  knob: KnobPart,
  stepper: StepperPart,
};

export const isPart = ({ kind }: Item) => kind in partViews;
