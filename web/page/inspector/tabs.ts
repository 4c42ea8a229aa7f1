import type { ComponentType } from "preact";
import { BoardTab } from "../board/board.tsx";
import { syntax } from "../state/workspace.ts";
import { MemoryTab } from "./memory.tsx";
import { StackTab } from "./stack.tsx";
import { ConsTab, StringsTab, SymbolsTab } from "./tables.tsx";

export interface Tab {
  name: string;
  /** Mounted only while its tab is open. */
  View: ComponentType;
  /** May read signals. Default: always. */
  offered?(): boolean;
}

export const tabs: Tab[] = [
  { name: "Cons", View: ConsTab },
  { name: "Symbols", View: SymbolsTab },
  { name: "Strings", View: StringsTab },
  { name: "Stack", View: StackTab },
  { name: "Memory", View: MemoryTab },
  { name: "Board", View: BoardTab, offered: () => syntax.value.board !== undefined },
];
