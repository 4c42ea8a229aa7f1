/** Finds a wire's way round the board. Each wire has a lane, which is its distance from the board's edge. */

type Point = [x: number, y: number];
type Box = Pick<DOMRect, "left" | "right" | "top" | "bottom">;

/** In pixels. board.css leaves room for six lanes. */
const laneWidth = 3.5;
const cornerRadius = 7;

/** The corners of a wire. It leaves its pin for the nearest edge of the board, and reaches its terminal from the left. */
export function routeWire(board: Box, pin: Box, terminal: Box, lane: number): Point[] {
  const gap = (lane + 1) * laneWidth;
  const [x, y] = [(pin.left + pin.right) / 2, (pin.top + pin.bottom) / 2];
  const terminalY = (terminal.top + terminal.bottom) / 2;
  const gutter = terminal.left - gap - 2;
  const end: Point[] = [
    [gutter, terminalY],
    [terminal.left + 1, terminalY],
  ];
  const [above, below] = [board.top - gap, board.bottom + gap];
  const room = { top: y - board.top, bottom: board.bottom - y, left: x - board.left, right: board.right - x };
  const nearest = Math.min(...Object.values(room));
  // A pin in the inner of two rows is left by its corner, so that its wire passes between the outer pins.
  const inner = nearest > 1.5 * (pin.right - pin.left);

  if (nearest === room.top || nearest === room.bottom) {
    const [fromY, laneY] = nearest === room.top ? [pin.top, above] : [pin.bottom, below];
    const fromX = inner ? pin.left : x;
    return [[fromX, inner ? y : fromY], [fromX, laneY], [gutter, laneY], ...end];
  }
  const [fromX, laneX] = nearest === room.left ? [pin.left, board.left - gap] : [pin.right, board.right + gap];
  const fromY = inner ? pin.top : y;
  const start: Point = [inner ? x : fromX, fromY];
  const facesGutter = laneX > x === gutter > x;
  return facesGutter
    ? [start, [gutter, fromY], ...end]
    : [start, [laneX, fromY], [laneX, above], [gutter, above], ...end];
}

/** An SVG path through the points, with round corners. */
export function pathThrough(points: Point[]): string {
  const towards = ([x, y]: Point, [toX, toY]: Point) => {
    const share = Math.min(cornerRadius / Math.hypot(toX - x, toY - y), 0.5);
    return [x + (toX - x) * share, y + (toY - y) * share];
  };
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before) return `M${point}`;
    return after ? `L${towards(point, before)}Q${point} ${towards(point, after)}` : `L${point}`;
  });
  return steps.join("");
}
