import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** Even the quickest click lasts this many milliseconds, so that a program that polls for it sees it. */
const shortestPress = 80;

/** Waits until a press may end. The time counts from when the machine has taken it, which a busy worker may be slow to do. */
export async function lastingPress(taken: Promise<void>): Promise<void> {
  await taken;
  await new Promise((resolve) => setTimeout(resolve, shortestPress));
}

interface HoldButtonProps {
  class: string;
  label: string;
  press(): void;
  release(): void;
  children?: ComponentChildren;
}

/** A button that reports when it goes down and when it comes up, by pointer, keyboard or screen reader. */
export function HoldButton({ class: className, label, press, release, children }: HoldButtonProps) {
  const [down, setDown] = useState(false);
  const held = useRef(false);

  function hold(wanted: boolean): void {
    if (held.current === wanted) return;
    held.current = wanted;
    setDown(wanted);
    (wanted ? press : release)();
  }
  function onKey(event: KeyboardEvent): void {
    if ((event.key !== " " && event.key !== "Enter") || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    hold(event.type === "keydown");
  }
  useEffect(() => () => hold(false), []);

  return (
    <button
      type="button"
      class={className}
      aria-label={label}
      aria-pressed={down}
      onPointerDown={() => hold(true)}
      onPointerUp={() => hold(false)}
      onPointerLeave={() => hold(false)}
      onKeyDown={onKey}
      onKeyUp={onKey}
      onBlur={() => hold(false)}
      onContextMenu={(event) => event.preventDefault()}
      onClick={({ detail }) => {
        // A screen reader's click comes with no pointer and no key.
        if (detail === 0) hold(true);
        hold(false);
      }}
    >
      {children}
    </button>
  );
}
