import type { Shown, TableName } from "../../module/types.ts";
import { showTab, showTabBehind } from "../state/layout.ts";
import { machineLifetime } from "../state/lifetime.ts";

export type RowName = NonNullable<Shown["row"]>;

const tabOf: Record<TableName, string> = { cons: "Cons", objects: "Cons", symbols: "Symbols", strings: "Strings" };

/** The row that is highlighted. */
export const chosenRow = machineLifetime.state<RowName | undefined>(undefined);
/** A row that a link has led to, until its table has scrolled there. */
export const soughtRow = machineLifetime.state<(RowName & { focus: boolean }) | undefined>(undefined);

/** Without `focus`, the visitor goes on working in the picture that leads to the row. */
export function goToRow(row: RowName, focus = true): void {
  chosenRow.value = row;
  soughtRow.value = { ...row, focus };
  if (focus) showTab(tabOf[row.table]);
  else showTabBehind(tabOf[row.table]);
}

/** A row is one line high, so a line break in a string is shown as a sign. */
function onOneLine(text: string): string {
  return text.replace(/\r?\n|\r/g, "↵");
}

/** A value in the colour of its type. One that lives in a table is a link to its row. */
export function Value({ value: { type, text, list, row }, plain }: { value: Shown; plain?: boolean }) {
  const title = `${type}: ${list ?? text}`;
  if (!row || plain) {
    return (
      <span class={`spaced t-${type}`} title={title}>
        {onOneLine(text)}
      </span>
    );
  }
  const follow = (event: Event) => {
    event.preventDefault();
    goToRow(row);
  };
  return (
    <>
      {/* biome-ignore lint/a11y/useValidAnchor: It leads to a row, which has no address. Any other hash would pass for a skip link. */}
      <a class={`reference spaced t-${type}`} href="#" title={title} onClick={follow}>
        {onOneLine(text)}
      </a>
      {list && <span class="muted spaced"> {onOneLine(list)}</span>}
    </>
  );
}
