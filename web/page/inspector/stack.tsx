import { PlaceLink } from "../console/diagnostic.tsx";
import { lisp } from "../state/session.ts";
import { formatCount } from "../ui/format.ts";
import { useLive } from "./live.ts";
import { LongList, useListWindow } from "./long-list.tsx";
import { Value } from "./value.tsx";

export function StackTab() {
  const list = useListWindow();
  const { first, count } = list;
  const page = useLive(async () => ({ ...(await lisp.stack(first, count)), offset: first }), [first, count]);
  const { total = 0, offset = 0, frames = [] } = page ?? {};
  return (
    <>
      <div class="panel-bar">
        <span class="usage">
          <span>
            <strong>{formatCount(total)}</strong> {total === 1 ? "frame" : "frames"}, innermost first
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
        empty="While a program runs, waits or sleeps, its calls in progress appear here."
      >
        {frames.map(({ name, variables, place }, index) => (
          <div key={index} class="row" role="row" aria-rowindex={offset + index + 2}>
            <span role="cell" class="muted">
              {total - offset - index}
            </span>
            <span role="cell" class="t-function">
              {name || "top level"}
            </span>
            <span role="cell">
              {variables.map(({ name, value, hidden }) => (
                <span key={name} class={hidden ? "variable hidden-binding" : "variable"}>
                  {name} = <Value value={value} />{" "}
                </span>
              ))}
            </span>
            <span role="cell">{place && <PlaceLink place={place} />}</span>
          </div>
        ))}
      </LongList>
    </>
  );
}
