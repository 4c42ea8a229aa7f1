/** What is wired to the board, and the text that carries it in links, drafts and examples. docs/formats.md describes it. */

import type { LispOptions } from "../../module/types.ts";
import type { Sockets } from "../dialects/boards.ts";
import { sensors } from "./sensors.ts";

/** How many numbers follow each kind of item. Any other kind is a sensor's name, with its value. */
const numberCounts = { led: 1, button: 1, knob: 2, stepper: 4, hold: 2, probe: 1 };
const maxItems = 200;

export const maxAnalog = 4095;

export interface Item {
  kind: string;
  numbers: number[];
}

function isSensor({ kind }: Item): boolean {
  return sensors.some(({ name }) => name === kind);
}

function isValid(item: Item): boolean {
  const { kind, numbers } = item;
  if (isSensor(item)) return numbers.length === 1 && numbers.every((value) => value === (value | 0));
  if (numbers.length !== numberCounts[kind as keyof typeof numberCounts]) return false;
  const highest = (index: number) => (index === 1 && { knob: maxAnalog, hold: 1 }[kind]) || 255;
  return numbers.every((value, index) => value >= 0 && value <= highest(index));
}

/** Undefined if the text is not a wiring. */
export function parseWiring(text: string): Item[] | undefined {
  const items = (text ? text.split(",") : []).map((part) => {
    const [kind = "", ...numbers] = part.split(":");
    return { kind, numbers: numbers.map((digits) => (/^-?\d+$/.test(digits) ? Number(digits) : Number.NaN)) };
  });
  return items.length <= maxItems && items.every(isValid) ? items.reduce(withItem, []) : undefined;
}

export function formatWiring(items: Item[]): string {
  return items.map(({ kind, numbers }) => [kind, ...numbers].join(":")).join(",");
}

/** Two items with one key cannot both be wired. */
export function keyOf(item: Item): string {
  return isSensor(item) ? item.kind : `${item.kind}:${item.numbers[0]}`;
}

/** Adds an item, or puts it in the place of the one that has its key. */
export function withItem(items: Item[], item: Item): Item[] {
  const at = items.findIndex((other) => keyOf(other) === keyOf(item));
  return at < 0 ? [...items, item].slice(0, maxItems) : items.with(at, item);
}

/** The items of a wiring for which a board has the pins or the inputs. */
export function wiringFor(text: string | undefined, sockets: Sockets | undefined): Item[] {
  return (sockets && parseWiring(text ?? "")?.filter((item) => fits(item, sockets))) ?? [];
}

function fits(item: Item, sockets: Sockets): boolean {
  const [first = 0] = item.numbers;
  if (isSensor(item)) return sockets.hasSensors;
  if (item.kind === "knob") return first < sockets.analogInputs;
  return (item.kind === "stepper" ? Math.max(...item.numbers) : first) < sockets.pins;
}

/** The inputs that a fresh machine starts with. */
export function inputsOf(items: Item[]): Pick<LispOptions, "pins" | "analog" | "sensors"> {
  const pairs = (kind: string) => items.filter((item) => item.kind === kind).map(({ numbers }) => numbers);
  return {
    pins: Object.fromEntries(pairs("hold")),
    analog: Object.fromEntries(pairs("knob")),
    sensors: Object.fromEntries(items.filter(isSensor).map(({ kind, numbers }) => [kind, numbers[0] ?? 0])),
  };
}
