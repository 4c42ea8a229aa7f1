/** What the diagram draws. */

import type { GraphRoot } from "../../module/pictures.ts";
import { showTab } from "../state/layout.ts";
import { documentLifetime } from "../state/lifetime.ts";

/** Undefined for all of the variables. */
export const root = documentLifetime.state<GraphRoot | undefined>(undefined);

export function draw(chosen: GraphRoot | undefined): void {
  root.value = chosen;
  showTab("Diagram");
}
