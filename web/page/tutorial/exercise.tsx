import { useEffect, useRef } from "preact/hooks";
import { messageOf } from "../machine/protocol.ts";
import { Prose } from "../reference/prose.tsx";
import { checkDiagnostics, rootCause } from "../state/advice.ts";
import { textLifetime } from "../state/lifetime.ts";
import { edit, mainFile, program } from "../state/workspace.ts";
import { check } from "./check.ts";
import type { Case, Exercise } from "./data.ts";
import { progress, recordProgress } from "./progress.ts";
import { ReportView } from "./report.tsx";
import { passed, type Report } from "./tutor.ts";

type CheckOutcome = { checking: true } | Report | { failure: string };

/** A verdict is about one text, so an edit removes it. */
const latestReport = textLifetime.state<CheckOutcome | undefined>(undefined);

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
      const checked = await check(program.peek(), mainFile.peek(), exercise);
      if (checked.verdicts.every(passed)) recordProgress({ solved: [id] });
      if (!sameText()) return;
      latestReport.value = checked;
      checkDiagnostics.value = checked.notes.flatMap((note) =>
        "diagnostic" in note ? rootCause(note.diagnostic) : [],
      );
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
        {report && <Outcome outcome={report} cases={exercise.cases} />}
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

function Outcome({ outcome, cases }: { outcome: CheckOutcome; cases: Case[] }) {
  if ("checking" in outcome) return <p class="verdicts">Checking…</p>;
  if ("verdicts" in outcome) return <ReportView report={outcome} cases={cases} />;
  return <p class="verdicts wrong">The check could not run ({outcome.failure}). Try again.</p>;
}
