import { Value } from "../inspector/value.tsx";
import { moment } from "../state/moment.ts";
import { outdated } from "../state/session.ts";
import { textOf } from "../state/workspace.ts";
import { playing } from "./moves.ts";

const reasons: Record<string, string> = {
  breakpoint: "Breakpoint",
  watchpoint: "Watchpoint",
  error: "Error",
  change: "Last change",
};
const longestExcerpt = 48;

/** Says in words where the program is paused, and why. */
export function Caption() {
  const { state, reason = "", detail, place, value } = moment.value ?? {};
  const source = place && !outdated.value ? textOf(place.file)?.slice(place.from, place.to) : undefined;
  const excerpt = source?.slice(0, 4 * longestExcerpt).replace(/\s+/g, " ");
  return (
    <div aria-live={playing.value ? "off" : "polite"} aria-atomic="true">
      {state === "paused" && (
        <p class="caption" data-reason={reason}>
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
