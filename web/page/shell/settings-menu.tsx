import { due } from "../dialects/boards.ts";
import { findSyntax } from "../dialects/index.ts";
import { ValuesSwitch } from "../evaluation/switch.tsx";
import { changeSetting, program } from "../state/workspace.ts";
import { Popover } from "../ui/popover.tsx";

export function SettingsMenu() {
  const { dialect, settings } = program.value;
  const { limits } = settings;
  const custom = limits !== undefined && limits !== "manual" && limits !== "due";
  // Two settings imitate the firmware for the Due. Elsewhere they show only if a link has turned them on.
  const onDue = findSyntax(dialect)?.board === due;
  return (
    <Popover label="Settings" icon="settings">
      {() => (
        <>
          <ValuesSwitch />
          <Toggle
            setting="limits"
            value={custom ? limits : "manual"}
            label={custom ? "Fixed table sizes" : "The manual's fixed sizes"}
            hint={
              custom ? limits.replaceAll(",", ", ") : "Tables as small as the original's, if its manual gives sizes."
            }
          />
          {(onDue || limits === "due") && (
            <Toggle
              setting="limits"
              value="due"
              label="The Due's table sizes"
              hint="Tables as in the original's current firmware, with 500 cells."
            />
          )}
          {(onDue || settings["as-typed"] === "true") && (
            <Toggle
              setting="as-typed"
              value="true"
              label="As typed"
              hint="As at the original's prompt: one form per line, and each ends its line of output."
            />
          )}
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
