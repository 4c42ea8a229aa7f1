/**
 * The tutorial, beside the editor.
 *
 * A tutorial is a dialect's lessons, and a lesson is a row of steps. Each step is one screen of text with a program,
 * which opens in the editor as a document of its own. A step may ask for a prediction, or be an exercise with a check.
 * The reader sees a step called a page, because the debugger has steps too.
 *
 * For example, route.ts turns the address #tutorial/tiny/loops/cans into a `place` and opens that step's program.
 * This file shows the step, exercise.tsx checks the answer, and progress.ts stores that it is solved.
 */

import { signal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import { Pending, Prose } from "../reference/prose.tsx";
import { navigate } from "../state/address.ts";
import { currentDocument, isEdited } from "../state/workspace.ts";
import { plural } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { resetCode } from "./arrange.ts";
import { Contents } from "./contents.tsx";
import { documentId, type Lesson, type LessonStep, storageId, type Tutorial } from "./data.ts";
import { ExerciseView } from "./exercise.tsx";
import { PredictionView } from "./prediction.tsx";
import { countExercises } from "./progress.ts";

interface Place {
  tutorial: Tutorial;
  lesson: Lesson;
  step: LessonStep;
}

export const place = signal<Place | undefined>(undefined);
export const failed = signal(false);

export function TutorialPane() {
  return place.value ? <StepView {...place.value} /> : <Pending failed={failed.value} />;
}

function neighbour(by: number): LessonStep | undefined {
  const here = place.peek();
  const steps = here?.tutorial.lessons.flatMap(({ steps }) => steps);
  return here && steps?.[steps.indexOf(here.step) + by];
}

function move(by: number): void {
  const step = neighbour(by);
  if (step) navigate(`tutorial/${step.id}`);
}

/** Alt with Page Up or Page Down works anywhere; the arrow keys work where nothing else wants them. */
function moveByKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  const arrowsAreFree = (event.target as Element).matches("body, .header a, .side, .side :not(pre, .wide)");
  const keys = event.altKey ? ["PageUp", "PageDown"] : arrowsAreFree ? ["ArrowLeft", "ArrowRight"] : [];
  if (!keys.includes(event.key)) return;
  event.preventDefault();
  move(event.key === keys[0] ? -1 : 1);
}

function StepView({ tutorial, lesson, step }: Place) {
  const [showsContents, setShowsContents] = useState(false);
  useLayoutEffect(() => setShowsContents(false), [step]);
  useLayoutEffect(() => {
    addEventListener("keydown", moveByKey);
    return () => removeEventListener("keydown", moveByKey);
  }, []);
  const isOpen = currentDocument.value.id === documentId(step);

  return (
    <>
      <div class="bar docs-bar">
        <button
          type="button"
          class="button quiet"
          aria-expanded={showsContents}
          onClick={() => setShowsContents(!showsContents)}
        >
          Contents
          <Icon name="down" />
        </button>
        <SolvedCount lessons={tutorial.lessons} />
      </div>
      {showsContents && <Contents lessons={tutorial.lessons} current={step} close={() => setShowsContents(false)} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <article class="docs-page prose" key={step.id} hidden={showsContents} tabIndex={0}>
        <p class="lesson-place">
          Lesson {tutorial.lessons.indexOf(lesson) + 1} of {tutorial.lessons.length}
          {step !== lesson.steps[0] && ` · ${lesson.title}`}
        </p>
        <h2>{step.title}</h2>
        <Prose html={step.html} />
        {step.prediction && isOpen && <PredictionView {...step.prediction} />}
        {step.exercise && isOpen && <ExerciseView id={storageId(step)} exercise={step.exercise} />}
        {isOpen && isEdited.value && (
          <button type="button" class="button quiet reset" onClick={() => resetCode(step)}>
            Reset code
          </button>
        )}
      </article>
      <div class="bar lesson-steps">
        <button type="button" class="button" title="Alt+Page Up" disabled={!neighbour(-1)} onClick={() => move(-1)}>
          Previous
        </button>
        <span class="muted" aria-live="polite">
          Page {lesson.steps.indexOf(step) + 1} of {lesson.steps.length}
        </span>
        <button type="button" class="button" title="Alt+Page Down" disabled={!neighbour(1)} onClick={() => move(1)}>
          Next
        </button>
      </div>
    </>
  );
}

function SolvedCount({ lessons }: { lessons: Lesson[] }) {
  const { solved, total } = countExercises(lessons);
  return (
    <div class="lesson-progress">
      {plural(solved, "exercise")} solved
      <progress aria-label="Exercises solved" value={solved} max={total} />
    </div>
  );
}
