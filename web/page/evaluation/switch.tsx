/** Whether values are shown beside the code. It is the visitor's choice, so it does not travel with a program. */

import { signal } from "@preact/signals";
import { browserStorage } from "../state/storage.ts";

const storageKey = "values";

export const showsValues = signal(browserStorage.get(storageKey) !== "off");

function choose(on: boolean): void {
  showsValues.value = on;
  if (on) browserStorage.remove(storageKey);
  else browserStorage.set(storageKey, "off");
}

export function ValuesSwitch() {
  return (
    <label class="menu-item toggle values-switch">
      <input type="checkbox" checked={showsValues.value} onChange={(event) => choose(event.currentTarget.checked)} />
      <span>
        Values beside the code
        <small>After a Run, shows each form's value and dims the code that never ran.</small>
      </span>
    </label>
  );
}
