/** Helps the eye find what a program has just changed in a table. */

import { useLayoutEffect, useRef } from "preact/hooks";
import type { TableView } from "../../module/pictures.ts";
import type { Row } from "../../module/types.ts";
import { busy, generation } from "../state/session.ts";
import type { ListWindow } from "./long-list.tsx";

/** The share of the view that is left above a changed row. What was made just before it lies there. */
const depth = 0.75;

/** A table's rows, and which machine they are of. */
export type FetchedView = TableView & { machine: number };

/** The first row that the list will need once it has followed the change that `next` tells of, if it is to follow one. */
export function firstAfterChange(
  list: ListWindow,
  shown: FetchedView | undefined,
  next: FetchedView,
): number | undefined {
  const isNew = next.machine !== shown?.machine || next.changes !== shown.changes;
  if (!isNew || next.changed < 0 || list.view.scrolledByVisitor) return undefined;
  return list.firstOnceRevealed(next.changed, depth, next.page.total);
}

/** Scrolls to each row that changes. If the visitor scrolls while a program runs, the table stays until the next run. */
export function useChangeInView(list: ListWindow, view: FetchedView | undefined): void {
  useLayoutEffect(() => {
    if (busy.peek()) list.view.scrolledByVisitor = false;
  }, [busy.value, generation.value]);

  useLayoutEffect(() => {
    if (view && view.changed >= 0 && !list.view.scrolledByVisitor) list.reveal(view.changed, depth);
  }, [view?.machine, view?.changes, list.view.height]);
}

/** The rows that the program changed, as opposed to those that scrolling or filtering brought into view. */
export function useChangedRows(rows: Row[], view: string | undefined): Set<number> {
  const seen = useRef({ rows, view, machine: 0, changed: new Set<number>() }).current;
  if (rows !== seen.rows) {
    const content = ({ fields }: Row) => fields.map(({ text, list = "" }) => text + list).join("\n");
    const before = new Map(seen.machine === generation.peek() ? seen.rows.map((row) => [row.id, content(row)]) : []);
    const changed = view === seen.view ? rows.filter((row) => row.live && before.get(row.id) !== content(row)) : [];
    Object.assign(seen, { rows, view, machine: generation.peek(), changed: new Set(changed.map(({ id }) => id)) });
  }
  return seen.changed;
}
