/**
 * The Calls tab shows the whole run as a tree, with a node for each call of one of the visitor's functions.
 *
 * After `(fib 3)`, state.ts asks the machine to replay the run, and keeps the five calls in a tree (tree.ts). Each call
 * that is not folded away is a row. label.ts gives a row its words, such as `(FIB 2) ⇒ 1`, layout.ts gives it a place,
 * and drawing.tsx draws it. Where calls are left out, a row called a gap stands for them.
 */

import "./calls.css";
import { signal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { recordingVersion } from "../debug/gather.ts";
import { running } from "../debug/moves.ts";
import { saveSvg } from "../diagram/save.ts";
import { type Size, scaleToFit, smallestScale } from "../diagram/scale.ts";
import { machineLifetime } from "../state/lifetime.ts";
import { moment, paused } from "../state/moment.ts";
import { Segments } from "../ui/segments.tsx";
import { useSize } from "../ui/size.ts";
import { Drawing } from "./drawing.tsx";
import { Functions } from "./functions.tsx";
import { errorOf } from "./label.ts";
import { type Layout, layOutList, layOutPicture } from "./layout.ts";
import { chosenKey, followMachine, noteTabOpen, progress, rows, shownStep, showWholeRun, tree } from "./state.ts";
import type { Row } from "./tree.ts";

/** Undefined until the visitor chooses. */
const chosenForm = machineLifetime.state<string | undefined>(undefined);
const showsFunctions = signal(true);

/** A picture that would be wider than so many panes is shown as a list, unless the visitor asks for it. */
const widestPicture = 1.5;
/** Results go under their calls when that saves the picture from being drawn smaller than this. */
const comfortableScale = 0.9;

function layOut(rows: Row[], small: boolean, form: string | undefined, room: Size): Layout {
  if (form === "List" || (!form && !small)) return layOutList(rows, shownStep.value);
  const wide = layOutPicture(rows, "picture", room.width);
  if (wide.width * comfortableScale <= room.width) return wide;
  const stacked = layOutPicture(rows, "stacked", room.width);
  return form || stacked.width * smallestScale <= widestPicture * room.width
    ? stacked
    : layOutList(rows, shownStep.value);
}

export function CallsTab() {
  const svg = useRef<SVGSVGElement>(null);
  const [frame, room] = useSize<HTMLDivElement>();
  const { small = false, root } = tree.value ?? {};
  const layout = useMemo(
    () => layOut(rows.value, small, chosenForm.value, room),
    [rows.value, small, chosenForm.value, room.width, shownStep.value],
  );
  const drawn = layout.places.length > 0;

  useEffect(noteTabOpen, []);
  useEffect(followMachine, [recordingVersion.value, paused.value && moment.value?.step]);

  const form = {
    get value() {
      return layout.style === "list" ? "List" : "Picture";
    },
    set value(name: string) {
      chosenForm.value = name;
    },
  };
  return (
    <>
      <div class="panel-bar picture-controls calls-controls">
        {drawn && <Segments label="Form of the tree" names={["Picture", "List"]} chosen={form} />}
        {!!root?.id && (
          <button type="button" class="button quiet" title="Show the first calls again" onClick={showWholeRun}>
            Top
          </button>
        )}
        <button
          type="button"
          class="button quiet"
          disabled={!drawn}
          aria-pressed={drawn && showsFunctions.value}
          onClick={() => {
            showsFunctions.value = !showsFunctions.value;
          }}
        >
          Functions
        </button>
        <button
          type="button"
          class="button quiet"
          disabled={!drawn}
          onClick={() => svg.current && saveSvg(svg.current, "calls.svg")}
        >
          Save SVG
        </button>
      </div>
      <div class="calls">
        <div class="picture" ref={frame}>
          {drawn ? (
            room.width > 0 && (
              <Drawing layout={layout} scale={layout.style === "list" ? 1 : scaleToFit(layout, room)} svg={svg} />
            )
          ) : (
            <p class="empty">{reasonForNoCalls()}</p>
          )}
        </div>
        {drawn && showsFunctions.value && <Functions />}
      </div>
      {drawn && <Remark />}
    </>
  );
}

function replaying(): string | undefined {
  return progress.value === undefined ? undefined : `Replaying the run… ${Math.floor(100 * progress.value)}%`;
}

function reasonForNoCalls(): string {
  if (running.value) return "The calls appear when the program pauses or ends.";
  if (!recordingVersion.value)
    return "Run a program, and each call of your own functions appears here, with its result.";
  if (!tree.value) return replaying() ?? "";
  if (paused.value) return "None of your own functions has been called yet. Step on, and each call appears here.";
  return "This run called none of your own functions. Define one and call it, and each call appears here.";
}

/** The line under the tree. It has the chosen call's error, or else says how to use the tree. */
function Remark() {
  const chosen = rows.value.find(({ key }) => key === chosenKey.value);
  const error = chosen && errorOf(chosen, shownStep.value);
  const dropped = moment.value?.past === "dropped" && "The oldest steps were dropped, and their calls with them.";
  const text = replaying() || error || dropped || "Click a call to go to its start, or a result to go to its return.";
  return (
    <p class={`calls-remark ${text === error ? "t-error" : "muted"}`} title={text}>
      {text}
    </p>
  );
}
