/**
 * The Diagram tab draws values as boxes and pointers. The machine gives a graph: its roots are variables, and its nodes
 * are rows of the tables. Each becomes a box, with a slot for each of its fields. A fold is one box that stands for a
 * long stretch of a list. A frame is a box with a slot for each variable of a call or a closure.
 *
 * After `(setq a (list 1 2))`, shapes.ts makes three boxes: the variable A and two cells. layout.ts puts them in one row,
 * arrows.ts finds the paths between them, scale.ts fits the picture to the pane, and boxes.tsx draws it.
 */

import "./diagram.css";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Fold, GraphNode } from "../../module/pictures.ts";
import { nameOf } from "../debug/points.ts";
import { moment } from "../state/moment.ts";
import { generation, lisp } from "../state/session.ts";
import { useSize } from "../ui/size.ts";
import { Boxes } from "./boxes.tsx";
import { draw, root } from "./root.ts";
import { saveSvg } from "./save.ts";
import { useLiveThrottled } from "./throttle.ts";

/** The most boxes at first, and how many more each opened fold may add. */
const [firstLimit, foldLimit] = [200, 50];

function reasonForNoBoxes(): string {
  const { state, first = 0, last = 0 } = moment.value ?? {};
  if (last === first) return "Run a program, and its variables appear here as boxes and pointers.";
  if (state !== "ended")
    return "No variable holds data yet. Variables and calls appear here as the program makes them.";
  return "No variable holds data now. Step through the program to see each call here, with its variables.";
}

function continuesString({ table, fields }: GraphNode): boolean {
  return table === "strings" && fields.length > 1;
}

export function Diagram() {
  const svg = useRef<SVGSVGElement>(null);
  const [frame, room] = useSize<HTMLDivElement>();
  const [unfold, setUnfold] = useState<Fold[]>([]);
  const chosen = root.value;

  const { graph, names = [] } =
    useLiveThrottled(async () => {
      const limit = Math.min(firstLimit + foldLimit * unfold.length, 2000);
      const graph = await lisp.internal.graph({ root: chosen, limit, unfold });
      const { roots } = chosen ? await lisp.internal.graph() : graph;
      return { graph, names: roots.map(({ name }) => name) };
    }, [chosen, unfold]) ?? {};

  useLayoutEffect(() => setUnfold([]), [generation.value]);

  const drawn = graph !== undefined && graph.roots.length + graph.frames.length > 0;
  const name = chosen ? nameOf(chosen) : "";
  return (
    <>
      <div class="panel-bar picture-controls">
        <select
          class="quiet"
          aria-label="What to draw"
          value={name}
          onChange={({ currentTarget: { value } }) => draw(value ? { variable: value } : undefined)}
        >
          {[...new Set(["", name, ...names])].map((name) => (
            <option key={name} value={name}>
              {name || "All variables"}
            </option>
          ))}
        </select>
        <button
          type="button"
          class="button quiet"
          disabled={!drawn}
          onClick={() => svg.current && saveSvg(svg.current, "diagram.svg")}
        >
          Save SVG
        </button>
      </div>
      <div class="picture" ref={frame}>
        {drawn ? (
          <Boxes {...{ graph, room, svg }} unfold={(fold) => setUnfold([...unfold, fold])} />
        ) : (
          <p class="empty">{chosen ? `${name} holds nothing at this step.` : reasonForNoBoxes()}</p>
        )}
        {graph?.nodes.some(continuesString) && <p class="picture-note">A string is kept in fragments of 16 bytes.</p>}
        {graph?.cut && <p class="picture-note">There is more than fits. Draw one variable or cell to see the rest.</p>}
      </div>
    </>
  );
}
