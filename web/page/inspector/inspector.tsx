import { Pictures } from "../diagram/pictures.tsx";
import { TabStrip } from "../shell/tab-strip.tsx";
import { currentTab, frontPane, narrow } from "../state/layout.ts";
import { type Tab, tabs } from "./tabs.ts";

export function Inspector() {
  const offered = tabs.filter((tab) => tab.offered?.() ?? true);
  const { name, View, pictured } = offered.find(({ name }) => name === currentTab.value) ?? (offered[0] as Tab);
  const inFront = !narrow.value || frontPane.value === "inspector";
  return (
    <div class="inspector">
      <TabStrip names={offered.map(({ name }) => name)} open={name} />
      {inFront && (
        <div id="tab-panel" class="tab-panel" role="tabpanel" aria-label={name}>
          <View key={name} />
        </div>
      )}
      {inFront && pictured && <Pictures />}
    </div>
  );
}
