/** Adds the values beside the code to an editor, once there is a run to show. Their code is downloaded only then. */

import { Compartment, type Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { computed } from "@preact/signals";
import { outcome } from "../state/session.ts";
import { showsValues } from "./switch.tsx";

const slot = new Compartment();
const wanted = computed(() => showsValues.value && outcome.value !== undefined);

const filler = ViewPlugin.define((view) => {
  let attached = true;
  const stop = wanted.subscribe(async (isWanted) => {
    // The editor works without them, so a failed download is not worth a message.
    const loaded = isWanted && (await import("./beside-code.ts").catch(() => undefined));
    if (loaded && attached) view.dispatch({ effects: slot.reconfigure(loaded.besideCode) });
  });
  return {
    destroy() {
      attached = false;
      stop();
    },
  };
});

export const valuesBesideCode: Extension = [slot.of([]), filler];
