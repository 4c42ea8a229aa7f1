/** What the diagram draws. */

import { computed, effect, signal } from "@preact/signals";
import type { GraphRoot } from "../../module/pictures.ts";
import { showTab } from "../state/layout.ts";
import { currentDocument } from "../state/workspace.ts";

/** Undefined for all of the variables. */
export const root = signal<GraphRoot | undefined>(undefined);

export function draw(chosen: GraphRoot | undefined): void {
  root.value = chosen;
  showTab("Diagram");
}

const documentId = computed(() => currentDocument.value.id);

effect(() => {
  documentId.value;
  root.value = undefined;
});
