/** Arranges the rest of the page for a step, so that what its text points at is in view. */

import { computed, effect } from "@preact/signals";
import { breakpoints } from "../debug/points.ts";
import { enlargeForDocument, frontPane, narrow, recentTabs } from "../state/layout.ts";
import { documentLifetime } from "../state/lifetime.ts";
import { moment } from "../state/moment.ts";
import { showTabOnRun } from "../state/watched-tab.ts";
import { currentDocument, edit, isEdited, mainFile } from "../state/workspace.ts";
import type { LessonStep } from "./data.ts";

/** These tables are read together with the diagram. Any other tab gets the whole side. */
const tablesUnderDiagram = ["Cons", "Symbols", "Strings"];

/** The step whose program is in the editor. */
const openStep = documentLifetime.state<LessonStep | undefined>(undefined);

/** Call it once the step's document is open. */
export function arrangeFor(step: LessonStep): void {
  const tab = step.tab || "Diagram";
  openStep.value = step;
  recentTabs.value = [tab];
  enlargeForDocument(!tablesUnderDiagram.includes(tab));
  // Edits may have moved the line. The breakpoint has then moved with it, and is stored.
  if (!isEdited.peek()) setBreakpoint(step);
}

export function resetCode(step: LessonStep): void {
  edit(currentDocument.peek().original);
  // The editor moves its breakpoints as it takes the new text, so this must come afterwards.
  setTimeout(() => openStep.peek() === step && setBreakpoint(step));
}

function setBreakpoint({ breakpoint: line }: LessonStep): void {
  if (line) breakpoints.value = [{ file: mainFile.peek(), line }];
}

const foundChange = computed(() => (moment.value?.reason === "change" ? moment.value.step : undefined));

function pointsAtTab({ tab, html, prediction }: LessonStep): boolean {
  return [html, prediction?.question, prediction?.after].some((text) => text?.includes(`<strong>${tab}</strong>`));
}

// An exercise stays on the code, which the reader is still writing.
showTabOnRun(() => {
  const step = openStep.value;
  return step && !step.exercise && pointsAtTab(step) ? step.tab : undefined;
});

// Last change is pressed in a table, but answers in the editor.
effect(() => {
  if (foundChange.value !== undefined && openStep.peek() && narrow.peek()) frontPane.value = "code";
});
