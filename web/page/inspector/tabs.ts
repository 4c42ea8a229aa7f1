import type { ComponentType } from "preact";
import { BoardTab } from "../board/board.tsx";
import { CompilerTab } from "../debug/compiler.tsx";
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
  /** Whether the diagram or the collector stands under it. */
  pictured?: boolean;
}

export const tabs: Tab[] = [
  { name: "Cons", View: ConsTab, pictured: true },
  { name: "Symbols", View: SymbolsTab, pictured: true },
  { name: "Strings", View: StringsTab, pictured: true },
  { name: "Stack", View: StackTab, pictured: true },
  { name: "Memory", View: MemoryTab },
  { name: "Board", View: BoardTab, offered: () => syntax.value.board !== undefined },
  { name: "Compiler", View: CompilerTab },
];
