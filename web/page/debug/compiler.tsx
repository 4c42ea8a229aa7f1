/** The stages between the editor's text and its bytecode, each line linked to its source. */

import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { View, ViewName } from "../../module/debug-types.ts";
import type { Place } from "../../module/types.ts";
import { DiagnosticView } from "../console/diagnostic.tsx";
import { goTo } from "../editor/commands.ts";
import { LongList, useListWindow } from "../inspector/long-list.tsx";
import { interpreter, lisp, reportFailure } from "../state/session.ts";
import { dialect, shownFile, shownText } from "../state/workspace.ts";
import { plural } from "../ui/format.ts";
import { Segments } from "../ui/segments.tsx";
import { cursorAt, pausedAt, pointed } from "./editor-marks.ts";

const typingPause = 200;
const stage = signal("Bytecode");

function useStage(): View | undefined {
  const [view, setView] = useState<View>();
  const [name, source, chosen] = [shownFile.value, shownText.value, stage.value.toLowerCase() as ViewName];
  useEffect(() => {
    if (interpreter.value !== "ready") return;
    const ask = () => lisp.debug.show(chosen, source, { name }).then(setView, reportFailure);
    const timer = setTimeout(ask, view ? typingPause : 0);
    return () => clearTimeout(timer);
  }, [name, source, chosen, dialect.value, interpreter.value]);
  return view;
}

/** The narrowest place among the lines that holds a stretch of the source. */
function narrowest({ lines }: View, from: number, to: number): Place | undefined {
  let best: Place | undefined;
  for (const { place } of lines) {
    if (!place || place.from > from || place.to < to) continue;
    if (!best || place.to - place.from < best.to - best.from) best = place;
  }
  return best;
}

function point(place?: Place): void {
  pointed.value = place;
}

export function CompilerTab() {
  const list = useListWindow();
  const view = useStage();
  const { lines = [], errors: [error] = [], cut } = view ?? {};
  const { from, to } = pausedAt.value ?? { from: cursorAt.value, to: cursorAt.value };
  const current = view && narrowest(view, from, to);
  const isCurrent = ({ place }: View["lines"][number]) =>
    current && place?.from === current.from && place.to === current.to;

  useLayoutEffect(() => list.reveal(Math.max(0, lines.findIndex(isCurrent))), [current]);
  useEffect(() => point, []);

  return (
    <>
      <div class="panel-bar">
        <Segments label="Stage" names={["Tokens", "Tree", "Expanded", "Bytecode"]} chosen={stage} />
        <span class="actions muted">{(cut ? "the first " : "") + plural(lines.length, "line")}</span>
      </div>
      <LongList
        list={list}
        label={stage.value}
        kind="stage"
        headings={["at", stage.value.toLowerCase()]}
        total={lines.length}
        offset={list.first}
        empty={view && "Write a program, and see here what the reader and the compiler make of it."}
      >
        {lines.slice(list.first, list.first + list.count).map((line, index) => {
          const { text, depth, place } = line;
          return (
            <tr
              key={list.first + index}
              class="row"
              aria-rowindex={list.first + index + 2}
              aria-current={isCurrent(line) || undefined}
              onPointerEnter={() => point(place)}
              onPointerLeave={() => point()}
              onClick={() => place && goTo(place)}
            >
              <td class="muted">
                {place && (
                  <button type="button" onFocus={() => point(place)} onBlur={() => point()}>
                    {place.line}:{place.column}
                  </button>
                )}
              </td>
              <td
                class={stage.value === "Bytecode" && depth === 0 ? "heading-line" : undefined}
                style={{ paddingLeft: `${2 * depth}ch` }}
              >
                {text}
              </td>
            </tr>
          );
        })}
      </LongList>
      {error && (
        <div class="stage-error">
          <DiagnosticView diagnostic={error} />
        </div>
      )}
    </>
  );
}
