import "./report.css";
import { Diagnosis } from "../console/diagnostic.tsx";
import { Prose } from "../reference/prose.tsx";
import type { Case } from "./data.ts";
import { debugCase } from "./debug-case.ts";
import { type Note, passed, type Report, type Verdict } from "./tutor.ts";

const maxShown = 400;

/** The result of Check: what to mend first, and then each case. */
export function ReportView({ report: { verdicts, notes }, cases }: { report: Report; cases: Case[] }) {
  const right = verdicts.filter(passed).length;
  const count = cases.length === 1 ? "" : ` ${right} of ${cases.length} cases pass.`;
  return (
    <div class={right === cases.length ? "verdicts right" : "verdicts wrong"}>
      <strong>{(right === cases.length ? "Correct!" : "Not yet.") + count}</strong>
      {notes.map((note, index) => (
        <div class="check-note" key={index}>
          <NoteView note={note} />
        </div>
      ))}
      <ul>
        {verdicts.map((verdict, index) => (
          <VerdictView key={index} verdict={verdict} trial={cases[index] as Case} />
        ))}
      </ul>
    </div>
  );
}

function NoteView({ note }: { note: Note }) {
  if ("html" in note) return <Prose html={note.html} />;
  return "remark" in note ? <p>{note.remark}</p> : <Diagnosis diagnostic={note.diagnostic} />;
}

function VerdictView({ verdict, trial }: { verdict: Verdict; trial: Case }) {
  const { expected, got, printed } = verdict;
  return (
    <li data-passed={got === undefined}>
      <Trial verdict={verdict} />
      <span>
        {got === undefined ? "gave " : "expected "}
        <samp>{expected}</samp>
      </span>
      {got !== undefined && (
        <>
          <span>
            but got <samp>{shortened(got)}</samp>
          </span>
          {printed.trim() !== "" && (
            <span>
              and printed <samp>{shortened(printed.trim())}</samp>
            </span>
          )}
          <button type="button" class="link" onClick={() => debugCase(trial, verdict.callsProgram)}>
            Debug this case
          </button>
        </>
      )}
    </li>
  );
}

/** Says what was tried. For a whole program, this begins a sentence that the results complete. */
function Trial({ verdict }: { verdict: Verdict }) {
  const { calls, input } = verdict;
  const given = input && (
    <>
      {" with the input "}
      <samp>{input}</samp>
    </>
  );
  if (calls)
    return (
      <span>
        <samp>{calls}</samp>
        {given}
      </span>
    );
  return passed(verdict) ? <span>Your program{given}</span> : <span>Check ran your program{given},</span>;
}

function shortened(text: string): string {
  return text.length > maxShown ? `${text.slice(0, maxShown)}…` : text;
}
