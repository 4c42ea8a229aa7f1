/** Asks questions about the recorded run. Each is answered by a replay, in slices between which the worker is free. */

import { computed } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { Answer, Questions } from "../../module/recording.ts";
import { machineLifetime } from "../state/lifetime.ts";
import { moment } from "../state/moment.ts";
import { generation, lisp, reportFailure } from "../state/session.ts";

type Question = keyof Questions;
type AnswerTo<Name extends Question> = ReturnType<Questions[Name]>;

/** Changes whenever an answer may have become untrue. Undefined while there are no steps, or more are being added. */
export const recordingVersion = computed(() => {
  const { state, step = 0, first = 0, last = 0, futuresDropped } = moment.value ?? {};
  const growing = state === "running" && step === last;
  const empty = state !== "paused" && last === first;
  return growing || empty ? undefined : `${generation.value} ${first} ${last} ${futuresDropped}`;
});

/** The machine remembers one question of each name, so two of the same name take turns. */
const turns = new Map<Question, Promise<unknown>>();

interface Interest<Name extends Question> {
  /** The question is dropped once this gives false. */
  wanted?(): boolean;
  onProgress?(answer: AnswerTo<Name>): void;
}

/** Gives the complete answer, or undefined if it is no longer wanted or the recording has changed. */
export function gather<Name extends Question>(
  name: Name,
  args: Parameters<Questions[Name]>,
  { wanted = () => true, onProgress }: Interest<Name> = {},
): Promise<AnswerTo<Name> | undefined> {
  const ask = lisp.internal.recording[name] as (...args: unknown[]) => Promise<Answer<unknown>>;
  const [version, sameMachine] = [recordingVersion.peek(), machineLifetime.watch()];
  const isCurrent = () => version !== undefined && version === recordingVersion.peek() && sameMachine() && wanted();

  async function askUntilDone(): Promise<AnswerTo<Name> | undefined> {
    while (isCurrent()) {
      const answer = (await ask(...args)) as AnswerTo<Name>;
      if (!isCurrent()) break;
      if (answer.done) return answer;
      onProgress?.(answer);
    }
    return undefined;
  }

  const turn = (turns.get(name) ?? Promise.resolve()).then(askUntilDone).catch((error) => {
    reportFailure(error);
    return undefined;
  });
  turns.set(name, turn);
  return turn;
}

/**
 * Asks for as long as the component is shown, and again when the recording, the arguments or `inputs` change.
 * Until a new answer has a value, the old value stays, with `done` false, so that a view does not flicker.
 */
export function useGathered<Name extends Question>(
  name: Name,
  args: Parameters<Questions[Name]>,
  inputs: unknown[] = [],
): AnswerTo<Name> | undefined {
  const machine = generation.value;
  const [latest, setLatest] = useState<{ machine: number; answer: AnswerTo<Name> }>();
  useEffect(() => {
    let wanted = true;
    const show = (answer: AnswerTo<Name> | undefined) =>
      answer &&
      setLatest((old) => {
        const keepsOld = !answer.done && answer.value === undefined && old?.machine === machine;
        return { machine, answer: keepsOld ? { ...answer, value: old.answer.value } : answer };
      });
    gather(name, args, { wanted: () => wanted, onProgress: show }).then(show);
    return () => {
      wanted = false;
    };
  }, [recordingVersion.value, JSON.stringify(args), ...inputs]);
  return latest?.machine === machine ? latest.answer : undefined;
}
