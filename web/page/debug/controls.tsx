/** The debugger's part of the toolbar. What is of use only in a pause takes no room until the first one. */

import "./debug.css";
import "./controls.css";
import { effect } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { machineLifetime } from "../state/lifetime.ts";
import { moment, paused } from "../state/moment.ts";
import { IconButton } from "../ui/icon.tsx";
import { back, hasPast, pause, play, playing, resume, running, seek, soughtStep, speed, step } from "./moves.ts";
import { PointsMenu } from "./points-menu.tsx";
import { describePosition, hasEnded } from "./timeline.ts";

interface Move {
  name: string;
  key: string;
  about: string;
  go(): void;
  /** Whether the move is possible. Default: always. */
  when?: { readonly value: boolean };
}

const basicMoves: Move[] = [
  { name: "Step", key: "F7", about: "Go to the next expression", go: step },
  { name: "Back", key: "Shift+F7", about: "Take the last step back", go: back, when: hasPast },
];

const pausedMoves: Move[] = [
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

/** What Help lists. */
export const debuggerKeys = [...basicMoves, ...pausedMoves].map(({ key, about }) => ({ label: key, effect: about }));

/** Stays true after the pause has ended, so that the controls hold still and keep the keyboard's focus. */
const hasPaused = machineLifetime.state(false);

effect(() => {
  if (paused.value) hasPaused.value = true;
});

function make({ go, when }: Move): void {
  if (when?.value === false) return;
  go();
}

function onKeyDown(event: KeyboardEvent): void {
  const move = [...basicMoves, ...pausedMoves].find(({ key }) => key === (event.shiftKey ? "Shift+" : "") + event.key);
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
  const moving = playing.value || running.value;
  return (
    <>
      <Moves moves={basicMoves} />
      <IconButton
        icon={moving ? "pause" : "play"}
        label={moving ? "Pause" : "Play slowly"}
        onClick={moving ? pause : play}
      />
      <Slider />
      {hasPaused.value && !hasEnded.value && <span class="timeline-to-come" title="The program has further to go" />}
      <PointsMenu />
      {hasPaused.value && (
        <div class="stepping">
          <Moves moves={pausedMoves} />
          <Speed />
          <span class="position">{position()}</span>
        </div>
      )}
    </>
  );
}

function Moves({ moves }: { moves: Move[] }) {
  return (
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
  );
}

function Speed() {
  return (
    <select
      class="quiet"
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
  );
}

function position(): string {
  return describePosition(soughtStep.value ?? moment.value?.step ?? 0);
}

function Slider() {
  const { first = 0, last = 0, step: at = 0 } = moment.value ?? {};
  const shown = soughtStep.value ?? at;

  // Not every number is a step that shows, so adding one might lead nowhere.
  function nudge(event: KeyboardEvent): void {
    const later = { ArrowRight: true, ArrowUp: true, ArrowLeft: false, ArrowDown: false }[event.key];
    if (later === undefined) return;
    event.preventDefault();
    if (!later) back();
    else if (paused.peek()) step();
  }

  return (
    <input
      class="timeline"
      type="range"
      aria-label="Timeline"
      aria-valuetext={position()}
      title={position()}
      min={first}
      max={last}
      value={shown}
      disabled={last === first}
      style={{ "--done": `${(100 * (shown - first)) / (last - first || 1)}%` }}
      onInput={(event) => seek(event.currentTarget.valueAsNumber)}
      onKeyDown={nudge}
    />
  );
}
