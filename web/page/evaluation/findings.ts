/** What the last Run has shown of the file in the editor, as far as edits have left that true. */

import { computed, effect, untracked } from "@preact/signals";
import type { FormValue } from "../../module/recording.ts";
import type { Place } from "../../module/types.ts";
import { gather, recordingVersion } from "../debug/gather.ts";
import { hasEnded } from "../debug/timeline.ts";
import { canonical, operandsBeforeBody } from "../dialects/lexer.ts";
import { advice } from "../state/advice.ts";
import { machineLifetime } from "../state/lifetime.ts";
import { moment, paused } from "../state/moment.ts";
import { generation } from "../state/session.ts";
import { givenFiles } from "../state/sources.ts";
import { mainFile, shownFile, shownText, syntax, textOf } from "../state/workspace.ts";
import { showsValues } from "./switch.tsx";
import { unchangedPart } from "./unchanged.ts";

/** Finding the code that never ran takes a look at every step. A longer run is not worth that unasked. */
const mostStepsCounted = 50_000_000;

/** An answer, and what it is an answer about. */
interface Found<Value> {
  about: string;
  value: Value;
}

const foundForms = machineLifetime.state<Found<FormValue[]> | undefined>(undefined);
const foundNeverRan = machineLifetime.state<Found<Place[]> | undefined>(undefined);

/** REPL entries add steps to the timeline, but only an edit in the past can change the values of the Run's forms. */
const run = computed(() => `${generation.value} ${moment.value?.futuresDropped}`);
const coverage = computed(() => `${recordingVersion.value} ${shownFile.value}`);
const canAsk = computed(() => showsValues.value && hasEnded.value && recordingVersion.value !== undefined);
const isInPast = computed(() => paused.value || (moment.value?.step ?? 0) < (moment.value?.last ?? 0));
const isShort = computed(() => (moment.value?.last ?? 0) <= mostStepsCounted);

/** Empty unless the main file has been run as a whole. */
const forms = computed(() => (foundForms.value?.about === run.value ? foundForms.value.value : []));

effect(() => {
  const about = run.value;
  if (!canAsk.value || foundForms.value?.about === about) return;
  recordingVersion.value; // A question is dropped when the recording changes, so it has to be asked again.
  untracked(() => gather("formValues", [mainFile.peek()], { wanted: () => canAsk.peek() })).then((answer) => {
    if (answer?.value) foundForms.value = { about, value: answer.value };
  });
});

effect(() => {
  const [about, file] = [coverage.value, shownFile.value];
  if (!canAsk.value || !isShort.value || forms.value.length === 0 || foundNeverRan.value?.about === about) return;
  const wanted = () => canAsk.peek() && coverage.peek() === about;
  untracked(() => gather("neverRan", [file], { wanted })).then((answer) => {
    if (answer?.value) foundNeverRan.value = { about, value: answer.value };
  });
});

/** The part of the shown file that is as it ran. Undefined if there is nothing to show. */
export const asItRan = computed(() => {
  const { [shownFile.value]: given, ...others } = givenFiles.value;
  if (!showsValues.value || forms.value.length === 0 || given === undefined) return undefined;
  if (Object.entries(others).some(([file, text]) => textOf(file) !== text)) return undefined;
  return unchangedPart(syntax.value, given, shownText.value);
});

/** Beside a function's definition, the definition's own value would read as the function's. */
function definesFunction({ place, value }: FormValue): boolean {
  const start = givenFiles.value[place.file]?.slice(place.from, place.from + 40) ?? "";
  const head = canonical(syntax.value, start.match(/^\(\s*(\S+)/)?.[1] ?? "");
  const takesParameters = (operandsBeforeBody(syntax.value, head) ?? 0) >= 2;
  return syntax.value.definers.includes(head) && (takesParameters || /^(function|macro)$/.test(value?.type ?? ""));
}

/** Each word of a line such as `x = 5` is a form to the machine, but their values would only be clutter. */
function isPartOfSlip(at: number, length: number): boolean {
  return advice.value.some(({ from, to }) => from <= at && at + length <= to && to - from > length);
}

/**
 * Each value, with the offset at which its form begins. An edit can change the value of its own form and of those
 * after it. While the program is paused, the only value in the editor is the step's.
 */
export const formValues = computed(() => {
  const unchanged = shownFile.value === mainFile.value && !isInPast.value ? asItRan.value : undefined;
  return forms.value.flatMap((form) => {
    const { place, value } = form;
    const at = unchanged?.forward(place.to, "to") && unchanged.forward(place.from, "from");
    return value && at !== undefined && !definesFunction(form) && !isPartOfSlip(at, place.to - place.from)
      ? [{ at, value }]
      : [];
  });
});

/** Any edit can make other code run. */
export const neverRan = computed(() => {
  const [unchanged, found] = [asItRan.value, foundNeverRan.value];
  if (!unchanged?.whole || found?.about !== coverage.value) return [];
  return found.value.flatMap((place) => {
    const [from, to] = [unchanged.forward(place.from, "from"), unchanged.forward(place.to, "to")];
    return from !== undefined && to !== undefined ? [{ from, to }] : [];
  });
});
