/** The debugger's part of the toolbar. */

import "./debug.css";
import { useEffect } from "preact/hooks";
import { frontPane } from "../state/layout.ts";
import { moment, paused } from "../state/moment.ts";
import { formatCount } from "../ui/format.ts";
import { IconButton } from "../ui/icon.tsx";
import { back, hasPast, pause, play, playing, resume, running, seek, soughtStep, speed, step } from "./moves.ts";
import { PointsMenu } from "./points-menu.tsx";

const moves = [
  { name: "Step", key: "F7", about: "Go to the next expression", go: step },
  { name: "Back", key: "Shift+F7", about: "Take the last step back", go: back, when: hasPast },
  { name: "Over", key: "F8", about: "Finish this expression", go: () => resume("over"), when: paused },
  { name: "Out", key: "Shift+F8", about: "Finish this call", go: () => resume("out"), when: paused },
  {
    name: "Continue",
    key: "F9",
    about: "Go on to a breakpoint or the end",
    go: () => resume("continue"),
    when: paused,
  },
];

function make({ go, when }: (typeof moves)[number]): void {
  if (when?.peek() === false) return;
  if (frontPane.peek() === "side") frontPane.value = "code";
  go();
}

function onKeyDown(event: KeyboardEvent): void {
  const move = moves.find(({ key }) => key === (event.shiftKey ? "Shift+" : "") + event.key);
  if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  // A key that is held down must not start the program again once it has ended.
  if (!event.repeat || paused.peek()) make(move);
}

export function DebugControls() {
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
  return (
    <>
      <div class="segments moves">
        {moves.map((move) => (
          // A button that became truly disabled would drop the keyboard's focus.
          <button
            key={move.name}
            type="button"
            class="button"
            title={`${move.about} (${move.key})`}
            aria-keyshortcuts={move.key}
            aria-disabled={move.when?.value === false}
            onClick={() => make(move)}
          >
            {move.name}
          </button>
        ))}
      </div>
      <div class="timeline">
        <SlowMotion />
        <Slider />
        <PointsMenu />
      </div>
    </>
  );
}

function SlowMotion() {
  const moving = playing.value || running.value;
  return (
    <>
      <IconButton
        icon={moving ? "pause" : "play"}
        label={moving ? "Pause" : "Play slowly"}
        onClick={moving ? pause : play}
      />
      <select
        aria-label="Speed"
        title="Steps a second, in slow motion"
        value={speed.value}
        onChange={(event) => {
          speed.value = Number(event.currentTarget.value);
        }}
      >
        {[1, 2, 4, 10, 40].map((steps) => (
          <option key={steps} value={steps}>
            {steps}/s
          </option>
        ))}
      </select>
    </>
  );
}

function Slider() {
  const { first = 0, last = 0, step: at = 0 } = moment.value ?? {};
  const shown = soughtStep.value ?? at;
  const position = `${formatCount(shown)} of ${formatCount(last)}`;

  // Not every number is a step that shows, so adding one might lead nowhere.
  function nudge(event: KeyboardEvent): void {
    const later = { ArrowRight: true, ArrowUp: true, ArrowLeft: false, ArrowDown: false }[event.key];
    if (later === undefined) return;
    event.preventDefault();
    if (!later) back();
    else if (paused.peek()) step();
  }

  return (
    <>
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={`Step ${position}`}
        min={first}
        max={last}
        value={shown}
        disabled={last === first}
        style={{ "--done": `${(100 * (shown - first)) / (last - first || 1)}%` }}
        onInput={(event) => seek(event.currentTarget.valueAsNumber)}
        onKeyDown={nudge}
      />
      <span class="position" style={{ minWidth: `${Math.max(10, 2 * formatCount(last).length + 3)}ch` }}>
        {last > first ? position : "no steps yet"}
      </span>
    </>
  );
}
