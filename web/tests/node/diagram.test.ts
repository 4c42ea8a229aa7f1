import assert from "node:assert/strict";
import { test } from "node:test";
import type { GraphFrame } from "../../module/frames.ts";
import type { Graph } from "../../module/pictures.ts";
import type { Shown } from "../../module/types.ts";
import { route } from "../../page/diagram/arrows.ts";
import { layOut, sizes } from "../../page/diagram/layout.ts";
import { scaleToFit } from "../../page/diagram/scale.ts";

/** Cells and frames that point to each other at random, so with sharing and cycles of every kind. */
function tangle(seed: number): Graph {
  let state = seed;
  const below = (limit: number) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const cells = 1 + below(30);
  const cell = (id: number): Shown => ({ type: "cons", text: `#${id}`, row: { table: "cons", id } });
  const frames = below(7);
  const calls = below(frames + 1);
  const frame = (id: number): Shown => ({ type: "function", text: "f", row: { table: "objects", id } });
  const pointer = () => (frames > 0 && below(6) === 0 ? frame(1 + below(frames)) : cell(1 + below(cells)));
  const value = (odds: number): Shown =>
    below(10) < odds ? pointer() : { type: "symbol", text: "x".repeat(1 + below(12)) };
  const variable = (_: unknown, index: number) => ({
    name: `v${index}`,
    value: value(6),
    hidden: false,
    parameter: true,
  });
  return {
    roots: Array.from({ length: 1 + below(5) }, variable),
    nodes: Array.from({ length: cells }, (_, index) => ({
      table: "cons",
      id: index + 1,
      fields: [value(4), value(8)],
    })),
    frames: Array.from(
      { length: frames },
      (_, index): GraphFrame => ({
        kind: index < calls ? "call" : "scope",
        name: "f",
        depth: index < calls ? index + 1 : 0,
        row: index + 1,
        variables: Array.from({ length: below(4) }, variable),
        more: 0,
        outer: below(frames + 1),
      }),
    ),
    outerCalls: 0,
    cut: false,
  };
}

test("in any diagram a cell is drawn once, no boxes overlap, and no arrow passes through a third box", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const layout = layOut(tangle(seed), 600);
    const { tops, arrows } = route(layout);
    const { boxes } = layout;
    const within = (left: number, top: number, right: number, bottom: number) =>
      boxes.filter(({ x, width, row }) => {
        const y = tops[row] as number;
        return x < right && left < x + width && y < bottom && top < y + sizes.height;
      });

    assert.equal(new Set(boxes.map(({ id }) => id)).size, boxes.length, `seed ${seed}`);
    for (const box of boxes) {
      const top = tops[box.row] as number;
      assert.deepEqual(within(box.x, top, box.x + box.width, top + sizes.height), [box], `seed ${seed}`);
    }
    assert.equal(arrows.length, boxes.flatMap(({ slots }) => slots).filter(({ target }) => target).length);
    for (const { link, line } of arrows) {
      const points = [...line.matchAll(/([\d.]+),([\d.]+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
      for (const [index, to] of points.entries()) {
        const { x, y } = points[index - 1] ?? to;
        const crossed = within(Math.min(x, to.x), Math.min(y, to.y), Math.max(x, to.x), Math.max(y, to.y));
        assert.ok(
          crossed.every((box) => box === link.from),
          `seed ${seed}: the arrow from ${link.from.id}`,
        );
      }
    }
  }
});

test("a picture grows into its room, shrinks to fit, and scrolls rather than become unreadable", () => {
  const room = { width: 900, height: 300 };
  const scales = [
    [100, 50],
    [600, 50],
    [100, 250],
    [1000, 50],
    [5000, 50],
    [100, 5000],
  ].map(([width = 0, height = 0]) => scaleToFit({ width, height }, room));
  assert.deepEqual(scales, [2, 1.5, 1.2, 0.9, 0.75, 1]);
});
