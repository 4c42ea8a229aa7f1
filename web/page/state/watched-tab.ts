/** A narrow screen shows the code or a tab, not both. So there Run brings up the tab in which something will happen. */

import { computed, effect, untracked } from "@preact/signals";
import { frontPane, narrow, showTab } from "./layout.ts";
import { diagnostics, outcome, startedByRun } from "./session.ts";

const hasWarning = computed(() => diagnostics.value.some(({ severity }) => severity === "warning"));

/** Whether the console has something that the visitor must not miss. */
export const needsConsole = computed(() => outcome.value?.failed === true || hasWarning.value);

/** `tabToWatch` is asked at each Run. An error or a warning leads back to the console. */
export function showTabOnRun(tabToWatch: () => string | undefined): void {
  effect(() => {
    const tab = startedByRun.value && narrow.peek() ? untracked(tabToWatch) : undefined;
    if (!tab) return;
    if (needsConsole.value) frontPane.value = "code";
    // The Screen tab comes up by itself, and only if the program draws.
    else if (!outcome.value && tab !== "Screen") untracked(() => showTab(tab));
  });
}
