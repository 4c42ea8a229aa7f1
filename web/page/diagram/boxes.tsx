/** A graph as boxes and pointers, in SVG. */

import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Graph, GraphNode } from "../../module/pictures.ts";
import { chosenRow, goToRow } from "../inspector/value.tsx";
import { paused } from "../state/moment.ts";
import { formatCount } from "../ui/format.ts";
import { route } from "./arrows.ts";
import { type Box, keyOf, layOut, type Slot, sizes } from "./layout.ts";
import { type Size, scaleToFit, usualScale } from "./scale.ts";

const signs = { cons: "#", strings: "$", objects: "@" };

interface BoxesProps {
  graph: Graph;
  room: Size;
  svg: RefObject<SVGSVGElement | null>;
  unfold(id: number): void;
}

function describe({ table, id, fields, folded }: GraphNode): string {
  const texts = fields.map(({ text }) => text);
  if (folded) return `${formatCount(folded)} more, then ${texts[0]}`;
  return `${signs[table]}${id}: ${table === "cons" ? `car ${texts[0]}, cdr ${texts[1]}` : texts.join(", ")}`;
}

/** The slots that the latest step changed or made. */
function useChanged(boxes: Box[]): Set<Slot> {
  const content = (box: Box, { text, target }: Slot, index: number) =>
    [box.id, index, target ? target.id : text].join();
  const all = boxes.flatMap((box) => box.slots.map((slot, index) => ({ slot, content: content(box, slot, index) })));
  const contents = all.map(({ content }) => content);
  const seen = useRef({ before: contents, latest: contents }).current;
  if (contents.join() !== seen.latest.join()) Object.assign(seen, { before: seen.latest, latest: contents });
  const before = new Set(seen.before);
  return new Set(all.filter(({ content }) => paused.value && !before.has(content)).map(({ slot }) => slot));
}

/** The box that an arrow key leads to: the nearest one that lies that way. */
function neighbour(boxes: Box[], from: Box, key: string): Box | undefined {
  const [across, down] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[key] ?? [];
  const distance = ({ row, x }: Box) => 1e5 * Math.abs(row - from.row) + Math.abs(x - from.x);
  return boxes
    .filter(({ row, x }) => Math.sign(row - from.row) === down && (down || Math.sign(x - from.x) === across))
    .sort((one, other) => distance(one) - distance(other))[0];
}

export function Boxes({ graph, room, svg, unfold }: BoxesProps) {
  const { boxes, tops, arrows, width, height } = useMemo(() => {
    const layout = layOut(graph, room.width / usualScale);
    return { ...layout, ...route(layout) };
  }, [graph, room.width]);
  const changed = useChanged(boxes);
  const [focused, setFocused] = useState(false);
  const nodes = boxes.filter(({ node }) => node);
  const chosenId = chosenRow.value && keyOf(chosenRow.value);
  const chosen = nodes.find((box) => box.id === chosenId);
  const active = chosen ?? nodes[0];

  useLayoutEffect(() => {
    svg.current?.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [chosenId]);

  function choose({ node }: Box, opening: boolean): void {
    if (node?.folded && opening) unfold(node.id);
    else if (node) goToRow({ table: node.table, id: node.id }, false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const opening = event.key === "Enter" || event.key === " ";
    const next = active && (opening ? active : neighbour(nodes, active, event.key));
    if (!next || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    choose(next, opening);
  }

  const summary = graph.roots.map(({ name, value }) => `${name} is ${value.text}`).join(", ");
  return (
    <svg
      ref={svg}
      class="boxes"
      {...(active ? { role: "tree", "aria-activedescendant": active.id } : { role: "img" })}
      aria-label="Boxes and pointers"
      aria-description={summary}
      tabindex={0}
      viewBox={`0 0 ${width} ${height}`}
      style={{ width: `${Math.floor(width * scaleToFit({ width, height }, room))}px` }}
      onKeyDown={onKeyDown}
      onKeyUp={() => setFocused(true)}
      onBlur={() => setFocused(false)}
    >
      {boxes.map((box) => {
        const { node, name } = box;
        const asItem = node && {
          id: box.id,
          role: "treeitem" as const,
          "aria-label": describe(node),
          "aria-selected": box === chosen,
          "aria-expanded": node.folded ? false : undefined,
          onClick: () => choose(box, true),
        };
        return (
          <g
            key={box.id}
            class={`box ${node?.folded ? "fold" : (node?.table ?? "named")}${focused && box === active ? " active" : ""}`}
            transform={`translate(${box.x} ${tops[box.row]})`}
            {...(asItem ?? { "aria-hidden": true })}
          >
            <rect class="ground" width={box.width} height={sizes.height} rx={4} />
            {box.slots.map((slot) => (
              <SlotView key={slot.x} slot={slot} changed={changed.has(slot)} />
            ))}
            <rect class="frame" width={box.width} height={sizes.height} rx={4} />
            {node ? (
              <text class="number" x={sizes.slot - 5} y={-4}>
                {node.folded ? "" : signs[node.table] + node.id}
              </text>
            ) : (
              <text class="name" x={-8} y={16}>
                {name}
              </text>
            )}
          </g>
        );
      })}
      {arrows.map(({ link: { from, slot, to }, line, head }) => (
        <g key={`${from.id} ${slot.x}`} class={`arrow t-${slot.type}${to === chosen ? " chosen" : ""}`}>
          <path class="shaft" d={line} />
          <path d={head} />
        </g>
      ))}
    </svg>
  );
}

function SlotView({ slot: { x, width, text, type, target }, changed }: { slot: Slot; changed: boolean }) {
  const { height } = sizes;
  return (
    <g class={`t-${type}`}>
      {changed && <rect class="changed" x={x + 1} y={1} width={width - 2} height={height - 2} rx={3} />}
      {x > 0 && <path class="frame" d={`M${x} 0v${height}`} />}
      {target ? (
        <circle cx={x + width / 2} cy={height / 2} r={3} />
      ) : text ? (
        <text x={x + width / 2} y={16}>
          {text}
        </text>
      ) : (
        <path class="shaft" d={`M${x + 7} ${height - 6}L${x + width - 7} 6`} />
      )}
    </g>
  );
}
