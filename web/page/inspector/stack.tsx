import { useLayoutEffect } from "preact/hooks";
import type { Frame } from "../../module/types.ts";
import { PlaceLink } from "../console/diagnostic.tsx";
import { Actions } from "../debug/actions.tsx";
import { pointed } from "../debug/editor-marks.ts";
import { chosenFrame, paused } from "../state/moment.ts";
import { lisp, outdated } from "../state/session.ts";
import { formatCount } from "../ui/format.ts";
import { useLive } from "./live.ts";
import { LongList, useListWindow } from "./long-list.tsx";
import { Value } from "./value.tsx";

/** How many frames on each side are searched for another binding of a name. */
const searchedFrames = 50;

function titleOf({ name }: Frame): string {
  return name || "top level";
}

/** How wide a column must be for the longest of its texts. */
function widthOf(texts: string[]): string {
  return `${Math.max(...texts.map(({ length }) => length)) + 0.5}ch`;
}

export function StackTab() {
  const list = useListWindow();
  const { first, count } = list;
  const page = useLive(async () => ({ ...(await lisp.stack(first, count)), offset: first }), [first, count]);
  const { total = 0, offset = 0, frames = [] } = page ?? {};
  const chosen = paused.value ? chosenFrame.value : undefined;
  useLayoutEffect(() => {
    if (chosen !== undefined) list.reveal(chosen);
  }, [chosen]);

  function choose(frame: number): void {
    if (paused.value) chosenFrame.value = frame;
  }

  return (
    <>
      <div class="panel-bar">
        <span class="usage">
          <span>
            <strong>{formatCount(total)}</strong> {total === 1 ? "frame" : "frames"}, innermost first
            {paused.value && total > 1 && ". The REPL evaluates in the chosen one."}
          </span>
        </span>
      </div>
      <LongList
        list={list}
        label="Frames"
        kind="stack"
        headings={["#", "call", "variables", "at"]}
        total={total}
        offset={offset}
        style={{
          "--name-width": widthOf(["call", ...frames.map(titleOf)]),
          "--place-width": widthOf([
            "at",
            ...frames.map(({ place }) => (place ? `${place.file}:${place.line}:${place.column}` : "")),
          ]),
          "--number-width": widthOf([`${total}`]),
        }}
        empty="While a program runs, waits or is paused, its calls in progress appear here."
      >
        {frames.map((frame, index) => (
          <tr
            key={offset + index}
            class="row"
            aria-rowindex={offset + index + 2}
            aria-current={offset + index === chosen || undefined}
            onClick={() => choose(offset + index)}
          >
            <td class="muted">{total - offset - index}</td>
            <td class="t-function">
              <button type="button" title={titleOf(frame)} disabled={!paused.value}>
                {titleOf(frame)}
              </button>
            </td>
            <td>
              {frame.variables.map(({ name, value, hidden }, index) => (
                <span key={index} class={hidden ? "variable hidden-binding" : "variable"}>
                  {name} = <Value value={value} />{" "}
                </span>
              ))}
            </td>
            <td>{frame.place && <PlaceLink place={frame.place} />}</td>
          </tr>
        ))}
      </LongList>
      {chosen !== undefined && <Bindings chosen={chosen} />}
    </>
  );
}

/** The chosen frame's variables, each with the binding that hides it or that it hides. */
function Bindings({ chosen }: { chosen: number }) {
  const near = useLive(async () => {
    const first = Math.max(0, chosen - searchedFrames);
    return { ...(await lisp.stack(first, 2 * searchedFrames)), first, own: chosen - first };
  }, [chosen]);
  const { frames = [], total = 0, first = 0, own = 0 } = near ?? {};
  const frame = frames[own];

  useLayoutEffect(() => {
    pointed.value = own > 0 && !outdated.value ? frame?.place : undefined;
    return () => {
      pointed.value = undefined;
    };
  }, [own, frame?.place?.from, outdated.value]);

  function relation({ name, hidden }: Frame["variables"][number]): string {
    const binding = (index: number) => frames[index]?.variables.find((variable) => variable.name === name);
    const other = hidden
      ? frames.findLastIndex((_, index) => index < own && binding(index))
      : frames.findIndex((_, index) => index > own && binding(index)?.hidden);
    if (other < 0) return hidden ? ", hidden by a newer binding" : "";
    return `, ${hidden ? "hidden by" : "hides"} the one in frame ${total - first - other}`;
  }

  if (!frame?.variables.length) return null;
  return (
    <ul class="bindings" aria-label={`Variables of ${titleOf(frame)}`}>
      {frame.variables.map((variable, index) => (
        <li key={index}>
          <code>
            {variable.name} = <Value value={variable.value} />
          </code>{" "}
          <span class="muted">
            {variable.parameter ? "argument" : "local"}
            {relation(variable)}
          </span>
          <Actions target={{ variable: variable.name, frame: first + own }} />
        </li>
      ))}
    </ul>
  );
}
