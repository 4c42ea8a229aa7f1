/** Makes a box of each of a graph's variables, rows and frames, with a slot for each value in it. */

import type { GraphFrame } from "../../module/frames.ts";
import type { Graph, GraphNode } from "../../module/pictures.ts";
import type { Shown } from "../../module/types.ts";
import { formatCount, plural } from "../ui/format.ts";
import { shortened, textWidth } from "./text.ts";

/** The least width of a slot's value, in pixels. */
export const slotWidth = 26;

const signs = { cons: "#", strings: "$", objects: "@" };

export interface Slot {
  /** From the left of its box. */
  x: number;
  width: number;
  text: string;
  type: Shown["type"];
  /** The box that it points to, in place of showing its text. */
  target?: Box;
  /** In a frame, the variable's name. It takes the first `labelWidth` of the slot. */
  label?: string;
  labelWidth: number;
  /** Whether a newer binding hides the variable. */
  hidden?: boolean;
  /** A frame's first slot is its title, and its last may lead to the frame around it. */
  role?: "title" | "outer";
}

export interface Box {
  /** Tells it from every other box, and stays the same from step to step. */
  id: string;
  /** A box has one of these three: a row of a table, a frame, or the name of a variable. */
  node?: GraphNode;
  frame?: GraphFrame;
  name?: string;
  /** Stands above the box, such as "#12". */
  caption?: string;
  /** For a screen reader. */
  description?: string;
  slots: Slot[];
  x: number;
  width: number;
  /** -1 until it is placed. */
  row: number;
}

export function keyOf({ table, id }: { table: string; id: number }): string {
  return `${table}-${id}`;
}

/** The row of a table that a box stands for, if any. */
export function tableRowOf({ node, frame }: Box): Pick<GraphNode, "table" | "id"> | undefined {
  if (node) return { table: node.table, id: node.id };
  return frame?.row ? { table: "objects", id: frame.row } : undefined;
}

/** How far a box reaches to the right, with its caption. That starts clear of an arrow's head, in smaller letters. */
export function rightEdgeOf({ x, width, caption = "" }: Box): number {
  return x + Math.max(width, slotWidth + 0.8 * textWidth(caption));
}

/** The slot whose arrow leaves to the right. */
export function tailOf({ node, slots }: Box): Slot | undefined {
  return node?.table === "objects" ? undefined : slots.at(-1);
}

/** From the left of a box to the middle of a slot's value. */
export function dotOffset({ x, width, labelWidth }: Slot): number {
  return x + (labelWidth + width) / 2;
}

function emptyBox(id: string, rest: Partial<Box>): Box {
  return { id, slots: [], x: 0, width: 0, row: -1, ...rest };
}

/** What stands before a slot's value. */
export function labelOf({ label, target }: Pick<Slot, "label" | "target">): string {
  return label === undefined ? "" : shortened(label) + (target ? "" : " =");
}

function addSlot(box: Box, slot: Omit<Slot, "x" | "width" | "labelWidth">): void {
  const text = slot.target ? "" : shortened(slot.text);
  const labelWidth = slot.label ? textWidth(labelOf(slot)) + 7 : 0;
  const width = labelWidth + Math.max(slotWidth, textWidth(text) + 12);
  box.slots.push({ ...slot, text, x: box.width, width, labelWidth });
  box.width += width;
}

function nodeBox(node: GraphNode): Box {
  const { table, id, fields, folded } = node;
  const texts = fields.map(({ text }) => text);
  if (folded) return emptyBox(keyOf(node), { node, description: `${formatCount(folded)} more, then ${texts[0]}` });
  const caption = signs[table] + id;
  const description = `${caption}: ${table === "cons" ? `car ${texts[0]}, cdr ${texts[1]}` : texts.join(", ")}`;
  return emptyBox(keyOf(node), { node, caption, description });
}

function titleOf({ name }: GraphFrame): string {
  return name || "top level";
}

function frameBox(frame: GraphFrame, isFirst: boolean, outerCalls: number): Box {
  const leftOut = isFirst ? outerCalls : 0;
  const { kind, depth, row, variables, outer } = frame;
  const caption = {
    call: `frame ${formatCount(depth)}${leftOut ? `, inside ${plural(leftOut, "more call")}` : ""}`,
    scope: `kept frame @${row}`,
    closure: `closure @${row}`,
  }[kind];
  const parts = variables.map(({ name, value, hidden }) => `${name} is ${value.text}${hidden ? " (hidden)" : ""}`);
  const description = [`${caption}: ${titleOf(frame)}`, ...parts, ...(outer ? [`sees @${outer}`] : [])].join(", ");
  const id = kind === "call" ? `frame-${depth}` : keyOf({ table: "objects", id: row });
  // A top level without variables has no box, and the numbers would seem to start at 2.
  const hint = kind === "call" && isFirst && depth === 2 ? " (the top level is 1)" : "";
  return emptyBox(id, { frame, caption: caption + hint, description });
}

type Find = (row: Shown["row"]) => Box | undefined;

function fillNode(box: Box, { table, folded, fields }: GraphNode, find: Find): void {
  if (folded) addSlot(box, { type: "unbound", text: `${formatCount(folded)} more` });
  for (const [index, { type, text, row }] of fields.entries()) {
    const pointee = find(row);
    // The text of a fragment or an object may name its own row.
    const target = pointee === box && table !== "cons" && index === 0 ? undefined : pointee;
    const endsList = table === "cons" && index === 1 && type === "empty";
    addSlot(box, { type, text: endsList ? "" : text, target });
  }
}

function fillFrame(box: Box, frame: GraphFrame, find: Find): void {
  addSlot(box, { role: "title", type: "function", text: titleOf(frame) });
  for (const { name, value, hidden } of frame.variables) {
    addSlot(box, { label: name, hidden, type: value.type, text: value.text, target: find(value.row) });
  }
  if (frame.more) addSlot(box, { type: "unbound", text: `${formatCount(frame.more)} more` });
  if (frame.outer) {
    const target = find({ table: "objects", id: frame.outer });
    addSlot(box, { role: "outer", label: "sees", type: "function", text: `@${frame.outer}`, target });
  }
}

/** Gives the boxes of the variables, those of the calls in progress, and those that only arrows lead to. */
export function boxesOf({ roots, nodes, frames, outerCalls }: Graph): Record<"variables" | "calls" | "others", Box[]> {
  const all = [...frames.map((frame, index) => frameBox(frame, index === 0, outerCalls)), ...nodes.map(nodeBox)];
  const byKey = new Map<string, Box>();
  for (const box of all) {
    const row = tableRowOf(box);
    if (row) byKey.set(keyOf(row), box);
  }
  const find: Find = (row) => row && byKey.get(keyOf(row));

  for (const box of all) {
    if (box.node) fillNode(box, box.node, find);
    else if (box.frame) fillFrame(box, box.frame, find);
  }
  const variables = roots.map(({ name, value, hidden }) => {
    const box = emptyBox(`variable ${name}`, { name: shortened(name) });
    addSlot(box, { hidden, type: value.type, text: value.text, target: find(value.row) });
    return box;
  });
  const isCall = ({ frame }: Box) => frame?.kind === "call";
  return { variables, calls: all.filter(isCall), others: all.filter((box) => !isCall(box)) };
}
