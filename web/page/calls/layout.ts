/** Places the rows of the tree: as a picture, with children side by side under their parent, or as an indented list. */

import { textWidth } from "../diagram/text.ts";
import { endingOf, headOf, textOf } from "./label.ts";
import type { Row } from "./tree.ts";

/** In pixels. */
export const sizes = { line: 22, secondLine: 15, padding: 6, gap: 8, levelGap: 18, indent: 18, margin: 12 };

export interface Place {
  row: Row;
  x: number;
  y: number;
  width: number;
  height: number;
  /** The width of the part that has the call and its arguments. */
  headWidth: number;
}

export interface Layout {
  /** In a "stacked" picture, each result stands under its call, which makes the picture narrower. */
  style: "picture" | "stacked" | "list";
  /** The most letters to show of a value. */
  longest: number;
  places: Place[];
  width: number;
  height: number;
}

function measure(row: Row, style: Layout["style"], longest: number, step: number): Place {
  const headWidth = textWidth(textOf(headOf(row, longest))) + 2 * sizes.padding;
  const ending = textWidth(textOf(endingOf(row, step, longest)));
  const [x, y] = [0, 0];
  if (ending === 0) return { row, x, y, width: headWidth, height: sizes.line, headWidth };
  if (style !== "stacked")
    return { row, x, y, width: headWidth + ending + sizes.padding, height: sizes.line, headWidth };
  const width = Math.max(headWidth, ending + 2 * sizes.padding);
  return { row, x, y, width, height: sizes.line + sizes.secondLine, headWidth: width };
}

function framed(style: Layout["style"], longest: number, places: Place[]): Layout {
  const width = Math.max(0, ...places.map(({ x, width }) => x + width)) + sizes.margin;
  const height = Math.max(0, ...places.map(({ y, height }) => y + height)) + sizes.margin;
  return { style, longest, places, width, height };
}

export function layOutList(rows: Row[], step: number): Layout {
  const longest = 40;
  const places = rows.map((row, index) => ({
    ...measure(row, "list", longest, step),
    x: sizes.margin + (row.level + 1) * sizes.indent,
    y: sizes.gap + index * (sizes.line + 2),
  }));
  return framed("list", longest, places);
}

/**
 * Moves a subtree as close to the right of its earlier siblings as it can be without touching them.
 * `rightEdges` has the right edge of those siblings at each level, and is updated.
 */
function packBeside(subtree: Place[], rightEdges: number[]): void {
  const needed = subtree.map(({ row, x }) => (rightEdges[row.level] ?? -Infinity) + sizes.gap - x);
  const shift = rightEdges.length > 0 ? Math.max(...needed) : 0;
  for (const place of subtree) {
    place.x += shift;
    rightEdges[place.row.level] = Math.max(rightEdges[place.row.level] ?? -Infinity, place.x + place.width);
  }
}

/** Centres a row over its children. Gives the places of its whole subtree, its own first. */
function placeSubtree(place: Place, all: Place[]): Place[] {
  const children = all.filter(({ row }) => row.parent === place.row);
  const rightEdges: number[] = [];
  const below = children.flatMap((child) => {
    const subtree = placeSubtree(child, all);
    packBeside(subtree, rightEdges);
    return subtree;
  });
  const middleOf = (child?: Place) => (child ? child.x + child.width / 2 : 0);
  place.x = (middleOf(children[0]) + middleOf(children.at(-1)) - place.width) / 2;
  return [place, ...below];
}

/** The trees of the top-level calls stand side by side, and wrap at the width `room`. */
export function layOutPicture(rows: Row[], style: "picture" | "stacked", room: number): Layout {
  const longest = 24;
  // A call has room for its result from the start, so that nothing moves when it returns.
  const places = rows.map((row) => measure(row, style, longest, Infinity));
  const levelHeight = Math.max(0, ...places.map(({ height }) => height)) + sizes.levelGap;
  let [left, top, bottom] = [sizes.margin, sizes.margin, 0];
  for (const root of places.filter(({ row }) => !row.parent)) {
    const subtree = placeSubtree(root, places);
    const start = Math.min(...subtree.map(({ x }) => x));
    const width = Math.max(...subtree.map(({ x, width }) => x + width)) - start;
    if (left > sizes.margin && left + width + sizes.margin > room) [left, top] = [sizes.margin, bottom];
    for (const place of subtree) {
      place.x += left - start;
      place.y = top + place.row.level * levelHeight;
      bottom = Math.max(bottom, place.y + levelHeight);
    }
    left += width + 2 * sizes.gap;
  }
  return framed(style, longest, places);
}

/** The path of the line from a parent to a child. */
export function edgeBetween(parent: Place, child: Place, style: Layout["style"]): string {
  if (style === "list") {
    const [x, y] = [parent.x + sizes.indent / 2, child.y + child.height / 2];
    return `M${x} ${parent.y + parent.height}V${y}H${child.x}`;
  }
  return `M${parent.x + parent.width / 2} ${parent.y + parent.height}L${child.x + child.width / 2} ${child.y}`;
}
