/**
 * `lisp.internal`: the data behind the page's pictures. It is left out of the module's published types,
 * and changes whenever the page does.
 */
import type { Concept, Review } from "./advice.ts";
import type { Call } from "./bridge.ts";
import type { Meanings } from "./frames.ts";
import type {
  BoardState,
  CellMap,
  Chain,
  Graph,
  GraphQuery,
  RegisterInfo,
  ScreenStatus,
  TableView,
} from "./pictures.ts";
import type { Recording } from "./recording.ts";
import type { Lisp, RowQuery } from "./types.ts";

export type PageLisp = Lisp & { readonly internal: Pictures & Recording };

interface Pictures {
  /** The register that holds the address, if there is one. */
  register(address: number): RegisterInfo | undefined;
  /** Undefined if the dialect has no board. It has traces for those of the `traced` pins that it has. */
  board(traced?: number[]): BoardState | undefined;
  tableView(query: RowQuery, withFinishedText?: boolean): TableView;
  /** Undefined if the dialect has no screen. It is cheap enough to ask many times in a frame. */
  screenStatus(): ScreenStatus | undefined;
  graph(query?: GraphQuery): Graph;
  /** The bindings that a name, as it is written in a program, can stand for at this step. */
  meanings(name: string): Meanings;
  /** `blocks` is the most to give: default 1,024, at most 16,384. */
  cellMap(blocks?: number): CellMap;
  /** Null for a cell that is garbage or free. */
  chain(cell: number): Chain | null;
  /** Runs nothing. Unless the text `isWhole`, other files may define the names that it lacks. */
  review(dialect: string, name: string, source: string, isWhole: boolean): Review;
  vocabulary(dialect: string): Concept[];
}

export function picturesOf(call: Call): Pictures {
  return {
    register: (address) => call("register", address),
    board: (traced = []) => call("board", traced),
    tableView: (query, withFinishedText = false) => call("tableView", query, withFinishedText),
    screenStatus: () => call("screenStatus"),
    graph: ({ root, limit = 200, unfold = [] } = {}) => call("graph", root, limit, unfold),
    meanings: (name) => call("meanings", name),
    cellMap: (blocks = 1024) => call("cellMap", blocks),
    chain: (cell) => call("chain", cell) ?? null,
    review: (dialect, name, source, isWhole) => call("review", dialect, name, source, isWhole),
    vocabulary: (dialect) => call("vocabulary", dialect),
  };
}
