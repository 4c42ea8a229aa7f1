import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon, type IconName } from "./icon.tsx";

interface PopoverProps {
  label: string;
  /** Shown instead of the label. */
  icon?: IconName;
  children(close: () => void): ComponentChildren;
}

const margin = 8;

/** A button that opens a panel under itself. The browser closes it on Escape or a click elsewhere. */
export function Popover({ label, icon, children }: PopoverProps) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);

  useLayoutEffect(() => {
    if (!open || !button.current || !panel.current) return;
    const { right, bottom } = button.current.getBoundingClientRect();
    const width = Math.min(320, innerWidth - 2 * margin);
    Object.assign(panel.current.style, {
      width: `${width}px`,
      top: `${bottom + margin / 2}px`,
      left: `${Math.max(margin, right - width)}px`,
      maxHeight: `${innerHeight - bottom - 2 * margin}px`,
    });
  }, [open]);

  return (
    <>
      <button
        type="button"
        ref={button}
        class={icon ? "button quiet square" : "button quiet"}
        popovertarget={id}
        aria-label={label}
        title={icon && label}
      >
        {icon ? null : label}
        <Icon name={icon ?? "down"} />
      </button>
      <div id={id} ref={panel} class="popover" popover="auto" onBeforeToggle={(e) => setOpen(e.newState === "open")}>
        {open && children(() => panel.current?.hidePopover())}
      </div>
    </>
  );
}
