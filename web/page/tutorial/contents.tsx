/** The tutorial's contents: its parts, their lessons, and how far the reader has come in each. */

import { Fragment } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { plural } from "../ui/format.ts";
import type { Lesson, LessonStep } from "./data.ts";
import { countExercises, isSolved } from "./progress.ts";

interface ContentsProps {
  lessons: Lesson[];
  current: LessonStep;
  close(): void;
}

export function Contents({ lessons, current, close }: ContentsProps) {
  const { solved, total } = countExercises(lessons);
  const parts = [...new Set(lessons.map(({ part }) => part))];
  const nav = useRef<HTMLElement>(null);
  useLayoutEffect(() => nav.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }), []);

  return (
    <nav class="docs-page lesson-contents" aria-label="Contents" ref={nav}>
      <p class="muted">
        You have solved {solved} of {plural(total, "exercise")}.
      </p>
      {parts.map((part) => (
        <Fragment key={part}>
          {part && <h3>{part}</h3>}
          <ol start={lessons.findIndex((lesson) => lesson.part === part) + 1}>
            {lessons
              .filter((lesson) => lesson.part === part)
              .map((lesson) => (
                <LessonItem key={lesson.title} lesson={lesson} current={current} close={close} />
              ))}
          </ol>
        </Fragment>
      ))}
    </nav>
  );
}

/** Only the open lesson lists its steps. */
function LessonItem({ lesson, current, close }: { lesson: Lesson } & Omit<ContentsProps, "lessons">) {
  const [first, ...later] = lesson.steps;
  const link = (step: LessonStep, title: string, status: string) => (
    <a href={`#tutorial/${step.id}`} aria-current={step === current ? "step" : undefined} onClick={close}>
      {title}
      {status && <span class="solved">{status}</span>}
    </a>
  );
  return (
    <li>
      {first && link(first, lesson.title, statusOf(lesson))}
      {lesson.steps.includes(current) && (
        <ul>
          {later.map((step) => (
            <li key={step.id}>{link(step, step.title, isSolved(step) ? "✓ solved" : "")}</li>
          ))}
        </ul>
      )}
    </li>
  );
}

function statusOf(lesson: Lesson): string {
  const { solved, total } = countExercises([lesson]);
  if (solved === total) return "✓ done";
  return solved === 0 ? "" : `${plural(total - solved, "exercise")} left`;
}
