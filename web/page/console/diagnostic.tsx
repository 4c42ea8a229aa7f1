import type { Diagnostic, Place } from "../../module/types.ts";
import { Rewind } from "../debug/actions.tsx";
import { canGoTo, goTo } from "../editor/commands.ts";
import { plural } from "../ui/format.ts";

const callsShown = 8;

export function DiagnosticView({ diagnostic }: { diagnostic: Diagnostic }) {
  const { severity, cause } = diagnostic;
  const deeperCause = cause !== undefined && cause.depth > diagnostic.depth;
  return (
    <div class={`diagnostic ${severity}`}>
      <Headline diagnostic={diagnostic} />
      {!deeperCause && <Calls diagnostic={diagnostic} />}
      <Rewind diagnostic={diagnostic} />
      {cause && (
        <div class="diagnostic-detail">
          caused by <Headline diagnostic={cause} />
          {deeperCause && <Calls diagnostic={cause} />}
          <Rewind diagnostic={cause} />
        </div>
      )}
    </div>
  );
}

function Headline({ diagnostic }: { diagnostic: Diagnostic }) {
  const { severity, code, message, text } = diagnostic;
  // Only some dialects' codes are meant for people; the terminal's text shows which.
  const shownCode = code && text.includes(`${code}: `) ? [code] : [];
  const label = (severity === "error" && shownCode.length > 0 ? shownCode : [severity, ...shownCode]).join(": ");
  return (
    <span>
      {diagnostic.line > 0 && <PlaceLink place={diagnostic} />} <strong>{label}:</strong> {message}
      {"\n"}
    </span>
  );
}

/** Recursion is folded: a call that repeats is shown once, with a count. */
function Calls({ diagnostic: { stack, depth } }: { diagnostic: Diagnostic }) {
  const runs: { name: string; place?: Place; times: number }[] = [];
  for (const call of stack) {
    const last = runs.at(-1);
    if (last?.name === call.name && last.place?.from === call.place?.from) last.times++;
    else if (runs.length < callsShown) runs.push({ ...call, times: 1 });
    else break;
  }
  const hidden = runs.reduce((rest, { times }) => rest - times, depth);
  return (
    <div class="diagnostic-detail">
      {runs.map(({ name, place, times }, index) => (
        <div key={index}>
          in {name} {place && <PlaceLink place={place} />}
          {times > 1 && ` (${times} times)`}
          {"\n"}
        </div>
      ))}
      {hidden > 0 && `and ${plural(hidden, "more call")}\n`}
    </div>
  );
}

export function PlaceLink({ place }: { place: Place }) {
  const text = `${place.file}:${place.line}:${place.column}`;
  if (!canGoTo(place)) return <span class="muted">{text}</span>;
  return (
    <button type="button" class="link" onClick={() => goTo(place)}>
      {text}
    </button>
  );
}
