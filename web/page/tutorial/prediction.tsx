/** A step's question about what its program will do. The reader chooses an answer, and the program then runs. */

import "./prediction.css";
import { useEffect, useRef } from "preact/hooks";
import { Prose } from "../reference/prose.tsx";
import { playExample } from "../reference/try.ts";
import { documentLifetime } from "../state/lifetime.ts";
import { run } from "../state/session.ts";
import { currentDocument, isEdited } from "../state/workspace.ts";
import type { Choice, Prediction } from "./data.ts";

const chosen = documentLifetime.state<Choice | undefined>(undefined);

function choose(choice: Choice): void {
  // After the first answer, the other choices only show their explanations.
  if (!chosen.peek()) runOriginal();
  chosen.value = choice;
}

/** The question is about the step's own program. If the reader has edited that, it runs in the console instead. */
function runOriginal(): void {
  const { dialect, settings, source: code } = currentDocument.peek().original;
  if (!isEdited.peek()) run();
  else playExample({ dialect, settings, code, steps: [{ code: code.trimEnd() }], program: false, tab: "", entry: "" });
}

export function PredictionView({ question, choices, after }: Prediction) {
  const answer = chosen.value;
  const result = useRef<HTMLDivElement>(null);
  const followUp = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Where both do not fit, the explanation stays in view.
    if (answer) for (const part of [followUp, result]) part.current?.scrollIntoView({ block: "nearest" });
  }, [answer]);

  return (
    <>
      <fieldset class="prediction" aria-label="Prediction">
        <Prose html={question} />
        {!answer && isEdited.value && <p class="muted">The question is about the code as it was before your edits.</p>}
        <div class="choices">
          {choices.map((choice) => (
            <button
              key={choice.label}
              type="button"
              class="button"
              aria-pressed={choice === answer}
              data-right={answer && choice.isRight}
              onClick={() => choose(choice)}
            >
              {choice.isCode ? <code>{choice.label}</code> : choice.label}
            </button>
          ))}
        </div>
        <div ref={result} role="status" aria-label="Result of the prediction">
          {answer && (
            <Prose html={`<p><strong>${answer.isRight ? "Right." : "Not quite."}</strong>${answer.explanation}</p>`} />
          )}
        </div>
      </fieldset>
      <div ref={followUp} class="follow-up">
        {answer && <Prose html={after} />}
      </div>
    </>
  );
}
