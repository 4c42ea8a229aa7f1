/**
 * The part of a run's tree of calls that the page has fetched, and the ways to fetch more of it.
 * A run may have millions of calls, so only the children of the calls that have been opened are here.
 * Each function gives a new tree and leaves the old one as it was.
 */

import type { Call, CallPath, CallQuery, CallTree } from "../../module/recording.ts";

/** A run with no more calls than this is fetched whole. */
const mostInSmallRun = 64;
/** A large run first shows as many levels as have this many calls between them. */
const mostAtFirst = 16;
/** How many children of a call are fetched at a time. */
const pageSize = 50;
/** Opening a call opens a chain of only children too, down to this many levels. */
const chainLength = 10;
/** Below this level the rows would be indented out of view, so the tree gets a new root. */
const deepestLevel = 20;

export type Ask = (query: CallQuery) => Promise<CallTree>;

/** Consecutive children of one call. */
export interface Branch {
  calls: Call[];
  /** The id of the first, if earlier children are left out. */
  from?: number;
  /** Whether later children are left out, and their number once they have been counted. */
  more: boolean;
  remaining?: number;
}

export interface Tree {
  /** The whole run, which has id 0, or a call deep inside it. */
  root: Call;
  /** How many calls wait for the root, if that is known. */
  callers?: number;
  /** Whether every call of the run is here. */
  small: boolean;
  /** By the id of the parent. */
  branches: ReadonlyMap<number, Branch>;
  /** The calls whose branches the visitor has folded away. */
  folded: ReadonlySet<number>;
}

/** What is drawn: a call, or a gap that stands for the calls around `call` that are left out. */
export interface Row {
  kind: "call" | "callers" | "earlier" | "later";
  key: string;
  call: Call;
  level: number;
  parent?: Row;
  /** Undefined if there is nothing to open. */
  open?: boolean;
  /** How many calls a gap stands for, if that is known. */
  count?: number;
}

export function keyOf({ id }: { id: number }): string {
  return `call-${id}`;
}

/** Lists what is not folded away, each call before its children. */
export function rowsOf({ root, callers, branches, folded }: Tree): Row[] {
  const rows: Row[] = [];

  function addGap(kind: Row["kind"], call: Call, parent?: Row, count?: number): void {
    rows.push({ kind, key: `${kind}-${call.id}`, call, level: parent ? parent.level + 1 : 0, parent, count });
  }

  function addCall(call: Call, parent?: Row): void {
    const open = call.children > 0 || call.more ? branches.has(call.id) && !folded.has(call.id) : undefined;
    const row: Row = { kind: "call", key: keyOf(call), call, level: parent ? parent.level + 1 : 0, parent, open };
    rows.push(row);
    if (open) addChildren(call, row);
  }

  function addChildren(call: Call, row?: Row): void {
    const branch = branches.get(call.id);
    if (branch?.from) addGap("earlier", call, row);
    for (const child of branch?.calls ?? []) addCall(child, row);
    if (branch?.more) addGap("later", call, row, branch.remaining);
  }

  if (root.id === 0) {
    addChildren(root);
  } else {
    addGap("callers", root, undefined, callers);
    addCall(root);
  }
  return rows;
}

/** The innermost of the rows' calls that is in progress at a step. */
export function rowAt(rows: Row[], step: number): Row | undefined {
  return rows.findLast(({ kind, call }) => kind === "call" && call.id <= step && step < call.end);
}

/** Adds the branches of an answer's first `depth` levels. */
function withAnswer(tree: Tree, { calls }: CallTree, depth: number): Tree {
  const branches = new Map(tree.branches);
  const latestAtLevel: Branch[] = [];
  for (const call of calls.filter(({ level }) => level <= depth)) {
    latestAtLevel[call.level - 1]?.calls.push(call);
    if (call.level === depth || call.children === 0) continue;
    const branch = { calls: [], more: call.more };
    latestAtLevel[call.level] = branch;
    branches.set(call.id, branch);
  }
  return { ...tree, branches };
}

function withBranch(tree: Tree, id: number, branch: Branch): Tree {
  return { ...tree, branches: new Map(tree.branches).set(id, branch) };
}

export function withFold(tree: Tree, id: number, fold: boolean): Tree {
  const folded = new Set(tree.folded);
  if (fold) folded.add(id);
  else folded.delete(id);
  return { ...tree, folded };
}

function treeOf(root: Call): Tree {
  return { root, small: false, branches: new Map(), folded: new Set() };
}

/** How many of an answer's first calls have exactly one child. */
function lengthOfChain({ calls }: CallTree): number {
  return calls.findIndex(({ children, more }) => children !== 1 || more);
}

