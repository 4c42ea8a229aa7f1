/** The wiring of the program in the editor. A change goes both into the program's settings and to the running machine. */

import { computed } from "@preact/signals";
import { formatWiring, type Item, keyOf, wiringFor, withItem } from "../formats/wiring.ts";
import { changeMachine, lisp, reportFailure } from "../state/session.ts";
import { changeSetting, program, syntax } from "../state/workspace.ts";

const text = computed(() => program.value.settings.board);

export const wiring = computed(() => wiringFor(text.value, syntax.value.board));

export function itemsOf(kind: string): Item[] {
  return wiring.value.filter((item) => item.kind === kind);
}

function save(items: Item[]): void {
  changeSetting("board", formatWiring(items) || undefined);
}

function tell(call: Promise<void>): Promise<void> {
  return changeMachine(call).catch(reportFailure);
}

export function attach(...items: Item[]): void {
  save(items.reduce(withItem, wiring.peek()));
}

export function detach(item: Item): void {
  save(wiring.peek().filter((other) => keyOf(other) !== keyOf(item)));
  if (item.kind === "knob") tell(lisp.setAnalog(item.numbers[0] ?? 0, 0));
}

/** Null lets the pin go. */
export function holdPin(pin: number, level: 0 | 1 | null): void {
  const item = { kind: "hold", numbers: [pin, level ?? 0] };
  if (level === null) detach(item);
  else attach(item);
  tell(lisp.setPin(pin, level));
}

/** A press is not part of the wiring. Afterwards the pin is held as it was before. */
export function pressButton(pin: number, down: boolean): Promise<void> {
  const held = itemsOf("hold").find(({ numbers }) => numbers[0] === pin)?.numbers[1];
  const level = down ? syntax.peek().board?.pressed : held;
  return tell(lisp.setPin(pin, (level ?? null) as 0 | 1 | null));
}

export function turnKnob(input: number, value: number): void {
  attach({ kind: "knob", numbers: [input, value] });
  tell(lisp.setAnalog(input, value));
}

export function setSensor(name: string, value: number): void {
  attach({ kind: name, numbers: [value] });
  tell(lisp.setSensor(name, value));
}
