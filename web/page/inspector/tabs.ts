/**
 * The tabs beside the code, in two groups. To add one, add a line to its group.
 * Links, lessons and `showTab` in state/layout.ts find a tab by its name alone.
 */

import type { ComponentType } from "preact";
import { CompilerTab } from "../debug/compiler.tsx";
import { Collector } from "../diagram/collector.tsx";
import { Diagram } from "../diagram/diagram.tsx";
import { hasScreen } from "../screen/status.ts";
import { syntax } from "../state/workspace.ts";
import { lazy } from "../ui/lazy.tsx";
import { MemoryTab } from "./memory.tsx";
import { StackTab } from "./stack.tsx";
import { ConsTab, StringsTab, SymbolsTab } from "./tables.tsx";

export interface Tab {
  name: string;
  /** Mounted only while its tab is open, in a flex column that fills the panel. */
  View: ComponentType;
  /** Whether the tab is there at all. It may read signals. Default: always. */
  offered?(): boolean;
}

export const pictureTabs: Tab[] = [
  { name: "Diagram", View: Diagram },
  { name: "Calls", View: lazy(async () => (await import("../calls/calls.tsx")).CallsTab) },
  { name: "Stack", View: StackTab },
  {
    name: "Board",
    View: lazy(async () => (await import("../board/board.tsx")).BoardTab),
    offered: () => syntax.value.board !== undefined,
  },
  {
    name: "Screen",
    View: lazy(async () => (await import("../screen/screen.tsx")).ScreenTab),
    offered: () => hasScreen.value,
  },
  { name: "Collector", View: Collector },
];

export const tableTabs: Tab[] = [
  { name: "Cons", View: ConsTab },
  { name: "Symbols", View: SymbolsTab },
  { name: "Strings", View: StringsTab },
  { name: "Memory", View: MemoryTab },
  { name: "Compiler", View: CompilerTab },
];
