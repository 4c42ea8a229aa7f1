import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { RowPage } from "../../module/types.ts";
import { busy, generation, interpreter, lisp, reportFailure } from "../state/session.ts";
import type { ListWindow } from "./long-list.tsx";

const smallTable = 400;

/**
 * The first cells are mostly source that has run and is now garbage. So when an evaluation ends,
 * a small table scrolls to its newest live cell, unless the visitor has scrolled it since the Run.
 */
export function useNewestInView(list: ListWindow, drawnRows: number | undefined, wanted: boolean): void {
  const left = useRef({ top: 0, machine: 0 }).current;
  const [whole, setWhole] = useState<RowPage>();
  const idle = !busy.value && interpreter.value === "ready";

  useLayoutEffect(() => {
    if (!idle || !wanted || (left.machine === generation.peek() && left.top !== list.view.top)) return;
    lisp.tables({ table: "cons", offset: 0, count: smallTable }).then(({ pages }) => setWhole(pages[0]), reportFailure);
  }, [idle]);

  // The list can scroll only once it has been drawn at its new length.
  useLayoutEffect(() => {
    if (!whole || whole.total !== drawnRows) return;
    const newest = whole.rows.findLastIndex(({ live }) => live);
    if (whole.total <= smallTable) list.reveal(Math.max(0, newest), 0.6);
    Object.assign(left, { top: list.view.top, machine: generation.peek() });
    setWhole(undefined);
  }, [whole, drawnRows]);
}
