/** The address #tutorial/DIALECT/LESSON/STEP. Without a lesson, it leads to where the reader left off. */

import { effect, untracked } from "@preact/signals";
import { loadDocs } from "../reference/data.ts";
import { reportProblem, whenLoaded } from "../reference/visit.ts";
import { showAddress } from "../state/address.ts";
import { frontPane, narrow, recentTabs, showTab } from "../state/layout.ts";
import type { Route } from "../state/route.ts";
import { outcome, startedByRun } from "../state/session.ts";
import { currentDocument, dialect, openDocument } from "../state/workspace.ts";
import { documentId, storageId, type Tutorial } from "./data.ts";
import { failed, place, TutorialPane } from "./pane.tsx";
import { progress, recordProgress } from "./progress.ts";

export const tutorialRoute: Route = {
  matches: (hash) => /^tutorial($|\/)/.test(hash),
  enter(hash) {
    const [, named, lesson, step] = hash.split("/");
    failed.value = false;
    whenLoaded(
      loadDocs<Tutorial>(`tutorial-${named || dialect.peek()}`),
      (tutorial) => open(tutorial, lesson && [tutorial.dialect, lesson, step].filter(Boolean).join("/")),
      () => {
        place.value = undefined;
        failed.value = true;
      },
    );
  },
  pane: { title: "Tutorial", View: TutorialPane },
  link: { label: "Tutorial", hash: () => `tutorial/${dialect.value}` },
};

/** `wanted` is a step's present or former address, or a lesson's. */
function open(tutorial: Tutorial, wanted: string | undefined): void {
  const { dialect } = tutorial;
  const places = tutorial.lessons.flatMap((lesson) => lesson.steps.map((step) => ({ tutorial, lesson, step })));
  const find = (id?: string) =>
    id ? places.find(({ step }) => step.id === id || step.formerId === id || step.id.startsWith(`${id}/`)) : undefined;
  if (wanted && !find(wanted)) reportProblem("This link is damaged or out of date: the tutorial has no such step.");
  place.value = find(wanted) ?? find(progress.peek().last[dialect]) ?? places[0];
  failed.value = !place.value;
  if (!place.value) return;

  const { lesson, step } = place.value;
  const [id, address] = [documentId(step), `tutorial/${step.id}`];
  showAddress(address);
  recordProgress({ last: { [dialect]: storageId(step) } });
  // Coming back from an entry of the reference, the reader finds everything as it was.
  if (currentDocument.peek().id === id) return;
  const original = { dialect, source: step.code, files: {}, settings: step.settings };
  openDocument({ id, address, title: `Lesson: ${lesson.title}`, original, resumes: true });
  // The table of cells belongs with the diagram. Otherwise a beginner has more use for the variables.
  const table = step.tab === "Diagram" ? "Cons" : "Symbols";
  recentTabs.value = [...new Set([step.tab || table, table])];
}

// A narrow screen shows the code or a tab, not both. So Run brings up the tab that the step's text points at.
// An error leads back to the console. An exercise stays on the code, which the reader is still writing.
effect(() => {
  const step = place.peek()?.step;
  if (!startedByRun.value || !narrow.peek() || !step?.tab || step.exercise) return;
  if (currentDocument.peek().id !== documentId(step)) return;
  if (outcome.value?.failed) frontPane.value = "code";
  else if (!outcome.value) untracked(() => showTab(step.tab));
});
