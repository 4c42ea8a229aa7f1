/** Says where the machine is on its timeline, without promising that the timeline's end is the program's. */

import { computed, effect } from "@preact/signals";
import { machineLifetime } from "../state/lifetime.ts";
import { moment } from "../state/moment.ts";
import { formatCount } from "../ui/format.ts";

const endedAt = machineLifetime.state<number | undefined>(undefined);

effect(() => {
  if (moment.value?.state === "ended") endedAt.value = moment.value.last;
});

/** Whether the program has ended at the timeline's last step. It stays true while the machine visits the past. */
export const hasEnded = computed(() => endedAt.value !== undefined && endedAt.value === moment.value?.last);

export function describePosition(step: number): string {
  const last = moment.value?.last ?? 0;
  const position = `Step ${formatCount(step)}`;
  if (hasEnded.value) return `${position} of ${formatCount(last)}`;
  return step < last ? `${position} of ${formatCount(last)} so far` : position;
}
