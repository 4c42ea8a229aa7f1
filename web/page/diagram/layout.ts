/**
 * Places a graph's boxes in rows. A list runs to the right, and what its cars hold hangs below. These arrows are
 * straight and cross nothing; an arrow to a box that already has its place is left for diagram/arrows.ts.
 */

import type { Graph } from "../../module/pictures.ts";
import { type Box, boxesOf, type Slot, slotWidth, tailOf } from "./shapes.ts";
import { textWidth } from "./text.ts";

/** In pixels. */
export const sizes = { slot: slotWidth, height: 24, gap: 24, margin: 16 };
/** A list spreads out over sublists up to this wide, so that they fit side by side in the row below. */
const maxInlineCarWidth = 170;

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

/** Whether an arrow may give a box its place. The calls in progress have theirs one below the other. */
function isUnplaced({ row, frame }: Box): boolean {
  return row < 0 && frame?.kind !== "call";
}

function chainFrom(head: Box): Box[] {
  const chain = new Set([head]);
  for (let box = tailOf(head)?.target; box && isUnplaced(box) && !chain.has(box); box = tailOf(box)?.target)
    chain.add(box);
  return [...chain];
}

/** The room that a box needs before the next one in its list. */
function advanceOf(box: Box): number {
  const car = box.node && box.slots[0] !== tailOf(box) ? box.slots[0]?.target : undefined;
  const carWidth = car && isUnplaced(car) ? chainFrom(car).reduce((sum, { width }) => sum + width + sizes.gap, 0) : 0;
  return Math.max(box.width + sizes.gap, carWidth <= maxInlineCarWidth + sizes.gap ? carWidth : 0);
}

/** `room` is the width at which the variables that point to nothing wrap. */
export function layOut(graph: Graph, room: number): Layout {
  const { variables, calls, others } = boxesOf(graph);
  const boxes: Box[] = [];
  const links: Link[] = [];
  const nextRow = (among: Box[]) => Math.max(-1, ...among.map(({ row }) => row)) + 1;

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
          slot === tailOf(from) ? (to === chain[index + 1] ? "right" : undefined) : isUnplaced(to) ? "down" : undefined;
        links.push({ from, slot, to, way });
        if (way === "down") placeChain(to, from.x + slot.x + slot.labelWidth);
      }
    }
  }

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
  const inner = new Set(others.flatMap(({ slots }) => slots.map(({ target }) => target)));
  const rank = ({ slots }: Box) => Number(inner.has(slots[0]?.target));
  for (const box of pointers.toSorted((one, other) => rank(one) - rank(other))) placeChain(box, indent, nextRow(boxes));
  for (const box of calls) placeChain(box, sizes.margin, nextRow(boxes));
  return { boxes, links };
}
