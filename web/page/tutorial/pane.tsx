import { signal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import { Pending, Prose } from "../reference/prose.tsx";
import { navigate } from "../state/address.ts";
import { currentDocument, edit, isEdited } from "../state/workspace.ts";
import { Icon } from "../ui/icon.tsx";
import type { Lesson, LessonStep, Tutorial } from "./data.ts";
import { ExerciseView } from "./exercise.tsx";
import { progress } from "./progress.ts";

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
  const free = (event.target as Element).matches("body, .header a, .side, .side :not(pre, .wide)");
  const keys = event.altKey ? ["PageUp", "PageDown"] : free ? ["ArrowLeft", "ArrowRight"] : [];
  if (!keys.includes(event.key)) return;
  event.preventDefault();
  move(event.key === keys[0] ? -1 : 1);
}

function StepView({ tutorial, lesson, step }: Place) {
  const [contentsAt, setContentsAt] = useState<LessonStep>();
  const showsContents = contentsAt === step;
  useLayoutEffect(() => setContentsAt(undefined), [step]);
  useLayoutEffect(() => {
    addEventListener("keydown", moveByKey);
    return () => removeEventListener("keydown", moveByKey);
  }, []);
  const isOpen = currentDocument.value.id === `tutorial/${step.id}`;

  return (
    <>
      <div class="bar docs-bar">
        <button
          type="button"
          class="button quiet"
          aria-expanded={showsContents}
          onClick={() => setContentsAt(showsContents ? undefined : step)}
        >
          Contents
          <Icon name="down" />
        </button>
        <Solved lessons={tutorial.lessons} />
      </div>
      {showsContents && <Contents lessons={tutorial.lessons} current={step} close={() => setContentsAt(undefined)} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <article class="docs-page prose" key={step.id} hidden={showsContents} tabIndex={0}>
        <p class="lesson-place">
          Lesson {tutorial.lessons.indexOf(lesson) + 1} of {tutorial.lessons.length}
          {step !== lesson.steps[0] && ` · ${lesson.title}`}
        </p>
        <h2>{step.title}</h2>
        <Prose html={step.html} />
        {step.exercise && isOpen && <ExerciseView id={step.id} exercise={step.exercise} />}
        {isOpen && isEdited.value && (
          <button type="button" class="button quiet reset" onClick={() => edit(currentDocument.value.original)}>
            Reset code
          </button>
        )}
      </article>
      <div class="bar lesson-steps">
        <button type="button" class="button" title="Alt+Page Up" disabled={!neighbour(-1)} onClick={() => move(-1)}>
          Previous
        </button>
        <span class="muted" aria-live="polite">
          Step {lesson.steps.indexOf(step) + 1} of {lesson.steps.length}
        </span>
        <button type="button" class="button" title="Alt+Page Down" disabled={!neighbour(1)} onClick={() => move(1)}>
          Next
        </button>
      </div>
    </>
  );
}

function tally(lessons: Lesson[]): { solved: number; total: number } {
  const exercises = lessons.flatMap(({ steps }) => steps).filter(({ exercise }) => exercise);
  return { solved: exercises.filter(({ id }) => progress.value.solved.includes(id)).length, total: exercises.length };
}

function Solved({ lessons }: { lessons: Lesson[] }) {
  const { solved, total } = tally(lessons);
  return (
    <div class="lesson-progress">
      {solved} of {total} solved
      <progress aria-label="Exercises solved" value={solved} max={total} />
    </div>
  );
}

function Contents({ lessons, current, close }: { lessons: Lesson[]; current: LessonStep; close(): void }) {
  const link = ({ id }: LessonStep, title: string, done: boolean) => (
    <a href={`#tutorial/${id}`} aria-current={id === current.id ? "step" : undefined} onClick={close}>
      {title}
      {done && <span class="solved">✓ solved</span>}
    </a>
  );
  return (
    <nav class="docs-page lesson-contents" aria-label="Contents">
      <ol>
        {lessons.map((lesson) => {
          const [first, ...later] = lesson.steps;
          const { solved, total } = tally([lesson]);
          return (
            <li key={lesson.title}>
              {first && link(first, lesson.title, solved === total)}
              {lesson.steps.includes(current) && (
                <ul>
                  {later.map((step) => (
                    <li key={step.id}>{link(step, step.title, progress.value.solved.includes(step.id))}</li>
                  ))}
                </ul>
              )}
            </li>
          );
        })}
      </ol>
    </nav>
  );
}
