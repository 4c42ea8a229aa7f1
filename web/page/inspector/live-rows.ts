import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Row, RowPage, TableName } from "../../module/types.ts";
import { busy, generation, interpreter, lisp, reportFailure } from "../state/session.ts";
import type { ListWindow } from "./long-list.tsx";

const smallTable = 400;

/**
 * The first rows are mostly source that has run and is now garbage. So when an evaluation ends, a small table
 * scrolls to its newest live cell or its first live name, unless the visitor has scrolled it since the Run.
 */
export function useLiveRowsInView(
  table: TableName,
  list: ListWindow,
  drawnRows: number | undefined,
  wanted: boolean,
): void {
  const left = useRef({ top: 0, machine: 0 }).current;
  const [whole, setWhole] = useState<RowPage>();
  const idle = !busy.value && interpreter.value === "ready";

  useLayoutEffect(() => {
    if (!idle || !wanted || (left.machine === generation.peek() && left.top !== list.view.top)) return;
    lisp.tables({ table, offset: 0, count: smallTable }).then(({ pages }) => setWhole(pages[0]), reportFailure);
  }, [idle]);

  // The list can scroll only once it has been drawn at its new length.
  useLayoutEffect(() => {
    if (!whole || whole.total !== drawnRows) return;
    const isLive = ({ live }: Row) => live;
    const [row, place] =
      table === "cons" ? [whole.rows.findLastIndex(isLive), 0.6] : [whole.rows.findIndex(isLive), 0.2];
    if (whole.total <= smallTable) list.reveal(Math.max(0, row), place);
    Object.assign(left, { top: list.view.top, machine: generation.peek() });
    setWhole(undefined);
  }, [whole, drawnRows]);
}
