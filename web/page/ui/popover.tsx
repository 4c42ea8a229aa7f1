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
/** Safari has popovers only since version 17. */
const isNative = "popover" in HTMLElement.prototype;

/** A button that opens a panel under itself. Escape or a click elsewhere closes it. */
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

  function close(): void {
    if (isNative) panel.current?.hidePopover();
    else if (panel.current?.contains(document.activeElement)) button.current?.focus();
    setOpen(false);
  }

  useLayoutEffect(() => {
    if (isNative || !open) return;
    const closed = new AbortController();
    const isElsewhere = ({ target }: Event) =>
      ![button, panel].some(({ current }) => current?.contains(target as Node));
    addEventListener("pointerdown", (event) => isElsewhere(event) && close(), { signal: closed.signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && close(), { signal: closed.signal });
    return () => closed.abort();
  }, [open]);

  return (
    <>
      <button
        type="button"
        ref={button}
        class={icon ? "button quiet square" : "button quiet"}
        {...(isNative ? { popovertarget: id } : { "aria-expanded": open, onClick: () => setOpen(!open) })}
        aria-label={label}
        title={icon && label}
      >
        {icon ? null : label}
        <Icon name={icon ?? "down"} />
      </button>
      <div
        id={id}
        ref={panel}
        class="popover"
        {...(isNative
          ? { popover: "auto" }
          : { hidden: !open, style: { position: "fixed", zIndex: 10, overflow: "auto" } })}
        onBeforeToggle={(e) => setOpen(e.newState === "open")}
      >
        {open && children(close)}
      </div>
    </>
  );
}
