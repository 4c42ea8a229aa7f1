/** The rows of the tree in SVG, wherever layout.ts has placed them. */

import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { shortened, textWidth } from "../diagram/text.ts";
import { pressKey } from "./keys.ts";
import { describe, endingOf, errorOf, headOf, phaseOf, textOf, type Word } from "./label.ts";
import { edgeBetween, type Layout, type Place, sizes } from "./layout.ts";
import { activate, chosenKey, goTo, shownStep, toggle } from "./state.ts";
import { type Row, rowAt } from "./tree.ts";

/** From the top of a line to the foot of its letters, in pixels. */
const baseline = 15;

interface DrawingProps {
  layout: Layout;
  scale: number;
  svg: RefObject<SVGSVGElement | null>;
}

/** What a list says after a row. A picture has no room for it. */
function noteOf(row: Row, step: number): string {
  const isTail = row.kind === "call" && row.call.tail;
  const error = errorOf(row, step);
  // An error passes through every caller, and saying so once is enough.
  const isRepeated = row.parent && errorOf(row.parent, step) === error;
  return [isTail && "tail call", !isRepeated && shortened(error, 60)].filter(Boolean).join(" · ");
}

export function Drawing({ layout, scale, svg }: DrawingProps) {
  const { places, style, height } = layout;
  const step = shownStep.value;
  const rows = places.map(({ row }) => row);
  const placeOf = new Map(places.map((place) => [place.row, place]));
  const current = rowAt(rows, step);
  const chosen = rows.find(({ key }) => key === chosenKey.value);
  const active = chosen ?? current ?? (rows[0] as Row);
  const noteEnds = places.map(({ row, x, width }) => x + width + textWidth(noteOf(row, step)) + sizes.margin);
  const width = style === "list" ? Math.max(...noteEnds) : layout.width;

  const scrollTo = (row?: Row) =>
    row &&
    document.getElementById(row.key)?.querySelector(".ground")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  useLayoutEffect(() => scrollTo(active), [style]);
  useLayoutEffect(() => scrollTo(chosen), [chosen?.key]);
  useLayoutEffect(() => {
    // After a click on a result the machine is in the caller, which may be far above the row that was clicked.
    if (chosen?.call.end === step) return;
    if (chosen !== current) chosenKey.value = undefined;
    scrollTo(current);
  }, [current?.key, current?.level]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !pressKey(event, rows, active)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    // biome-ignore lint/a11y/useAriaActivedescendantWithTabindex: SVG spells the attribute in lower case.
    <svg
      ref={svg}
      class={`call-tree call-${style}`}
      // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: The picture is worked like any tree view.
      role="tree"
      aria-label="Tree of calls"
      aria-description="Enter goes to a call's start, and Shift+Enter to its return."
      aria-activedescendant={active.key}
      tabindex={0}
      viewBox={`0 0 ${width} ${height}`}
      style={{ width: `${Math.floor(width * scale)}px` }}
      onKeyDown={onKeyDown}
    >
      {places.map((place) => {
        const parent = place.row.parent && placeOf.get(place.row.parent);
        return parent && <Edge key={place.row.key} {...{ parent, place, style, step }} />;
      })}
      {places.map((place) => (
        <RowView
          key={place.row.key}
          {...{ place, layout, step }}
          isCurrent={place.row === current}
          isActive={place.row === active}
        />
      ))}
    </svg>
  );
}

function Edge({ parent, place, style, step }: { parent: Place; place: Place; style: Layout["style"]; step: number }) {
  const { kind, call } = place.row;
  const isTail = kind === "call" && call.tail;
  return (
    // biome-ignore lint/a11y/noAriaHiddenOnFocusable: A group of shapes takes no focus.
    <g class={`call-edge ${kind === "call" ? phaseOf(call, step) : "gap"}`} aria-hidden="true">
      <path d={edgeBetween(parent, place, style)} stroke-dasharray={isTail && style !== "list" ? "3 2" : undefined} />
      {isTail && style !== "list" && (
        <text class="note" x={place.x + place.width / 2 + 5} y={place.y - 4}>
          tail
        </text>
      )}
    </g>
  );
}

interface RowProps {
  place: Place;
  layout: Layout;
  step: number;
  isCurrent: boolean;
  isActive: boolean;
}

function RowView({ place, layout: { style, longest }, step, isCurrent, isActive }: RowProps) {
  const { row, x, y, width, height, headWidth } = place;
  const { kind, key, call, level, open } = row;
  const stacked = style === "stacked";
  const [endingX, endingY] = stacked ? [0, sizes.line - 3] : [headWidth - sizes.padding / 2, 0];
  const failed = kind === "call" && step >= call.end && (call.outcome === "failed" || call.error !== "");
  const unfinished = kind === "call" && step >= call.end && !failed && call.outcome !== "returned";
  const marks = [kind === "call" ? phaseOf(call, step) : "gap", failed && "failed", unfinished && "unfinished"];
  const note = style === "list" && noteOf(row, step);
  const description = describe(row, step);
  const [head, ending] = [headOf(row, longest), endingOf(row, step, longest)];
  const saysMore = failed || (kind === "call" && textOf([...head, ...ending]).includes("…"));

  function onClick({ target }: MouseEvent): void {
    chosenKey.value = key;
    if ((target as Element).closest(".toggle")) toggle(row);
    else if ((target as Element).closest(".ending")) goTo(call.end);
    else activate(row);
  }

  return (
    <g
      id={key}
      class={["call", ...marks].filter(Boolean).join(" ")}
      transform={`translate(${x} ${y})`}
      role="treeitem"
      aria-label={description}
      aria-level={level + 1}
      aria-expanded={open}
      aria-selected={isActive}
      aria-current={isCurrent ? "step" : undefined}
      onClick={onClick}
    >
      {saysMore && <title>{description}</title>}
      <rect class="ground" width={width} height={height} rx={5} />
      <g class="head">
        <rect class="target" width={stacked || kind !== "call" ? width : endingX} height={endingY || height} rx={5} />
        <Words words={head} x={stacked ? width / 2 : sizes.padding} y={baseline} />
      </g>{" "}
      {kind === "call" && (
        <g class="ending">
          <rect class="target" x={endingX} y={endingY} width={width - endingX} height={height - endingY} rx={5} />
          <Words words={ending} x={stacked ? width / 2 : headWidth} y={baseline + (stacked ? sizes.secondLine : 0)} />
        </g>
      )}
      {note && (
        <text class="note" x={width + sizes.gap} y={baseline}>
          {note}
        </text>
      )}
      {style === "list" && open !== undefined && <Toggle open={open} x={-sizes.indent / 2} y={height / 2} />}
      {style !== "list" && open === false && <Toggle open={open} x={width / 2} y={height + 5} />}
    </g>
  );
}

function Words({ words, x, y }: { words: Word[]; x: number; y: number }) {
  return (
    <text x={x} y={y}>
      {words.map(({ text, type }, index) => (
        <tspan key={index} class={type && `t-${type}`}>
          {text}
        </tspan>
      ))}
    </text>
  );
}

/** A plus or a minus in a small box, centred on the point. */
function Toggle({ open, x, y }: { open: boolean; x: number; y: number }) {
  return (
    <g class="toggle" transform={`translate(${x} ${y})`}>
      <rect class="target" x={-15} y={-12} width={24} height={24} />
      <rect class="sign" x={-5.5} y={-5.5} width={11} height={11} rx={2} />
      <path d={open ? "M-3 0h6" : "M-3 0h6M0-3v6"} />
    </g>
  );
}