/** Fetches a small run whole, and the first levels of a large one. */
export async function fetchTree(ask: Ask): Promise<Tree> {
  const first = await ask({ depth: mostInSmallRun, width: mostInSmallRun, limit: mostInSmallRun });
  const tree = treeOf(first.calls[0] as Call);
  if (!first.calls.some(({ more }) => more)) return { ...withAnswer(tree, first, mostInSmallRun), small: true };
  if (lengthOfChain(first) >= chainLength) return withAnswer(tree, first, chainLength);
  for (const depth of [4, 2]) {
    // Each question replays the whole run, so none is asked that the first answer rules out.
    if (first.calls.filter(({ level }) => level > 0 && level <= depth).length > mostAtFirst) continue;
    const answer = await ask({ depth, width: pageSize, limit: mostAtFirst });
    if (!answer.cut) return withAnswer(tree, answer, depth);
  }
  return fetchBranch(ask, tree, 0);
}

/** Replaces a call's branch by the one that begins with its first child, or with the child `from`. */
export async function fetchBranch(ask: Ask, tree: Tree, id: number, from?: number, width = pageSize): Promise<Tree> {
  const [parent, ...calls] = (await ask({ root: id, from, width, limit: width })).calls;
  if (!parent) return tree;
  const root = id === tree.root.id ? parent : tree.root;
  return { ...withBranch(tree, id, { calls, from, more: parent.more }), root };
}

/** Brings a tree up to date after the run has gone on. The calls that had ended cannot have changed. */
export async function fetchGrowth(ask: Ask, old: Tree): Promise<Tree> {
  if (old.small) return { ...(await fetchTree(ask)), folded: old.folded };
  let tree = old;
  const growing = [old.root];
  for (const call of growing) {
    const branch = old.branches.get(call.id);
    if (!branch) continue;
    tree = await fetchBranch(ask, tree, call.id, branch.from, Math.max(pageSize, branch.calls.length));
    growing.push(...branch.calls.filter(({ outcome }) => outcome === "unfinished"));
  }
  return tree;
}

export async function openCall(ask: Ask, old: Tree, { call, level }: Row): Promise<Tree> {
  if (old.branches.has(call.id)) return withFold(old, call.id, false);
  const tree = await fetchBranch(ask, level < deepestLevel ? old : treeOf(call), call.id);
  if (tree.branches.get(call.id)?.calls.length !== 1) return tree;
  const chain = await ask({ root: call.id, depth: chainLength, width: 1 });
  return withAnswer(tree, chain, lengthOfChain(chain));
}

/** Adds the next page to a call's children. */
export async function fetchLater(ask: Ask, tree: Tree, id: number): Promise<Tree> {
  const branch = tree.branches.get(id);
  if (!branch?.more) return tree;
  const [parent, ...calls] = (await ask({ root: id, from: branch.calls.at(-1)?.id, skip: 1, width: pageSize })).calls;
  const remaining = branch.remaining && branch.remaining - calls.length;
  return withBranch(tree, id, { ...branch, calls: [...branch.calls, ...calls], more: !!parent?.more, remaining });
}

/** Counts the children that come after a call's branch. A million take a few seconds. */
export async function countLater(ask: Ask, tree: Tree, id: number): Promise<Tree> {
  const branch = tree.branches.get(id) as Branch;
  const [parent] = (await ask({ root: id, from: branch.calls.at(-1)?.id, width: 1, countAll: true })).calls;
  return withBranch(tree, id, { ...branch, remaining: (parent?.children ?? 1) - 1 });
}

/** Opens the way to the innermost call of `path`, which has the calls that are in progress at `step`. */
export async function revealPath(ask: Ask, old: Tree, path: CallPath, step: number): Promise<Tree> {
  const ids = path.calls.map(({ id }) => id);
  const rowOf = (tree: Tree, id?: number) => rowsOf(tree).find(({ kind, call }) => kind === "call" && call.id === id);
  if (ids.length === 0 || rowOf(old, ids.at(-1))) return old;

  // The path lacks the callers that a tail call has replaced. Opening the nearest row shows those that are close by.
  const nearest = rowAt(rowsOf(old), step);
  let tree = nearest?.open === false ? await openCall(ask, old, nearest) : old;

  const shown = ids.findLastIndex((id) => rowOf(tree, id));
  let way = ids.slice(Math.max(0, shown));
  const tooDeep = way.length > 1 && (rowOf(tree, way[0])?.level ?? 0) + way.length > deepestLevel;
  if (shown < 0 || tooDeep) {
    const callers = path.depth - ids.length;
    way = callers === 0 ? [0, ...ids] : ids;
    if (way[0] !== tree.root.id) {
      const [root] = (await ask({ root: way[0], width: 1 })).calls;
      if (!root) return old;
      tree = { ...treeOf(root), callers };
    }
  }
  for (const [index, child] of way.slice(1).entries()) {
    const parent = way[index] as number;
    if (!tree.branches.has(parent)) tree = await fetchBranch(ask, tree, parent);
    const isThere = tree.branches.get(parent)?.calls.some(({ id }) => id === child);
    if (!isThere) tree = await fetchBranch(ask, tree, parent, child);
    tree = withFold(tree, parent, false);
  }
  return tree;
}
