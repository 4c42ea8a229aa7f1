import { useState } from "preact/hooks";
import type { Target } from "../../module/debug-types.ts";
import { locate } from "../inspector/memory-cursor.ts";
import { lisp, reportFailure } from "../state/session.ts";
import { commandKey, verbatim } from "../ui/format.ts";
import { IconButton } from "../ui/icon.tsx";
import { Popover } from "../ui/popover.tsx";
import { breakpoints, isWatched, nameOf, toggleBreakpoint, toggleWatchpoint, watchpoints } from "./points.ts";

export function PointsMenu() {
  return (
    <span class="points" data-set={breakpoints.value.length + watchpoints.value.length > 0}>
      <Popover label="Breakpoints" icon="point">
        {() => <Points />}
      </Popover>
    </span>
  );
}

function Points() {
  return (
    <>
      <p class="menu-heading">Breakpoints</p>
      {breakpoints.value.map((point) => {
        const name = `${point.file}:${point.line}`;
        const setCondition = (text: string) => {
          const changed = { ...point, condition: text || undefined };
          breakpoints.value = breakpoints.value.map((other) => (other === point ? changed : other));
        };
        return (
          <div key={name} class="point">
            <code>{name}</code>
            <input
              {...verbatim}
              aria-label={`Condition at ${name}`}
              placeholder="only if…"
              value={point.condition}
              onInput={(event) => setCondition(event.currentTarget.value)}
            />
            <IconButton icon="close" label={`Remove ${name}`} onClick={() => toggleBreakpoint(point)} />
          </div>
        );
      })}
      <p class="point muted">Click a line's number, or press {commandKey}+F8 in the line.</p>
      <p class="menu-heading">Watchpoints</p>
      {watchpoints.value.map((target) => (
        <div key={nameOf(target)} class="point">
          <code>{nameOf(target)}</code>
          <IconButton icon="close" label={`Remove ${nameOf(target)}`} onClick={() => toggleWatchpoint(target)} />
        </div>
      ))}
      <WatchForm />
    </>
  );
}

/** A string says why the text names nothing that can be watched. */
async function readTarget(text: string): Promise<Target | string> {
  if (/^#\d+$/.test(text)) return { cell: Number(text.slice(1)) };
  const map = await lisp.memoryMap();
  const register = map.registers.find(({ name }) => name === text);
  if (register) return { address: register.address, size: 4 };
  if (!/^(#x|0x|\$|\d)[\da-f]+$/i.test(text)) return { variable: text };
  const address = locate(map, text);
  return typeof address === "string" ? address : { address };
}

function WatchForm() {
  const [text, setText] = useState("");
  const [problem, setProblem] = useState<string>();

  function add(target: Target | string): void {
    setProblem(typeof target === "string" ? target : undefined);
    if (typeof target === "string") return;
    if (!isWatched(target)) toggleWatchpoint(target);
    setText("");
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (text.trim()) readTarget(text.trim()).then(add, reportFailure);
  }

  return (
    <>
      <form class="point" onSubmit={submit}>
        <input
          {...verbatim}
          aria-label="What to watch"
          placeholder="name, #cell, 0xaddress"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <button type="submit" class="button">
          Watch
        </button>
      </form>
      <p class="point t-error" role="alert" hidden={!problem}>
        {problem}
      </p>
    </>
  );
}
