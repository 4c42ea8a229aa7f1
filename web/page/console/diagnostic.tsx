import "./advice.css";
import type { Diagnostic, Place } from "../../module/types.ts";
import { Rewind } from "../debug/actions.tsx";
import { canGoTo, goTo, reveal } from "../editor/commands.ts";
import { severityOf, showsCode } from "../machine/diagnostics.ts";
import { rootCause } from "../state/advice.ts";
import { locate } from "../state/sources.ts";
import { plural } from "../ui/format.ts";
import { WithCode } from "../ui/with-code.tsx";
import { FixButton } from "./fix-button.tsx";

const callsShown = 8;

/** An error leads with its root cause in plain words. A hint leads with its message, and its advice follows. */
export function DiagnosticView({ diagnostic }: { diagnostic: Diagnostic }) {
  const root = rootCause(diagnostic);
  const fix = <FixButton diagnostic={root} span={root.advice ? locate(root) : undefined} />;
  const lead = leadOf(diagnostic);
  return (
    <div class={`diagnostic ${severityOf(diagnostic)}`}>
      {lead ? (
        <>
          <div class="diagnostic-lead">
            <WithCode text={lead} />
            {fix}
            {"\n"}
          </div>
          <div class="diagnostic-detail">
            <Chain diagnostic={diagnostic} />
          </div>
        </>
      ) : (
        <>
          <Chain diagnostic={diagnostic} />
          {root.advice && (
            <div class="diagnostic-help">
              <WithCode text={root.advice} />
              {fix}
              {"\n"}
            </div>
          )}
        </>
      )}
    </div>
  );
}

/** One slip can cause many diagnostics. All but the first are folded away, so that they do not bury its advice. */
export function FollowOns({ diagnostics }: { diagnostics: Diagnostic[] }) {
  return (
    <details class="follow-ons">
      <summary>{plural(diagnostics.length, "more message")} from the same mistake</summary>
      {diagnostics.map((diagnostic, index) => (
        <DiagnosticView key={index} diagnostic={diagnostic} />
      ))}
    </details>
  );
}

/** A diagnostic of another machine's, in brief. Its places are those of the editor's present text. */
export function Diagnosis({ diagnostic }: { diagnostic: Diagnostic }) {
  const root = rootCause(diagnostic);
  const lead = leadOf(diagnostic);
  return (
    <>
      <div class="diagnostic-lead">
        {canGoTo(root) && (
          <>
            <button type="button" class="link" onClick={() => reveal(root.file, root.from)}>
              Line {root.line}
            </button>
            {": "}
          </>
        )}
        <WithCode text={lead ?? root.message} />
      </div>
      {lead
        ? lead !== root.message && <div class="check-code">{root.message}</div>
        : root.advice && (
            <div class="diagnostic-help">
              <WithCode text={root.advice} />
            </div>
          )}
      <FixButton diagnostic={root} span={root} />
    </>
  );
}

/** The sentence that goes before an error's code and chain, if there is more to say than the message does. */
function leadOf(diagnostic: Diagnostic): string | undefined {
  const { advice, cause } = diagnostic;
  if (cause) return cause.advice ?? cause.message;
  return severityOf(diagnostic) === "error" ? advice : undefined;
}

/** The error as the terminal has it: its message, its cause and the calls. */
function Chain({ diagnostic }: { diagnostic: Diagnostic }) {
  const { cause } = diagnostic;
  return (
    <>
      <Headline diagnostic={diagnostic} />
      {cause && (
        <div>
          caused by <Headline diagnostic={cause} />
        </div>
      )}
      <Calls diagnostic={cause && cause.depth > diagnostic.depth ? cause : diagnostic} />
    </>
  );
}

function Headline({ diagnostic }: { diagnostic: Diagnostic }) {
  const { severity, code, message, advice } = diagnostic;
  // A hint's advice goes on from its message, and the two must not read as one sentence.
  const needsFullStop = severity === "hint" && !!advice && !message.endsWith("?");
  const label = showsCode(diagnostic) ? code : severity;
  return (
    <span>
      {diagnostic.line > 0 && <PlaceLink place={diagnostic} />} <strong>{label}:</strong>{" "}
      <span class="diagnostic-message">{needsFullStop ? `${message}.` : message}</span>
      <Rewind diagnostic={diagnostic} />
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
