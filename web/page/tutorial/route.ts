/** The address #tutorial/DIALECT/LESSON/STEP. Without its later parts it leads to where the reader left off. */

import { loadDocs } from "../reference/data.ts";
import { reportProblem, whenLoaded } from "../reference/visit.ts";
import { showAddress } from "../state/address.ts";
import { startWithTab } from "../state/layout.ts";
import type { Route } from "../state/route.ts";
import { performAfresh } from "../state/session.ts";
import { currentDocument, dialect, openDocument } from "../state/workspace.ts";
import type { Tutorial } from "./data.ts";
import { failed, place, TutorialPane } from "./pane.tsx";
import { progress, recordProgress } from "./progress.ts";

export const tutorialRoute: Route = {
  matches: (hash) => /^tutorial($|\/)/.test(hash),
  enter(hash) {
    const [, named, lesson, number] = hash.split("/");
    failed.value = false;
    whenLoaded(
      loadDocs<Tutorial>(`tutorial-${named || dialect.peek()}`),
      (tutorial) => open(tutorial, lesson && `${tutorial.dialect}/${lesson}/${number || 1}`),
      () => {
        place.value = undefined;
        failed.value = true;
      },
    );
  },
  pane: { title: "Tutorial", View: TutorialPane },
  link: { label: "Tutorial", hash: () => `tutorial/${dialect.value}` },
};

function open(tutorial: Tutorial, wanted: string | undefined): void {
  const { dialect } = tutorial;
  const all = tutorial.lessons.flatMap((lesson) => lesson.steps.map((step) => ({ tutorial, lesson, step })));
  const find = (id?: string) => all.find(({ step }) => step.id === id);
  if (wanted && !find(wanted)) reportProblem("This link is damaged or out of date: the tutorial has no such step.");
  place.value = find(wanted) ?? find(progress.peek().last[dialect]) ?? all[0];
  failed.value = !place.value;
  if (!place.value) return;

  const { lesson, step } = place.value;
  const address = `tutorial/${step.id}`;
  showAddress(address);
  recordProgress({ last: { [dialect]: step.id } });
  // Coming back from an entry of the reference, the reader finds everything as it was.
  if (currentDocument.peek().id === address) return;
  const original = { dialect, source: step.code, files: {}, settings: step.settings };
  openDocument({ id: address, address, title: `Lesson: ${lesson.title}`, original, resumes: true });
  if (step.tab) startWithTab(step.tab);
  performAfresh(async () => undefined);
}
