/** Draws a wire from each terminal of a part to its pin. The layout is the style sheet's, so the wires measure it. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { pathThrough, routeWire } from "./wire-route.ts";

const colors = ["#e5484d", "#2f8fe8", "#f0a020", "#35b36a", "#a56be8", "#ef7fb4"];

/** It must be a child of the element that holds the board and the parts. It measures again when `layout` changes. */
export function Wires({ layout }: { layout: string }) {
  const svg = useRef<SVGSVGElement>(null);
  const [paths, setPaths] = useState<string[]>([]);

  useLayoutEffect(() => {
    const bench = svg.current?.parentElement;
    const board = bench?.querySelector(".board-drawing");
    if (!bench || !board) return;
    const origin = bench.getBoundingClientRect();
    const boxOf = (element: Element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return new DOMRect(x - origin.x, y - origin.y, width, height);
    };
    const wires = [...bench.querySelectorAll<SVGElement>("[data-terminal]")].flatMap((terminal, index) => {
      const pin = board.querySelector(`[data-pin="${terminal.dataset.terminal}"]`);
      return pin ? [pathThrough(routeWire(boxOf(board), boxOf(pin), boxOf(terminal), index % colors.length))] : [];
    });
    setPaths(wires);
  }, [layout]);

  return (
    <svg ref={svg} class="wires" aria-hidden="true">
      {paths.map((path, index) => (
        <path key={index} d={path} stroke={colors[index % colors.length]} />
      ))}
    </svg>
  );
}
