import { useLayoutEffect, useRef } from "preact/hooks";
import { interrupt } from "../shell/shortcuts.ts";
import { frontPane } from "../state/layout.ts";
import { discard, history, prompt, submit, typedAhead, unfinished } from "../state/repl.ts";
import { busy, wantsInput } from "../state/session.ts";
import { noAutocorrect, plural, verbatim } from "../ui/format.ts";

const maxRows = 6;

export function Prompt() {
  const field = useRef<HTMLTextAreaElement>(null);
  /** How far back in the history the field is, and what it held before going there. */
  const recall = useRef({ back: 0, typed: "" });
  const asking = wantsInput.value;
  const continuing = unfinished.value.length > 0;
  const waiting = typedAhead.value.length;

  useLayoutEffect(() => noAutocorrect(field.current), []);
  useLayoutEffect(() => {
    if (!asking) return;
    frontPane.value = "code";
    const frame = requestAnimationFrame(() => field.current?.focus());
    return () => cancelAnimationFrame(frame);
  }, [asking]);

  function send(area: HTMLTextAreaElement): void {
    // Pasted lines often end with a line break of their own.
    submit(area.value.replace(/\n$/, ""));
    recall.current.back = 0;
    fill(area, "");
  }

  function finishInput(): void {
    if (field.current?.value) send(field.current);
    submit(null);
    field.current?.focus();
  }

  function browse(area: HTMLTextAreaElement, step: number): void {
    const state = recall.current;
    const back = state.back + step;
    if (back < 0 || back > history.length) return;
    if (state.back === 0) state.typed = area.value;
    state.back = back;
    fill(area, history[history.length - back] ?? state.typed);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const area = event.currentTarget as HTMLTextAreaElement;
    const { value, selectionStart, selectionEnd } = area;
    if (event.isComposing || event.metaKey || event.altKey || event.shiftKey) return;
    const key = event.ctrlKey ? `Ctrl+${event.key}` : event.key;
    if (key === "Enter") send(area);
    else if (key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) browse(area, 1);
    else if (key === "ArrowDown" && !value.slice(selectionEnd).includes("\n")) browse(area, -1);
    else if (key === "Escape") discard();
    else if (key === "Ctrl+d" && busy.peek()) finishInput();
    else if (key === "Ctrl+c" && selectionStart === selectionEnd) interrupt();
    else return;
    event.preventDefault();
  }

  return (
    <div class="prompt" data-asking={asking}>
      <span class="prompt-sign" aria-hidden="true">
        {prompt.value}
      </span>
      <textarea
        {...verbatim}
        ref={field}
        aria-label="REPL"
        rows={1}
        enterkeyhint="send"
        placeholder={
          asking ? "The program is waiting for a line" : continuing ? "Finish the form" : "Try an expression"
        }
        onKeyDown={onKeyDown}
        onInput={({ currentTarget }) => fit(currentTarget)}
      />
      {waiting > 0 && <span class="muted prompt-waiting">{plural(waiting, "line")} waiting</span>}
      {asking && (
        <button type="button" class="button" title="Ctrl+D" onClick={finishInput}>
          End input
        </button>
      )}
      {continuing && !asking && (
        <button type="button" class="button" title="Escape" onClick={discard}>
          Cancel
        </button>
      )}
    </div>
  );
}

function fill(area: HTMLTextAreaElement, text: string): void {
  area.value = text;
  fit(area);
}

function fit(area: HTMLTextAreaElement): void {
  area.rows = area.value.split("\n", maxRows).length;
}
