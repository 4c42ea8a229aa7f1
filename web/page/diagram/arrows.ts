/** Gives the rows their heights and the arrows their paths. An arrow that must bend keeps to the gaps between boxes. */

import { type Layout, type Link, sizes } from "./layout.ts";
import { type Box, dotOffset, rightEdgeOf, tailOf } from "./shapes.ts";

const laneHeight = 7;
const clearance = 6;
const cornerRadius = 6;

type Point = [x: number, y: number];

/**
 * A straight part of an arrow. A horizontal one runs in the gap under row `at`, between two x positions.
 * A vertical one runs at the x position `at`, between two rows.
 */
interface Stretch {
  at: number;
  from: number;
  to: number;
  /** Arrows to the same box may run together. */
  target: Box;
}

/** Horizontal parts that would overlap in one gap get different lanes, one below the other. */
type Lane = Stretch & { lane: number };

export interface Arrow {
  link: Link;
  line: string;
  head: string;
}

export interface Drawing {
  /** The top of each row. */
  tops: number[];
  arrows: Arrow[];
  width: number;
  height: number;
}

function stretch(at: number, one: number, other: number, target: Box): Stretch {
  return { at, from: Math.min(one, other), to: Math.max(one, other), target };
}

function collide(one: Stretch, other: Stretch, slack: number): boolean {
  return one.target !== other.target && one.from <= other.to + slack && other.from <= one.to + slack;
}

function dotOf({ from, slot }: Link): number {
  return from.x + dotOffset(slot);
}

export function route({ boxes, links }: Layout): Drawing {
  const columns = links
    .filter(({ way }) => way === "down")
    .map((link) => stretch(dotOf(link), link.from.row + 0.5, link.to.row - 0.5, link.to));
  const lanes: Lane[] = [];
  const tops: number[] = [];
  const middleOf = ({ row }: Box) => (tops[row] ?? 0) + sizes.height / 2;
  const levelOf = ({ at, lane }: Lane) => (tops[at] ?? 0) + sizes.height + 10 + lane * laneHeight;

  function takeLane(wanted: Stretch): Lane {
    const taken = lanes.filter((other) => other.at === wanted.at && collide(wanted, other, clearance));
    const lane = { ...wanted, lane: 0 };
    while (taken.some((other) => other.lane === lane.lane)) lane.lane++;
    lanes.push(lane);
    return lane;
  }

  /** Takes the free x position that is nearest to the wanted one, from `least` up to but not including `most`. */
  function takeColumn(wanted: Stretch, least: number, most: number): number | undefined {
    const inTheWay = boxes.filter(({ row }) => wanted.from < row && row < wanted.to);
    const others = columns.filter((other) => collide(wanted, other, 0));
    const isFree = (x: number) =>
      inTheWay.every(
        (box) => x < (box.name === undefined ? box.x - 2 * clearance : 0) || x > box.x + box.width + clearance / 2,
      ) && others.every(({ at }) => Math.abs(at - x) >= clearance);
    for (let away = 0; wanted.at + away < most || wanted.at - away >= least; away += 2) {
      const at = [wanted.at + away, wanted.at - away].find((x) => least <= x && x < most && isFree(x));
      if (at === undefined) continue;
      columns.push({ ...wanted, at });
      return at;
    }
    return undefined;
  }

  /** Reserves an arrow's way. Its corners can be told only when all the lanes are known. */
  function plan(link: Link): () => Point[] {
    const { from, slot, to, way } = link;
    const dot = dotOf(link);
    const start = (): Point => [dot, middleOf(from)];
    if (way === "right") return () => [start(), [to.x, middleOf(to)]];
    if (way === "down") return () => [start(), [dot, tops[to.row] ?? 0]];

    const fromAbove = to.row > from.row;
    // An arrow from below must miss the first slot's dot, if another arrow leaves from there.
    const entryX = to.x + (fromAbove || !to.slots[0]?.target ? sizes.slot / 2 : sizes.slot);
    const lastGap = fromAbove ? to.row - 1 : to.row;
    const end = (): Point => [entryX, middleOf(to) + (fromAbove ? -sizes.height : sizes.height) / 2];
    const arrive = (x: number) => {
      const lane = x === entryX ? undefined : takeLane(stretch(lastGap, x, entryX, to));
      return (): Point[] => (lane ? [[x, levelOf(lane)], [entryX, levelOf(lane)], end()] : [end()]);
    };

    if (slot === tailOf(from) && to.row !== from.row) {
      const beside = boxes.filter(({ row, x }) => row === from.row && x > from.x).map(({ x }) => x - clearance);
      const wanted = stretch(entryX, from.row, lastGap + 0.5, to);
      const x = takeColumn(wanted, from.x + from.width + 10, Math.min(...beside));
      if (x !== undefined) {
        const rest = arrive(x);
        return () => [start(), [x, middleOf(from)], ...rest()];
      }
    }
    if (lastGap === from.row) {
      const rest = arrive(dot);
      return () => [start(), ...rest()];
    }
    const x = takeColumn(stretch(entryX, from.row + 0.5, lastGap + 0.5, to), clearance, Infinity) as number;
    const lane = takeLane(stretch(from.row, dot, x, to));
    const rest = arrive(x);
    return () => [start(), [dot, levelOf(lane)], [x, levelOf(lane)], ...rest()];
  }

  const plans = links.map((link) => ({ link, points: plan(link) }));
  let y = sizes.margin;
  for (let row = 0; boxes.some((box) => box.row === row); row++) {
    const numbered = boxes.some((box) => box.row === row && box.caption);
    tops.push(numbered ? y + 12 : y);
    const used = Math.max(0, ...lanes.map(({ at, lane }) => (at === row ? lane + 1 : 0)));
    y = (tops[row] ?? 0) + sizes.height + 12 + used * laneHeight;
  }
  const right = Math.max(0, ...boxes.map(rightEdgeOf), ...columns.map(({ at }) => at));
  return {
    tops,
    arrows: plans.map(({ link, points }) => ({ link, ...trace(points()) })),
    width: right + sizes.margin,
    height: y,
  };
}

/** The point that lies `distance` from one corner towards another, but no more than half the way. */
function towards([x, y]: Point, [toX, toY]: Point, distance: number): Point {
  const share = Math.min(0.5, distance / (Math.hypot(toX - x, toY - y) || 1));
  return [x + (toX - x) * share, y + (toY - y) * share];
}

function trace(points: Point[]): { line: string; head: string } {
  const corners = points.slice(1, -1).map((corner, index) => {
    const [before, after] = [points[index], points[index + 2]] as [Point, Point];
    return `L${towards(corner, before, cornerRadius)}Q${corner} ${towards(corner, after, cornerRadius)}`;
  });
  const [[fromX, fromY], [x, y]] = points.slice(-2) as [Point, Point];
  const [dx, dy] = [Math.sign(x - fromX), Math.sign(y - fromY)];
  return {
    line: `M${points[0]}${corners.join("")}L${x - 4 * dx},${y - 4 * dy}`,
    head: `M${x},${y}l${-6 * dx - 3 * dy},${-6 * dy - 3 * dx}l${6 * dy},${6 * dx}z`,
  };
}
