/** One of the machine's tables, live: a meter, a filter, and the rows in view. */

import { signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Row, RowPage, TableName, Usage } from "../../module/types.ts";
import { generation, interpreter, lisp } from "../state/session.ts";
import { formatCount, verbatim } from "../ui/format.ts";
import { useLive } from "./live.ts";
import { useLiveRowsInView } from "./live-rows.ts";
import { LongList, useListWindow } from "./long-list.tsx";
import { chosenRow, soughtRow, Value } from "./value.tsx";

export interface TableLook {
  table: TableName;
  label: string;
  /** Stands before a row's number, as in values that refer to it. */
  sign: string;
  /** The last column takes any further fields. */
  columns: [string, string];
  /** What the meter counts, if not rows. */
  unit?: string;
  empty: string;
  /** The table above, whose filter it shares. It then takes no more room than its rows need. */
  under?: TableName;
}

/** Outlives the tabs, so that a filter is still there on coming back. */
export const queries = signal<Partial<Record<TableName, { filter?: string; builtins?: boolean }>>>({});

export function Table({ table, label, sign, columns, unit, empty, under }: TableLook) {
  const list = useListWindow();
  const { filter = "", builtins = false } = queries.value[under ?? table] ?? {};
  const sought = soughtRow.value?.table === table ? soughtRow.value : undefined;
  const change = (query: { filter?: string; builtins?: boolean }) => {
    queries.value = { ...queries.value, [under ?? table]: { filter, builtins, ...query } };
  };

  const { first: offset, count } = list;
  const answer = useLive(async () => {
    const { usage, pages } = await lisp.tables({ table, offset, count, filter, builtins, find: sought?.id });
    return { usage: usage[table], page: pages[0] as RowPage, sought, view: [offset, count, filter, builtins].join() };
  }, [offset, count, filter, builtins, sought]);
  const changed = useChangedRows(answer?.page.rows ?? [], answer?.view);
  useLiveRowsInView(table, list, answer?.page.total, !under && !sought && !filter && !builtins);

  // A row that a link leads to may be hidden by the filter, or be a built-in one.
  useLayoutEffect(() => {
    if (!sought || answer?.sought !== sought) return;
    const { found } = answer.page;
    if (found >= 0) {
      list.reveal(found);
      if (sought.focus) list.view.element?.focus({ preventScroll: true });
    } else change(filter ? { filter: "" } : { builtins: true });
    soughtRow.value = found < 0 && (filter || !builtins) ? { ...sought } : undefined;
  }, [answer]);

  const page = answer?.page;
  const chosen = chosenRow.value?.table === table ? chosenRow.value.id : undefined;
  return (
    <div class={`table table-${table}`} style={under && { "--rows": page?.total ?? 1 }}>
      <div class="panel-bar">
        {under && <strong>{label}</strong>}
        <UsageMeter label={label} unit={unit} usage={answer?.usage} />
        {!under && (
          <>
            <label class="check" title="Also list the built-in names and the dialect's library">
              <input
                type="checkbox"
                checked={builtins}
                onChange={(e) => change({ builtins: e.currentTarget.checked })}
              />
              Built-ins
            </label>
            <input
              type="search"
              aria-label={`Filter ${label.toLowerCase()}`}
              placeholder="Filter"
              value={filter}
              onInput={(event) => change({ filter: event.currentTarget.value })}
              {...verbatim}
            />
          </>
        )}
      </div>
      <LongList
        list={list}
        label={label}
        kind="table"
        headings={["#", ...columns, "refs"]}
        total={page?.total ?? 0}
        offset={page?.offset ?? 0}
        empty={filter ? "No row matches the filter." : page || interpreter.value !== "ready" ? empty : undefined}
      >
        {page?.rows.map((row, index) => (
          <RowView
            key={row.id}
            row={row}
            table={table}
            sign={sign}
            position={page.offset + index}
            chosen={row.id === chosen}
            changed={changed.has(row.id)}
          />
        ))}
      </LongList>
    </div>
  );
}

function UsageMeter({ label, unit, usage }: { label: string; unit?: string; usage?: Usage }) {
  if (!usage) return <span class="usage" />;
  const { live, garbage, limit } = usage;
  return (
    <span class="usage">
      <meter aria-label={`${label} in use`} value={live} max={limit} high={0.9 * limit} optimum={0} />
      <span>
        <strong>{formatCount(live)}</strong> {unit} live of {formatCount(limit)}
        {garbage > 0 && <span class="usage-garbage">, {formatCount(garbage)} garbage</span>}
      </span>
    </span>
  );
}

/** The rows that the program changed, as against those that scrolling or filtering brought into view. */
function useChangedRows(rows: Row[], view: string | undefined): Set<number> {
  const seen = useRef({ rows, view, machine: 0, changed: new Set<number>() }).current;
  if (rows !== seen.rows) {
    const content = ({ fields }: Row) => fields.map(({ text, list = "" }) => text + list).join("\n");
    const before = new Map(seen.machine === generation.peek() ? seen.rows.map((row) => [row.id, content(row)]) : []);
    const changed = view === seen.view ? rows.filter((row) => row.live && before.get(row.id) !== content(row)) : [];
    Object.assign(seen, { rows, view, machine: generation.peek(), changed: new Set(changed.map(({ id }) => id)) });
  }
  return seen.changed;
}

interface RowProps {
  row: Row;
  table: TableName;
  sign: string;
  position: number;
  chosen: boolean;
  changed: boolean;
}

function RowView({ row, table, sign, position, chosen, changed }: RowProps) {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (changed) flash(element.current as HTMLElement);
  }, [row]);
  const [first, ...rest] = row.fields;
  const isSelf = first?.row?.table === table && first.row.id === row.id && table !== "cons";
  return (
    <div
      ref={element}
      class={row.live ? "row" : "row garbage"}
      role="row"
      aria-rowindex={position + 2}
      aria-current={chosen || undefined}
      onClick={({ defaultPrevented }) => {
        if (!defaultPrevented) chosenRow.value = { table, id: row.id };
      }}
    >
      <span role="cell" class="muted">
        <button type="button">
          {sign}
          {row.id}
        </button>
      </span>{" "}
      <span role="cell">{first && <Value value={first} plain={isSelf} />}</span>
      <span role="cell">{rest.flatMap((value, index) => [" ", <Value key={index} value={value} />])}</span>{" "}
      <span role="cell" class="muted">
        {row.live ? row.refs : "garbage"}
      </span>{" "}
    </div>
  );
}

function flash(element: HTMLElement): void {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  for (const animation of element.getAnimations()) animation.cancel();
  element.animate([{ backgroundColor: "var(--flash)", offset: 0 }], { duration: 900, easing: "ease-out" });
}
