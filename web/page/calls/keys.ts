/** The tree's keys, which are those of any tree view. */

import { activate, chosenKey, goTo, toggle } from "./state.ts";
import type { Row } from "./tree.ts";

const rowsInPage = 10;

/** Carries out a key that was pressed on the row `from`, and tells whether the key has a meaning. */
export function pressKey({ key, shiftKey }: KeyboardEvent, rows: Row[], from: Row): boolean {
  const index = rows.indexOf(from);
  const choose = (row?: Row) => {
    chosenKey.value = (row ?? from).key;
  };
  const moveBy = (count: number) => choose(rows[Math.max(0, Math.min(index + count, rows.length - 1))]);
  const actions: Record<string, () => void> = {
    ArrowDown: () => moveBy(1),
    ArrowUp: () => moveBy(-1),
    PageDown: () => moveBy(rowsInPage),
    PageUp: () => moveBy(-rowsInPage),
    Home: () => moveBy(-rows.length),
    End: () => moveBy(rows.length),
    ArrowRight: () => (from.open === false ? toggle(from) : from.open && moveBy(1)),
    ArrowLeft: () => (from.open ? toggle(from) : choose(from.parent)),
    " ": () => from.open !== undefined && toggle(from),
    Enter() {
      // The new page of children takes the gap's place, so the keyboard waits on the row before it.
      if (from.kind === "later") moveBy(-1);
      if (shiftKey && from.kind === "call") goTo(from.call.end);
      else activate(from);
    },
  };
  const action = actions[key];
  if (!action) return false;
  choose(from);
  action();
  return true;
}
