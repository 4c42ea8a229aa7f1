/** What can be done with a variable, a cell or an address. */

import type { Target } from "../../module/debug-types.ts";
import type { Diagnostic, TableName } from "../../module/types.ts";
import { draw } from "../diagram/root.ts";
import { useLive } from "../inspector/live.ts";
import { chosenRow } from "../inspector/value.tsx";
import { lisp } from "../state/session.ts";
import { IconButton } from "../ui/icon.tsx";
import { hasControls } from "./editor-marks.ts";
import { goToLastChange, hasPast, seek } from "./moves.ts";
import { isWatched, nameOf, toggleWatchpoint } from "./points.ts";

export function Actions({ target }: { target: Target }) {
  const name = nameOf(target);
  return (
    <span class="actions">
      {!("address" in target) && (
        <button type="button" class="button quiet" title={`Draw ${name} alone`} onClick={() => draw(target)}>
          Draw
        </button>
      )}
      <button
        type="button"
        class="button quiet"
        title={`Pause when ${name} changes`}
        aria-pressed={isWatched(target)}
        onClick={() => toggleWatchpoint(target)}
      >
        Watch
      </button>
      <button
        type="button"
        class="button quiet"
        title={`When did ${name} last change?`}
        aria-disabled={!hasPast.value}
        onClick={() => goToLastChange(target, name)}
      >
        Last change
      </button>
    </span>
  );
}

async function targetOf(table: TableName, id: number): Promise<Target | undefined> {
  if (table === "cons") return { cell: id };
  const query = { table, offset: 0, count: 0, builtins: true };
  const offset = (await lisp.tables({ ...query, find: id })).pages[0]?.found ?? -1;
  if (offset < 0) return undefined;
  const name = (await lisp.tables({ ...query, offset, count: 1 })).pages[0]?.rows[0]?.fields[0]?.text;
  return name === undefined ? undefined : { variable: name };
}

/** Stands under a table while one of its rows is chosen. */
export function RowActions({ table }: { table: "cons" | "symbols" }) {
  const id = chosenRow.value?.table === table ? chosenRow.value.id : undefined;
  const target = useLive(async () => (id === undefined ? undefined : targetOf(table, id)), [id]);
  if (!target) return null;
  const forget = () => {
    chosenRow.value = undefined;
  };
  return (
    <div class="row-actions">
      <code>{nameOf(target)}</code>
      <Actions target={target} />
      <IconButton icon="close" label="Choose no row" onClick={forget} />
    </div>
  );
}

export function Rewind({ diagnostic: { severity, step } }: { diagnostic: Diagnostic }) {
  if (!hasControls || severity === "hint" || !step) return null;
  // The style sheet writes the label, which keeps it from the console's text.
  return <button type="button" class="link rewind" aria-label="Go to the moment before" onClick={() => seek(step)} />;
}
