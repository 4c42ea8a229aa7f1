import { useLayoutEffect, useRef } from "preact/hooks";
import { narrow } from "../state/layout.ts";

/** Makes a pane a tab panel, on the narrow screens where it has a tab. */
export function panelProps(name: string) {
  return narrow.value ? ({ id: `panel-${name}`, role: "tabpanel", "aria-label": name } as const) : {};
}

interface TabStripProps {
  label: string;
  names: string[];
  /** False while no panel shows. The selected tab's panel has the id `panel-NAME`. */
  selected: string | false;
  select(name: string): void;
}

export function TabStrip({ label, names, selected, select }: TabStripProps) {
  const strip = useRef<HTMLDivElement>(null);

  function move(event: KeyboardEvent, from: number): void {
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    select(names.at(to % names.length) as string);
  }

  useLayoutEffect(() => {
    const tab = strip.current?.querySelector<HTMLElement>('[aria-selected="true"]');
    if (!strip.current || !tab) return;
    if (strip.current.contains(document.activeElement)) tab.focus();
    // Where the tabs scroll, centring the selected one shows that there are more on both sides.
    strip.current.scrollTo({ left: tab.offsetLeft + (tab.offsetWidth - strip.current.clientWidth) / 2 });
  }, [selected]);

  return (
    <div class="tab-strip" role="tablist" aria-label={label} ref={strip}>
      {names.map((name, index) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === selected}
          aria-controls={name === selected ? `panel-${name}` : undefined}
          tabIndex={name === (selected || names[0]) ? 0 : -1}
          onClick={() => select(name)}
          onKeyDown={(event) => move(event, index)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
