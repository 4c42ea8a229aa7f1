import type { ComponentChildren } from "preact";
import { frontPane } from "../state/layout.ts";
import { moment, paused } from "../state/moment.ts";
import { interrupt } from "../state/repl.ts";
import { busy, interpreter, outcome, run, wantsInput } from "../state/session.ts";
import { commandKey } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";

export function Toolbar({ children }: { children?: ComponentChildren }) {
  const runAndWatch = () => {
    if (frontPane.value === "side") frontPane.value = "code";
    run();
  };
  return (
    <div class="bar toolbar">
      <button type="button" class="button primary" title={`${commandKey}+Enter`} onClick={runAndWatch}>
        <Icon name="run" />
        Run
      </button>
      <button
        type="button"
        class="button"
        aria-label="Stop"
        title={`Stop (${commandKey}+.)`}
        disabled={!busy.value && !paused.value}
        onClick={interrupt}
      >
        <Icon name="stop" />
        <span class="stop-label">Stop</span>
      </button>
      {children}
      <Status />
    </div>
  );
}

function Status() {
  const [tone, text, detail = ""] = describe();
  return (
    <span
      class="status"
      role="status"
      data-tone={tone}
      title={text + detail + (tone === "warning" ? ", with a warning" : "")}
    >
      {text}
      <span class="status-detail">{detail}</span>
    </span>
  );
}

/** A narrow toolbar leaves the detail out. */
function describe(): [tone: "idle" | "active" | "warning" | "error", text: string, detail?: string] {
  if (interpreter.value === "failed") return ["error", "Not loaded"];
  if (interpreter.value === "loading") return ["active", "Loading", busy.value ? ", then running" : ""];
  if (wantsInput.value) return ["active", "Waiting", " for input"];
  if (moment.value?.reason === "error") return ["error", "Paused", " at an error"];
  if (paused.value) return ["active", "Paused"];
  if (busy.value) return ["active", "Running"];
  if (!outcome.value) return ["idle", "Ready"];
  const { ended, failed, warned, milliseconds } = outcome.value;
  const time = milliseconds <= 999 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  if (ended === "stopped") return ["idle", "Ended early", `, after ${time}`];
  if (failed) return ["error", "Failed", ` in ${time}`];
  return warned ? ["warning", "Done", ` in ${time}`] : ["idle", "Done", ` in ${time}`];
}
