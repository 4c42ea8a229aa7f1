import type { SidePane } from "./layout.ts";

/** A family of addresses and what they show. routes.ts lists the routes. */
export interface Route {
  /** Hashes come without their "#". */
  matches(hash: string): boolean;
  /** May open a document. Otherwise the editor keeps the one it has. */
  enter?(hash: string): void;
  /** Shown beside the editor for as long as the address matches. */
  pane?: SidePane;
  /** A link in the page's header. */
  link?: { label: string; hash(): string };
}
