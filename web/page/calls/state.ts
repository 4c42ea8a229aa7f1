/** Keeps the fetched tree in step with the machine, and carries out what the visitor asks of it. */

import { computed } from "@preact/signals";
import type { Answer, CallQuery } from "../../module/recording.ts";
import { gather, recordingVersion } from "../debug/gather.ts";
import { seek } from "../debug/moves.ts";
import { machineLifetime } from "../state/lifetime.ts";
import { moment, paused } from "../state/moment.ts";
import { generation, reportFailure } from "../state/session.ts";
import {
  type Ask,
  countLater,
  fetchBranch,
  fetchGrowth,
  fetchLater,
  fetchTree,
  openCall,
  type Row,
  revealPath,
  rowsOf,
  type Tree,
  withFold,
} from "./tree.ts";

/** How many of the calls in progress are shown when the tree has to jump to them. */
const pathLength = 10;

/** The tree, with the `recordingVersion`, the `history` and the timeline's last step that it was fetched for. */
const fetched = machineLifetime.state<{ tree: Tree; version?: string; history: string; last: number } | undefined>(
  undefined,
);
/** Stays the same while a run only grows, and for that long the ids of its calls hold. */
const history = computed(() => `${generation.value} ${moment.value?.first} ${moment.value?.futuresDropped}`);

export const tree = computed(() => fetched.value?.tree);
export const rows = computed(() => (tree.value ? rowsOf(tree.value) : []));
/** From 0 to 1 while the tree waits for a long replay. */
export const progress = machineLifetime.state<number | undefined>(undefined);
/** The key of the row that the keyboard is on. */
export const chosenKey = machineLifetime.state<string | undefined>(undefined);

/** A call that the library makes may begin or end at a step that does not show. The machine then stops short of it. */
const lastSeek = machineLifetime.state<{ wanted: number; reached?: number } | undefined>(undefined);

/** The step that the tree shows. It is infinite when the program is over. */
export const shownStep = computed(() => {
  const { state, step = 0, last = 0 } = moment.value ?? {};
  // Until the tree has caught up with a run that has gone on, its open calls must not look as if they were stopped.
  const known = fetched.value?.last ?? last;
  if (known < last && step > known) return known;
  if (state === "ended") return Infinity;
  return lastSeek.value?.reached === step ? lastSeek.value.wanted : step;
});

export async function goTo(step: number): Promise<void> {
  const wanted = Math.min(step, moment.peek()?.last ?? 0);
  const sameMachine = machineLifetime.watch();
  await seek(wanted);
  const reached = moment.peek()?.step;
  if (sameMachine()) lastSeek.value = { wanted, reached };
}

/** Ends a change whose answer is no longer wanted, or no longer true. */
class Dropped extends Error {}

function valueIn<Value>(answer: Answer<Value> | undefined): Value {
  if (answer?.value === undefined) throw new Dropped();
  return answer.value;
}

let queue = Promise.resolve();
let queued = 0;
let tabIsOpen = false;

/** Changes take turns, so that each starts from the result of the last. The tree is brought up to date first. */
function change(make: (ask: Ask, tree: Tree) => Promise<Tree> | Tree, isWanted = () => true, quiet = false): void {
  const sameMachine = machineLifetime.watch();
  const wanted = () => tabIsOpen && sameMachine() && isWanted();
  const onProgress = (answer: Answer<unknown>) => {
    if (!quiet) progress.value = answer.progress;
  };
  const ask = async (query: CallQuery) => valueIn(await gather("calls", [query], { wanted, onProgress }));

  async function carryOut(): Promise<void> {
    const stamp = { version: recordingVersion.peek(), history: history.peek(), last: moment.peek()?.last ?? 0 };
    const old = fetched.peek();
    if (!wanted()) return;
    let tree = old?.history === stamp.history ? old.tree : undefined;
    if (!tree) tree = await fetchTree(ask);
    else if (old?.version !== stamp.version) tree = await fetchGrowth(ask, tree);
    fetched.value = { ...stamp, tree };
    tree = await make(ask, tree);
    if (sameMachine()) fetched.value = { ...stamp, tree };
  }

  queued++;
  queue = queue
    .then(carryOut)
    .catch((error) => error instanceof Dropped || reportFailure(error))
    .then(() => {
      progress.value = undefined;
      queued--;
      if (queued === 0 && !quiet) countGaps();
    });
}

/** Counts the children that are left out. That can be slow, so it gives way to any other change. */
function countGaps(): void {
  async function countAll(ask: Ask, old: Tree): Promise<Tree> {
    let tree = old;
    for (const { kind, call, count } of rowsOf(old)) {
      if (kind === "later" && count === undefined) tree = await countLater(ask, tree, call.id);
    }
    return tree;
  }
  change(countAll, () => queued === 1, true);
}

/** Nothing is fetched for a tab that is out of view. Gives the function to call when it closes. */
export function noteTabOpen(): () => void {
  tabIsOpen = true;
  return () => {
    tabIsOpen = false;
  };
}

/** Fetches what has changed, and opens the way to the call in progress. */
export function followMachine(): void {
  change((_, tree) => tree);
  if (!paused.peek()) return;
  const step = moment.peek()?.step ?? 0;
  const wanted = () => tabIsOpen && moment.peek()?.step === step;
  change(async (ask, tree) => {
    if (tree.small && tree.folded.size === 0) return tree;
    return revealPath(ask, tree, valueIn(await gather("callPath", [pathLength], { wanted })), step);
  }, wanted);
}

export function toggle(row: Row): void {
  change((ask, tree) => (row.open ? withFold(tree, row.call.id, true) : openCall(ask, tree, row)));
}

export function showWholeRun(): void {
  change(fetchTree);
}

/** Goes to the start of a call, or shows the calls that a gap stands for. */
export async function activate({ kind, call }: Row): Promise<void> {
  if (kind === "call") await goTo(call.start);
  else if (kind === "earlier") change((ask, tree) => fetchBranch(ask, tree, call.id));
  else if (kind === "later") change((ask, tree) => fetchLater(ask, tree, call.id));
  else {
    // The machine can name the callers only of the call that it is in.
    await goTo(call.start);
    showWholeRun();
    followMachine();
  }
}
