/** Breakpoints and watchpoints. They belong to the document in the editor. */

import { effect, signal } from "@preact/signals";
import type { Target } from "../../module/debug-types.ts";
import { type LinePoint, loadBreakpoints, saveBreakpoints } from "../state/breakpoint-storage.ts";
import { documentLifetime } from "../state/lifetime.ts";
import { generation, lisp, reportFailure } from "../state/session.ts";
import { hex } from "../ui/format.ts";

export const breakpoints = signal(loadBreakpoints());
export const watchpoints = documentLifetime.state<Target[]>([]);

export function nameOf(target: Target): string {
  if ("variable" in target) return target.variable;
  return "cell" in target ? `#${target.cell}` : `0x${hex(target.address, 4)}`;
}

function toggled<Item>(items: Item[], item: Item, same: (other: Item) => boolean): Item[] {
  return items.some(same) ? items.filter((other) => !same(other)) : [...items, item];
}

export function toggleBreakpoint({ file, line }: LinePoint): void {
  const same = (other: LinePoint) => other.file === file && other.line === line;
  breakpoints.value = toggled(breakpoints.peek(), { file, line }, same);
}

export function isWatched(target: Target): boolean {
  return watchpoints.value.some((other) => nameOf(other) === nameOf(target));
}

export function toggleWatchpoint(target: Target): void {
  watchpoints.value = toggled(watchpoints.peek(), target, (other) => nameOf(other) === nameOf(target));
}

documentLifetime.onEnd(() => {
  breakpoints.value = loadBreakpoints();
});

/** Loading may leave out breakpoints that belong to another tab's text, so an empty list is saved only after a change. */
let lastSaved = { points: 0, sameDocument: documentLifetime.watch() };

effect(() => {
  const points = breakpoints.value;
  if (points.length > 0 || (lastSaved.points > 0 && lastSaved.sameDocument())) saveBreakpoints(points);
  lastSaved = { points: points.length, sameDocument: documentLifetime.watch() };
});

/** Until there is a point, saying so would only load the interpreter early. */
let told = false;

effect(() => {
  generation.value; // A worker that replaces a dead one knows of none.
  told ||= breakpoints.value.length + watchpoints.value.length > 0;
  if (!told) return;
  lisp.debug.setBreakpoints(breakpoints.value).catch(reportFailure);
  lisp.debug.setWatchpoints(watchpoints.value).catch(reportFailure);
});
