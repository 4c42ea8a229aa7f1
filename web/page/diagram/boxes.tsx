/** A graph as boxes and pointers, in SVG. */

import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Fold, Graph } from "../../module/pictures.ts";
import { chosenRow, goToRow } from "../inspector/value.tsx";
import { chosenFrame, paused } from "../state/moment.ts";
import { route } from "./arrows.ts";
import { layOut, sizes } from "./layout.ts";
import { pointedBinding } from "./root.ts";
import { type Size, scaleToFit, usualScale } from "./scale.ts";
import { type Box, dotOffset, keyOf, labelOf, type Slot, tableRowOf } from "./shapes.ts";
import { shortened } from "./text.ts";

interface BoxesProps {
  graph: Graph;
  room: Size;
  svg: RefObject<SVGSVGElement | null>;
  unfold(fold: Fold): void;
}

/** Whether a slot holds the binding that the visitor points at in the editor. */
function isPointedAt(box: Box, slot: Slot): boolean {
  const binding = pointedBinding.value;
  if (!binding) return false;
  const { name, depth, row } = binding;
  if (!box.frame) return depth === 0 && row === 0 && box.name === shortened(name);
  const isOwner = depth ? box.frame.depth === depth : row !== 0 && box.frame.row === row;
  return isOwner && slot === box.slots.findLast(({ label, role }) => label === name && !role);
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
  const nodes = boxes.filter(({ description }) => description);
  const calls = boxes.filter(({ frame }) => frame?.kind === "call");
  const innermost = calls.at(-1);
  // A call has no row in a table, so the choice of one is kept here.
  const [chosenCall, setChosenCall] = useState<string>();
  const chosenId = chosenCall ?? (chosenRow.value && keyOf(chosenRow.value));
  const chosen = nodes.find((box) => box.id === chosenId);
  const active = chosen ?? nodes[0];

  const scrollTo = (id?: string) =>
    id && svg.current?.getElementById(id)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  useLayoutEffect(() => setChosenCall(undefined), [chosenRow.value]);
  useLayoutEffect(() => void scrollTo(chosenId), [chosenId]);
  useLayoutEffect(() => void (paused.value && scrollTo(innermost?.id)), [innermost?.id]);

  function choose(box: Box, opening: boolean): void {
    const row = tableRowOf(box);
    setChosenCall(calls.includes(box) ? box.id : undefined);
    if (calls.includes(box)) {
      if (paused.peek()) chosenFrame.value = (innermost?.frame?.depth ?? 0) - (box.frame?.depth ?? 0);
    } else if (box.node?.folded && opening) unfold({ table: box.node.table, id: box.node.id });
    else if (row) goToRow(row, false);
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
        const { node, frame, name, caption, description } = box;
        const kind = frame ? `frame-${frame.kind}` : node?.folded ? "fold" : (node?.table ?? "named");
        const asItem = description !== undefined && {
          id: box.id,
          role: "treeitem" as const,
          "aria-label": description,
          "aria-selected": box === chosen,
          "aria-expanded": node?.folded ? false : undefined,
          onClick: () => choose(box, true),
        };
        return (
          <g
            key={box.id}
            class={`box ${kind}${box === innermost ? " innermost" : ""}${focused && box === active ? " active" : ""}`}
            transform={`translate(${box.x} ${tops[box.row]})`}
            {...(asItem || { "aria-hidden": true })}
          >
            <rect class="ground" width={box.width} height={sizes.height} rx={4} />
            {box.slots.map((slot) => (
              <SlotView key={slot.x} slot={slot} changed={changed.has(slot)} pointed={isPointedAt(box, slot)} />
            ))}
            <rect class="frame" width={box.width} height={sizes.height} rx={4} />
            {caption && (
              <text class="number" x={sizes.slot - 5} y={-4}>
                {caption}
              </text>
            )}
            {name !== undefined && (
              <text class={box.slots[0]?.hidden ? "name hidden-name" : "name"} x={-8} y={16}>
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

function SlotView({ slot, changed, pointed }: { slot: Slot; changed: boolean; pointed: boolean }) {
  const { x, width, text, type, target, label, hidden, role } = slot;
  const { height } = sizes;
  const inner = { x: x + 1, y: 1, width: width - 2, height: height - 2, rx: 3 };
  return (
    <g class={hidden ? "t-unbound" : `t-${type}`}>
      {hidden && <title>A newer binding of this name hides this one.</title>}
      {role === "title" ? <rect class="title" {...inner} /> : changed && <rect class="changed" {...inner} />}
      {pointed && <rect class="meant" {...inner} />}
      {x > 0 && <path class="frame" d={`M${x} 0v${height}`} />}
      {label && (
        <text class={`label ${role ?? ""}${hidden ? " hidden-name" : ""}`} x={x + 7} y={16}>
          {labelOf(slot)}
        </text>
      )}
      {target ? (
        <circle cx={dotOffset(slot)} cy={height / 2} r={3} />
      ) : text ? (
        <text x={dotOffset(slot)} y={16}>
          {text}
        </text>
      ) : (
        <path class="shaft" d={`M${x + 7} ${height - 6}L${x + width - 7} 6`} />
      )}
    </g>
  );
}
