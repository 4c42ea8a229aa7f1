/**
 * Places a graph's boxes in rows. A list runs to the right, and what its cars hold hangs below. These arrows are
 * straight and cross nothing; an arrow to a box that already has its place is left for diagram/arrows.ts.
 */

import type { Graph, GraphNode } from "../../module/pictures.ts";
import type { Shown } from "../../module/types.ts";
import { formatCount } from "../ui/format.ts";
import { shortened, textWidth } from "./text.ts";

/** In pixels. */
export const sizes = { slot: 26, height: 24, gap: 24, margin: 16 };
/** When many calls bind the same name, only the newest bindings are drawn. The Stack tab has them all. */
const maxBindingsPerName = 5;
/** A list spreads out over sublists up to this wide, so that they fit side by side in the row below. */
const maxInlineCarWidth = 170;

export interface Slot {
  /** From the left of its box. */
  x: number;
  width: number;
  text: string;
  type: Shown["type"];
  /** The box that it points to, in place of showing its text. */
  target?: Box;
}

export interface Box {
  /** Undefined for a variable. */
  node?: GraphNode;
  /** Tells it from every other box, and stays the same from step to step. */
  id: string;
  /** A variable's name. */
  name?: string;
  slots: Slot[];
  x: number;
  width: number;
  /** -1 until it is placed. */
  row: number;
}

export interface Link {
  from: Box;
  slot: Slot;
  to: Box;
  /** How the arrow runs, if it is straight. */
  way?: "right" | "down";
}

export interface Layout {
  boxes: Box[];
  links: Link[];
}

export function keyOf({ table, id }: { table: string; id: number }): string {
  return `${table}-${id}`;
}

function fill(box: Box, fields: Shown[], boxes: Map<string, Box>): void {
  for (const [index, { type, text: whole, row }] of fields.entries()) {
    const pointee = row && boxes.get(keyOf(row));
    // The text of a fragment or an object may name its own row.
    const target = pointee === box && box.node?.table !== "cons" && index === 0 ? undefined : pointee;
    const endsList = box.node?.table === "cons" && index === 1 && type === "empty";
    const text = target || endsList ? "" : shortened(whole);
    const width = Math.max(sizes.slot, textWidth(text) + 12);
    box.slots.push({ x: box.width, width, text, type, target });
    box.width += width;
  }
}

/** The slot whose arrow leaves to the right. */
export function tailOf({ node, slots }: Box): Slot | undefined {
  return node?.table === "objects" ? undefined : slots.at(-1);
}

function chainFrom(head: Box): Box[] {
  const chain = new Set<Box>();
  for (let box: Box | undefined = head; box && box.row < 0 && !chain.has(box); box = tailOf(box)?.target)
    chain.add(box);
  return [...chain];
}

/** The room that a box needs before the next one in its list. */
function advanceOf(box: Box): number {
  const car = box.node && box.slots[0] !== tailOf(box) ? box.slots[0]?.target : undefined;
  const carWidth = car ? chainFrom(car).reduce((sum, { width }) => sum + width + sizes.gap, 0) : 0;
  return Math.max(box.width + sizes.gap, carWidth <= maxInlineCarWidth + sizes.gap ? carWidth : 0);
}

/** `room` is the width at which the variables that point to nothing wrap. */
export function layOut({ roots, nodes }: Graph, room: number): Layout {
  const blank = () => ({ slots: [], x: 0, width: 0, row: -1 });
  const byKey = new Map<string, Box>(nodes.map((node) => [keyOf(node), { ...blank(), id: keyOf(node), node }]));
  const boxes: Box[] = [];
  const links: Link[] = [];
  const nextRow = (among: Box[]) => Math.max(-1, ...among.map(({ row }) => row)) + 1;

  for (const box of byKey.values()) {
    const { folded, fields } = box.node as GraphNode;
    fill(box, folded ? [{ type: "unbound", text: `${formatCount(folded)} more` }, ...fields] : fields, byKey);
  }

  function placeChain(head: Box, left: number, ownRow?: number): void {
    const chain = chainFrom(head);
    let right = left;
    for (const box of chain) {
      box.x = right;
      right += advanceOf(box);
    }
    const row = ownRow ?? nextRow(boxes.filter(({ x, width }) => x < right && left < x + width + sizes.gap));
    for (const box of chain) box.row = row;
    boxes.push(...chain);
    // From right to left, so that no arrow has to pass through an earlier car's list on its way down.
    for (const [index, from] of [...chain.entries()].reverse()) {
      for (const slot of from.slots.toReversed()) {
        const to = slot.target;
        if (!to) continue;
        const way =
          slot === tailOf(from) ? (to === chain[index + 1] ? "right" : undefined) : to.row < 0 ? "down" : undefined;
        links.push({ from, slot, to, way });
        if (way === "down") placeChain(to, from.x + slot.x);
      }
    }
  }

  const seen = new Map<string, number>();
  const variables = roots.flatMap(({ name, value }) => {
    const earlier = seen.get(name) ?? 0;
    seen.set(name, earlier + 1);
    const box: Box = { ...blank(), id: `${earlier} ${name}`, name: shortened(name) };
    fill(box, [value], byKey);
    return earlier < maxBindingsPerName ? box : [];
  });
  const nameWidth = ({ name = "" }: Box) => textWidth(name) + 8;
  const pointers = variables.filter(({ slots }) => slots[0]?.target);
  const indent = sizes.margin + Math.max(0, ...pointers.map(nameWidth));

  let [x, row] = [sizes.margin, 0];
  for (const box of variables.filter((box) => !pointers.includes(box))) {
    if (x > sizes.margin && x + nameWidth(box) + box.width + sizes.margin > room) [x, row] = [sizes.margin, row + 1];
    boxes.push(Object.assign(box, { x: Math.max(indent, x + nameWidth(box)), row }));
    x = box.x + box.width + sizes.gap;
  }
  // A variable that points into another's list comes after it, so that the list holds still while it is walked.
  const inner = new Set([...byKey.values()].flatMap(({ slots }) => slots.map(({ target }) => target)));
  const rank = ({ slots }: Box) => Number(inner.has(slots[0]?.target));
  for (const box of pointers.toSorted((one, other) => rank(one) - rank(other))) placeChain(box, indent, nextRow(boxes));
  return { boxes, links };
}
