/** What the diagram draws. */

import type { GraphRoot } from "../../module/pictures.ts";
import { showTab } from "../state/layout.ts";
import { documentLifetime, machineLifetime } from "../state/lifetime.ts";

/** Undefined for all of the variables. */
export const root = documentLifetime.state<GraphRoot | undefined>(undefined);

/** The binding that the visitor points at in the editor. A global has 0 as its depth and its row. */
export const pointedBinding = machineLifetime.state<{ name: string; depth: number; row: number } | undefined>(
  undefined,
);

export function draw(chosen: GraphRoot | undefined): void {
  root.value = chosen;
  showTab("Diagram");
}
