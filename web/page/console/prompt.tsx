/** The line under the console: the prompt's sign, the REPL's text box, and the buttons that it needs at times. */

import type { EditorView } from "@codemirror/view";
import { useLayoutEffect, useRef } from "preact/hooks";
import { keyLabel, replKeys } from "../state/keys.ts";
import { frontPane } from "../state/layout.ts";
import { discard, prompt, typedAhead, unfinished } from "../state/repl.ts";
import { wantsInput } from "../state/session.ts";
import { plural } from "../ui/format.ts";
import { endInput, mountReplField } from "./repl-field.ts";

export function Prompt() {
  const holder = useRef<HTMLDivElement>(null);
  const field = useRef<EditorView>(null);
  const asking = wantsInput.value;
  const continuing = unfinished.value.length > 0;
  const waiting = typedAhead.value.length;

  useLayoutEffect(() => {
    const { view, unmount } = mountReplField(holder.current as HTMLElement);
    field.current = view;
    return unmount;
  }, []);

  useLayoutEffect(() => {
    if (!asking) return;
    frontPane.value = "code";
    const frame = requestAnimationFrame(() => field.current?.focus());
    return () => cancelAnimationFrame(frame);
  }, [asking]);

  return (
    <div class="prompt" data-asking={asking}>
      <span class="prompt-sign" aria-hidden="true">
        {prompt.value}
      </span>
      <div class="prompt-field" ref={holder} />
      {waiting > 0 && <span class="muted prompt-waiting">{plural(waiting, "line")} waiting</span>}
      {asking && (
        <button
          type="button"
          class="button"
          title={keyLabel(replKeys.endInput)}
          onClick={() => endInput(field.current as EditorView)}
        >
          End input
        </button>
      )}
      {continuing && !asking && (
        <button type="button" class="button" title={keyLabel(replKeys.abandon)} onClick={discard}>
          Cancel
        </button>
      )}
    </div>
  );
}
