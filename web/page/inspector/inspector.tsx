/**
 * The inspector is the side of the page that shows the machine: a group of tabs for pictures, above a group for tables.
 * After `(setq a (list 1 2))`, for example, the Diagram tab draws two boxes and the Cons tab lists the same two cells.
 *
 * The machine runs in a worker, so a tab asks it for what is in view, and asks again after each change; see live.ts.
 */

import { TabStrip } from "../shell/tab-strip.tsx";
import {
  frontPane,
  groupEnlarged,
  narrow,
  oneGroupShows,
  recentTabs,
  showTab,
  tabsUnderCode,
} from "../state/layout.ts";
import { IconButton } from "../ui/icon.tsx";
import { Splitter } from "../ui/splitter.tsx";
import { pictureTabs, type Tab, tableTabs } from "./tabs.ts";

function offeredOf(tabs: Tab[]): Tab[] {
  return tabs.filter((tab) => tab.offered?.() ?? true);
}

/** The tab that was opened last, or else the first. */
function latestOf(tabs: Tab[]): Tab {
  const [latest] = recentTabs.value.flatMap((name) => tabs.find((tab) => tab.name === name) ?? []);
  return latest ?? (tabs[0] as Tab);
}

export function Inspector() {
  const [pictures, tables] = [offeredOf(pictureTabs), offeredOf(tableTabs)];
  if (narrow.value) return <AllTabs tabs={[...pictures, ...tables]} />;
  const latest = latestOf([...pictures, ...tables]);
  const shows = (tabs: Tab[]) => !oneGroupShows.value || tabs.includes(latest);
  return (
    <div class="inspector">
      <Group label="Pictures" tabs={pictures} open={shows(pictures)} />
      {!oneGroupShows.value && <Splitter name="picture" label="Resize the picture" initial={52} stacked />}
      <Group label="Tables" tabs={tables} open={shows(tables)} />
    </div>
  );
}

/** A group that is not open shows only its tabs. */
function Group({ label, tabs, open }: { label: string; tabs: Tab[]; open: boolean }) {
  const tab = latestOf(tabs);
  const enlarged = groupEnlarged.value && open;
  const toggle = () => {
    showTab(tab.name);
    groupEnlarged.value = !enlarged;
  };
  return (
    <div class="tab-group" data-open={open}>
      <div class="bar tab-bar">
        <TabStrip label={label} names={tabs.map(({ name }) => name)} selected={open && tab.name} select={showTab} />
        {!tabsUnderCode.value && (
          <IconButton
            icon={enlarged ? "shrink" : "enlarge"}
            label={enlarged ? "Show pictures and tables" : `Enlarge the ${label.toLowerCase()}`}
            onClick={toggle}
          />
        )}
      </div>
      {open && <Panel tab={tab} />}
    </div>
  );
}

/** A narrow screen shows one thing at a time, so there the code is a tab too. */
function AllTabs({ tabs }: { tabs: Tab[] }) {
  const tab = latestOf(tabs);
  const names = ["Code", ...tabs.map(({ name }) => name)];
  const selected = { side: false as const, code: "Code", inspector: tab.name }[frontPane.value];
  const select = (name: string) => {
    if (name === "Code") frontPane.value = "code";
    else showTab(name);
  };
  return (
    <div class="inspector">
      <div class="bar tab-bar">
        <TabStrip label="Views" names={names} selected={selected} select={select} />
      </div>
      {frontPane.value === "inspector" && <Panel tab={tab} />}
    </div>
  );
}

function Panel({ tab: { name, View } }: { tab: Tab }) {
  return (
    <div id={`panel-${name}`} class="tab-panel" role="tabpanel" aria-label={name}>
      <View key={name} />
    </div>
  );
}
