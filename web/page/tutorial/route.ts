/** The address #tutorial/DIALECT/LESSON/STEP. Without a lesson, it leads to where the reader left off. */

import { loadDocs } from "../reference/data.ts";
import { reportProblem, whenLoaded } from "../reference/visit.ts";
import { showAddress } from "../state/address.ts";
import type { Route } from "../state/route.ts";
import { currentDocument, dialect, openDocument } from "../state/workspace.ts";
import { arrangeFor } from "./arrange.ts";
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
  arrangeFor(step);
}
