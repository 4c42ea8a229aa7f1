import { useEffect, useRef } from "preact/hooks";
import { messageOf } from "../machine/protocol.ts";
import { Prose } from "../reference/prose.tsx";
import { textLifetime } from "../state/lifetime.ts";
import { edit, program } from "../state/workspace.ts";
import { check, type Verdict } from "./check.ts";
import type { Exercise } from "./data.ts";
import { progress, recordProgress } from "./progress.ts";

const maxShown = 400;

type Report = { checking: true } | { verdicts: Verdict[] } | { failure: string };

/** A verdict is about one text, so an edit removes it. */
const latestReport = textLifetime.state<Report | undefined>(undefined);

export function ExerciseView({ id, exercise }: { id: string; exercise: Exercise }) {
  const report = latestReport.value;
  const results = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (report) results.current?.scrollIntoView({ block: "nearest" });
  }, [report]);

  async function runCheck(): Promise<void> {
    if (report && "checking" in report) return;
    const sameText = textLifetime.watch();
    latestReport.value = { checking: true };
    try {
      const verdicts = await check(program.peek(), exercise.cases);
      if (verdicts.every(passed)) recordProgress({ solved: [id] });
      if (sameText()) latestReport.value = { verdicts };
    } catch (error) {
      if (sameText()) latestReport.value = { failure: messageOf(error) };
    }
  }

  return (
    <>
      <p class="exercise-actions">
        <button type="button" class="button primary" onClick={runCheck}>
          Check
        </button>
        {progress.value.solved.includes(id) && <span class="solved">✓ Solved</span>}
      </p>
      <div ref={results} role="status" aria-label="Result of the check">
        {report && <ReportView report={report} total={exercise.cases.length} />}
      </div>
      <details>
        <summary>Hint</summary>
        <Prose html={exercise.hint} />
      </details>
      <details>
        <summary>Solution</summary>
        <Prose html={exercise.answer} />
        <button type="button" class="button" onClick={() => edit({ source: exercise.solution })}>
          Put it in the editor
        </button>
      </details>
    </>
  );
}

function passed({ got }: Verdict): boolean {
  return got === undefined;
}

function shortened(text: string): string {
  return text.length > maxShown ? `${text.slice(0, maxShown)}…` : text;
}

function ReportView({ report, total }: { report: Report; total: number }) {
  if ("checking" in report) return <p class="verdicts">Checking…</p>;
  if ("failure" in report) return <p class="verdicts wrong">The check could not run ({report.failure}). Try again.</p>;
  const right = report.verdicts.filter(passed).length;
  const count = total === 1 ? "" : ` ${right} of ${total} cases pass.`;
  return (
    <div class={right === total ? "verdicts right" : "verdicts wrong"}>
      <strong>{(right === total ? "Correct!" : "Not yet.") + count}</strong>
      <ul>
        {report.verdicts.map(({ trial, expected, got }, index) => (
          <li key={index} data-passed={got === undefined}>
            <samp>{trial}</samp>
            <span>
              {got === undefined ? "gave " : "expected "}
              <samp>{expected}</samp>
            </span>
            {got !== undefined && (
              <span>
                but got <samp>{shortened(got)}</samp>
              </span>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
