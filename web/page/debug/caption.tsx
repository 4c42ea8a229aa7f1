import { effect } from "@preact/signals";
import { Value } from "../inspector/value.tsx";
import { machineLifetime } from "../state/lifetime.ts";
import { moment } from "../state/moment.ts";
import { outdated } from "../state/session.ts";
import { locate } from "../state/sources.ts";
import { textOf } from "../state/workspace.ts";
import { lazy } from "../ui/lazy.tsx";
import { playing } from "./moves.ts";

const reasons: Record<string, string> = {
  breakpoint: "Breakpoint",
  watchpoint: "Watchpoint",
  error: "Error",
  change: "Last change",
};
const longestExcerpt = 48;

const Evaluation = lazy(async () => (await import("../evaluation/region.tsx")).Evaluation);
/** On its way to another step the machine is running, and the region should stay meanwhile. */
const inPause = machineLifetime.state(false);

effect(() => {
  const { state, step = 0, last = 0 } = moment.value ?? {};
  if (state !== "running" || step >= last) inPause.value = state === "paused";
});

/** Stands under the editor while the program is paused. */
export function Caption() {
  return (
    <>
      <Reason />
      {inPause.value && <Evaluation />}
    </>
  );
}

/** Says in words where the program is paused, and why. */
function Reason() {
  const { state, reason = "", detail, place, value } = moment.value ?? {};
  const span = place && locate(place);
  const source = span && textOf(place.file)?.slice(span.from, span.to);
  const excerpt = source?.slice(0, 4 * longestExcerpt).replace(/\s+/g, " ");
  return (
    <div aria-live={playing.value ? "off" : "polite"} aria-atomic="true">
      {state === "paused" && (
        <p class={reason in reasons || outdated.value ? "caption" : "caption unseen"} data-reason={reason}>
          <strong>{reasons[reason] ?? (value ? "Evaluated" : "Next")}</strong>{" "}
          {detail && reason in reasons ? (
            <span>{detail}</span>
          ) : (
            <code>
              {excerpt
                ? excerpt.slice(0, longestExcerpt) + (excerpt.length > longestExcerpt ? "…" : "")
                : place && `${place.file}:${place.line}:${place.column}`}
              {value && " ⇒ "}
              {value && <Value value={value} />}
            </code>
          )}
          {outdated.value && <span class="muted"> The text has changed, so Step starts again.</span>}
        </p>
      )}
    </div>
  );
}
