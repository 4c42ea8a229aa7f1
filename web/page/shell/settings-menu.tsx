import { changeSetting, program } from "../state/workspace.ts";
import { Popover } from "../ui/popover.tsx";

export function SettingsMenu() {
  const { limits } = program.value.settings;
  const custom = limits !== undefined && limits !== "manual";
  return (
    <Popover label="Settings" icon="settings">
      {() => (
        <>
          <Toggle
            setting="limits"
            value={custom ? limits : "manual"}
            label={custom ? "Fixed table sizes" : "The manual's fixed sizes"}
            hint={
              custom ? limits.replaceAll(",", ", ") : "Tables as small as the original's, if its manual gives sizes."
            }
          />
          <Toggle
            setting="clock"
            value="virtual"
            label="Virtual clock"
            hint="Waiting takes no real time, and timings are the same every time."
          />
          <p class="menu-note">They apply from the next Run and travel in links.</p>
        </>
      )}
    </Popover>
  );
}

function Toggle({ setting, value, label, hint }: { setting: string; value: string; label: string; hint: string }) {
  return (
    <label class="menu-item toggle">
      <input
        type="checkbox"
        checked={program.value.settings[setting] === value}
        onChange={(event) => changeSetting(setting, event.currentTarget.checked ? value : undefined)}
      />
      <span>
        {label}
        <small>{hint}</small>
      </span>
    </label>
  );
}
