import { useLayoutEffect, useRef } from "preact/hooks";
import { frontPane, narrow, showTab, sidePane } from "../state/layout.ts";

/** Makes one of the other panes a tab panel, on the narrow screens where it has a tab. */
export function panelProps(name: string) {
  return narrow.value ? ({ role: "tabpanel", "aria-label": name } as const) : {};
}

/** The inspector's tabs. On a narrow screen the other panes join them. */
export function TabStrip({ names, open }: { names: string[]; open: string }) {
  const strip = useRef<HTMLDivElement>(null);
  const side = sidePane.value?.title;
  const all = narrow.value ? [...(side ? [side] : []), "Code", ...names] : names;
  const front = narrow.value ? frontPane.value : "inspector";
  const selected = { side, code: "Code", inspector: open }[front];

  function select(name: string): void {
    if (names.includes(name)) showTab(name);
    else frontPane.value = name === "Code" ? "code" : "side";
  }

  function move(event: KeyboardEvent, from: number): void {
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    select(all.at(to % all.length) as string);
  }

  useLayoutEffect(() => {
    const tab = strip.current?.querySelector<HTMLElement>('[aria-selected="true"]');
    if (strip.current?.contains(document.activeElement)) tab?.focus();
    // No further than needed, so that Code stays in reach.
    if (tab) strip.current?.scrollTo({ left: tab.offsetLeft + tab.offsetWidth + 16 - strip.current.clientWidth });
  }, [selected]);

  return (
    <div class="bar tab-strip" role="tablist" aria-label="Views" ref={strip}>
      {all.map((name, index) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === selected}
          aria-controls={name === selected && front === "inspector" ? "tab-panel" : undefined}
          tabIndex={name === selected ? 0 : -1}
          onClick={() => select(name)}
          onKeyDown={(event) => move(event, index)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
