/** Pointing at an expression shows how often it ran, and the values that it had. */

import type { Extension } from "@codemirror/state";
import { activateHover, closeHoverTooltips, type EditorView, keymap, type Tooltip } from "@codemirror/view";
import { render } from "preact";
import { useState } from "preact/hooks";
import type { Expression, Pass } from "../../module/recording.ts";
import { gather, useGathered } from "../debug/gather.ts";
import { seek } from "../debug/moves.ts";
import { tokenize } from "../dialects/lexer.ts";
import { slowHover } from "../editor/hover.ts";
import { bind } from "../editor/keymap.ts";
import { Value } from "../inspector/value.tsx";
import { editorKeys } from "../state/keys.ts";
import { givenFiles } from "../state/sources.ts";
import { shownFile, syntax } from "../state/workspace.ts";
import { formatCount, plural } from "../ui/format.ts";
import { asItRan } from "./findings.ts";
import { isCode } from "./unchanged.ts";

const passesPerPage = 24;
/** In a very long run, an expression may not turn up for a long time. In milliseconds. */
const longestSearch = 10_000;

let latestPointing = 0;

async function tooltipAt(view: EditorView, position: number, side: number): Promise<Tooltip | null> {
  const own = ++latestPointing;
  const [unchanged, file, line] = [asItRan.peek(), shownFile.peek(), view.state.doc.lineAt(position)];
  if (!unchanged?.whole) return null;
  const column = position - line.from - (side < 0 ? 1 : 0);
  const token = [...tokenize(syntax.peek(), line.text)].find(({ to }) => column < to);
  const offset = token && isCode(line.text, token) ? unchanged.backward(line.from + token.from) : undefined;
  if (!token || offset === undefined) return null;

  // The tooltip opens as soon as the expression has been seen to run, and the counting goes on inside it.
  let found: Expression | undefined;
  const deadline = performance.now() + longestSearch;
  const answer = await gather("expression", [file, offset], {
    wanted: () => own === latestPointing && !found?.runs && performance.now() < deadline,
    onProgress: ({ value }) => (found = value),
  });
  const first = answer?.value ?? (found?.runs ? found : undefined);
  if (!first) return null;
  function close(): void {
    if (view.dom.contains(document.activeElement)) view.focus();
    view.dispatch({ effects: closeHoverTooltips });
  }
  return {
    pos: line.from + token.from,
    end: line.from + token.to,
    create() {
      const dom = document.createElement("div");
      render(<Passes file={file} offset={offset} first={first} onChosen={close} />, dom);
      return { dom, destroy: () => render(null, dom) };
    },
  };
}

const hover = slowHover(tooltipAt, { hideOnChange: true });

/** The cursor is as likely to stand just after an expression as on it. */
function openAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const side = view.state.sliceDoc(head, head + 1).trim() === "" ? -1 : 1;
  activateHover(view, head, side, { tooltip: hover, until: ({ selection }) => selection !== undefined });
  return true;
}

export const passesOnHover: Extension = [hover, keymap.of([bind(editorKeys.values, openAtCursor)])];

interface PassesProps {
  file: string;
  offset: number;
  /** What was known when the tooltip opened. */
  first: Expression;
  onChosen(): void;
}

function Passes({ file, offset, first, onChosen }: PassesProps) {
  const answer = useGathered("expression", [file, offset]);
  const { place, runs, values, passes } = answer?.value ?? first;
  const [later, setLater] = useState<Pass[]>([]);
  const listed = [...passes, ...later];
  const remaining = (values || runs) - listed.length;
  const source = givenFiles.peek()[file]?.slice(place.from, Math.min(place.to, place.from + 200));

  async function showMore(): Promise<void> {
    const more = await gather("passes", [file, offset, listed.at(-1)?.step ?? 0, Math.min(remaining, passesPerPage)]);
    if (more?.value) setLater([...later, ...more.value]);
  }

  function choose(step: number): void {
    onChosen();
    seek(step);
  }

  return (
    <section class="passes" aria-label="Values of this expression">
      <code>{source?.replace(/\s+/g, " ").replace(/^(.{40}).{2,}/u, "$1…")}</code>
      <p>
        <strong>{runs === 0 ? "Never ran" : runs === 1 ? "Ran once" : `Ran ${plural(runs, "time")}`}</strong>
        {answer?.done === false && <span class="muted"> so far ({Math.floor(100 * answer.progress)}% counted)</span>}
      </p>
      {answer?.done && values < runs && (
        <p class="muted">
          {formatCount(runs - values)} without a value: none was needed, or a tail call, a jump or an error came first.
        </p>
      )}
      {listed.length > 0 && (
        <ol>
          {listed.map(({ step, value }, index) => (
            <li key={step}>
              <button
                type="button"
                class="button"
                title={`Go to step ${formatCount(step)}`}
                onClick={() => choose(step)}
              >
                {value ? <Value value={value} plain /> : `pass ${index + 1}`}
              </button>
            </li>
          ))}
          {remaining > 0 && (
            <li>
              <button type="button" class="button quiet" onClick={showMore}>
                {formatCount(remaining)} more
              </button>
            </li>
          )}
        </ol>
      )}
    </section>
  );
}
