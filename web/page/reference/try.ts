/** Runs the examples of the documentation. A link may run one, because it can name only the site's own code. */

import { effect, untracked } from "@preact/signals";
import { optionsFor } from "../formats/settings.ts";
import { frontPane, startWithTab } from "../state/layout.ts";
import { machineLifetime } from "../state/lifetime.ts";
import { submit } from "../state/repl.ts";
import { changeMachine, evaluate, lisp, outcome, performAfresh, wantsInput, watchStop } from "../state/session.ts";
import { append } from "../state/transcript.ts";
import { loadDocs } from "./data.ts";

/** A piece of code, with the results that the documentation shows for it. */
export interface Step {
  code: string;
  value?: string;
  output?: string;
  error?: string;
  input?: string;
}

export interface DocsExample {
  dialect: string;
  settings: Record<string, string>;
  tab: string;
  code: string;
  steps: Step[];
  /** It runs as a whole, not step by step. */
  program: boolean;
  /** The name of the entry that it belongs to, if any. */
  entry: string;
}

export async function loadExample(id: string): Promise<DocsExample | undefined> {
  const examples = await loadDocs<Record<string, DocsExample>>("examples");
  return Object.hasOwn(examples, id) ? examples[id] : undefined;
}

/** Plays the example in the console of a fresh machine, and leaves the editor alone. */
export async function playExample(example: DocsExample): Promise<void> {
  if (example.tab) startWithTab(example.tab);
  frontPane.value = "code";
  const name = "example";
  const started = performAfresh(async () => {
    // Both calls are sent before either is awaited, so that a Stop cannot fall between them.
    const reset = changeMachine(lisp.reset(optionsFor(example.settings, example.dialect)));
    const [, result] = await Promise.all([reset, example.program ? lisp.run(example.code, { name }) : lisp.eval("")]);
    return result;
  });
  const wasStopped = watchStop();
  const stopAnswering = answerWith(example.steps.map(({ input = "" }) => input).join(""));
  await started;
  for (const { code } of example.program ? [] : example.steps) {
    // The visitor may have pressed Stop or Run, or have started another example.
    if (wasStopped() || outcome.peek()?.ended !== "finished") break;
    append([{ kind: "entry", text: `> ${code.replaceAll("\n", "\n  ")}` }]);
    await evaluate(code, { name });
  }
  stopAnswering();
}

/** Types an example's input at the prompt, a line each time that it asks, and then ends the input. */
function answerWith(input: string): () => void {
  const lines = input.split("\n").slice(0, -1);
  const sameMachine = machineLifetime.watch();
  return effect(() => {
    if (input && wantsInput.value && sameMachine()) untracked(() => submit(lines.shift() ?? null));
  });
}
