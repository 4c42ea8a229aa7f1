/** One of the machine's tables, live: a meter, a filter, and the rows in view. */

import { signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Row, TableName, Usage } from "../../module/types.ts";
import { generation, interpreter, lisp } from "../state/session.ts";
import { formatCount, plural, verbatim } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { type FetchedView, firstAfterChange, useChangedRows, useChangeInView } from "./changed-rows.ts";
import { useLive } from "./live.ts";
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
  /** Puts this table under another one. It shares that filter, and takes no more room than its rows need. */
  under?: TableName;
  /** Lets the table's name fold its rows away. */
  fold?: { open: boolean; toggle(): void };
}

interface Query {
  filter?: string;
  builtins?: boolean;
  finishedText?: boolean;
}

/** Kept outside the tabs, so that a filter is still there when its tab opens again. */
export const queries = signal<Partial<Record<TableName, Query>>>({});

export function Table({ table, label, sign, columns, unit, empty, under, fold }: TableLook) {
  const list = useListWindow();
  const query = queries.value[under ?? table] ?? {};
  const { filter = "", builtins = false, finishedText = false } = query;
  const sought = soughtRow.value?.table === table ? soughtRow.value : undefined;
  const change = (changed: Query) => {
    queries.value = { ...queries.value, [under ?? table]: { ...query, ...changed } };
  };

  const { first: offset, count } = list;
  const describe = (first: number) => [first, count, filter, builtins, finishedText].join();
  const shown = useRef<FetchedView | undefined>(undefined);
  const answer = useLive(
    async () => {
      const machine = generation.peek();
      const fetchFrom = (first: number) =>
        lisp.internal.tableView({ table, offset: first, count, filter, builtins, find: sought?.id }, finishedText);
      const view = { ...(await fetchFrom(offset)), machine };
      // The rows round a change are fetched before the table scrolls there, or it would be blank in between.
      const first = fold?.open === false ? offset : (firstAfterChange(list, shown.current, view) ?? offset);
      if (first !== offset) view.page = (await fetchFrom(first)).page;
      shown.current = view;
      return { ...view, sought, asked: describe(first) };
    },
    [describe(offset), sought],
    { costly: true },
  );
  const changed = useChangedRows(answer?.page.rows ?? [], answer?.asked);
  useChangeInView(list, answer);

  // A link may lead to a row that is hidden. Then more is shown, a step at a time, until the row is there.
  useLayoutEffect(() => {
    if (!sought || answer?.sought !== sought) return;
    const { found } = answer.page;
    const wider = found < 0 ? widen(query, answer.finishedText > 0) : undefined;
    if (wider) change(wider);
    if (found >= 0) {
      list.reveal(found);
      list.view.scrolledByVisitor = true;
      if (sought.focus) list.view.element?.focus({ preventScroll: true });
    }
    soughtRow.value = wider && { ...sought };
  }, [answer]);

  const page = answer?.page;
  const chosen = chosenRow.value?.table === table ? chosenRow.value.id : undefined;
  return (
    <div class={`table table-${table}`} style={under && { "--rows": page?.total ?? 1 }}>
      <div class="panel-bar">
        {fold && (
          <button type="button" class="table-name" aria-expanded={fold.open} onClick={fold.toggle}>
            <Icon name="down" />
            {label}
          </button>
        )}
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
      {fold?.open !== false && (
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
              latestChange={page.offset + index === answer?.changed ? answer.changes : undefined}
            />
          ))}
        </LongList>
      )}
      {!under && !!answer?.finishedText && (
        <label class="check table-note" title="Code is kept in the tables too, and is garbage once it has run">
          <input
            type="checkbox"
            checked={finishedText}
            onChange={(event) => change({ finishedText: event.currentTarget.checked })}
          />
          Show finished code ({plural(answer.finishedText, "garbage row")})
        </label>
      )}
    </div>
  );
}

/** The next change to a query that shows more rows, if there is one. */
function widen({ filter, builtins, finishedText }: Query, hasFinishedText: boolean): Query | undefined {
  if (filter) return { filter: "" };
  if (!builtins) return { builtins: true };
  return hasFinishedText && !finishedText ? { finishedText: true } : undefined;
}

function UsageMeter({ label, unit, usage }: { label: string; unit?: string; usage?: Usage }) {
  if (!usage) return <span class="usage" />;
  const { live, garbage, limit } = usage;
  return (
    <span
      class="usage"
      title="Live: the program can still reach it. Garbage: it cannot, so the space can be used again."
    >
      <meter aria-label={`${label} in use`} value={live} max={limit} high={0.9 * limit} optimum={0} />
      <span>
        <strong>{formatCount(live)}</strong> {unit} {live > limit ? "live, over the limit of" : "live of"}{" "}
        {formatCount(limit)}
        {garbage > 0 && <span class="usage-garbage">, {formatCount(garbage)} garbage</span>}
      </span>
    </span>
  );
}

interface RowProps {
  row: Row;
  table: TableName;
  sign: string;
  position: number;
  chosen: boolean;
  changed: boolean;
  /** Numbers the change, if this is the row that changed last. */
  latestChange?: number;
}

function RowView({ row, table, sign, position, chosen, changed, latestChange }: RowProps) {
  const element = useRef<HTMLTableRowElement>(null);
  useLayoutEffect(() => {
    if (changed) flash(element.current as HTMLElement);
  }, [row]);
  // The table may have had to scroll to this row, which then does not count as changed in view.
  useLayoutEffect(() => {
    if (latestChange) flash(element.current as HTMLElement);
  }, [latestChange]);
  const [first, ...rest] = row.fields;
  const isSelf = first?.row?.table === table && first.row.id === row.id && table !== "cons";
  return (
    <tr
      ref={element}
      class={row.live ? "row" : "row garbage"}
      aria-rowindex={position + 2}
      aria-current={chosen || undefined}
      onClick={({ defaultPrevented }) => {
        if (!defaultPrevented) chosenRow.value = { table, id: row.id };
      }}
    >
      <td class="muted">
        <button type="button">
          {sign}
          {row.id}
        </button>{" "}
      </td>
      <td>{first && <Value value={first} plain={isSelf} />}</td>
      <td>{rest.flatMap((value, index) => [" ", <Value key={index} value={value} />])} </td>
      <td class="muted">{row.live ? row.refs : "garbage"}</td>
    </tr>
  );
}

function flash(element: HTMLElement): void {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  for (const animation of element.getAnimations()) animation.cancel();
  element.animate([{ backgroundColor: "var(--flash)", offset: 0 }], { duration: 900, easing: "ease-out" });
}
