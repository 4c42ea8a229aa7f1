/** What the pane under the tables shows. */

import { computed, effect, signal } from "@preact/signals";
import type { GraphRoot } from "../../module/pictures.ts";
import { currentDocument } from "../state/workspace.ts";

/** "Diagram" or "Collector"; empty while the pane is folded away. */
export const picture = signal("Diagram");
/** Undefined for all of the variables. */
export const root = signal<GraphRoot | undefined>(undefined);

export function draw(chosen: GraphRoot | undefined): void {
  root.value = chosen;
  picture.value = "Diagram";
}

const documentId = computed(() => currentDocument.value.id);

effect(() => {
  documentId.value;
  root.value = undefined;
});
