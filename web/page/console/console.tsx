import { Component, Fragment } from "preact";
import { tokenize } from "../dialects/lexer.ts";
import { maxLines } from "../machine/scrollback.ts";
import { editorKeys, keyLabel, pageKeys } from "../state/keys.ts";
import { paused } from "../state/moment.ts";
import { busy } from "../state/session.ts";
import { type Block, clearTranscript, roughRows, transcript } from "../state/transcript.ts";
import { syntax } from "../state/workspace.ts";
import { formatCount, plural } from "../ui/format.ts";
import { firstCause, withFollowOns } from "./causes.ts";
import { DiagnosticView, FollowOns } from "./diagnostic.tsx";
import { useFollowedEnd } from "./followed-end.ts";
import { Prompt } from "./prompt.tsx";

/** A longer value is shown without colours. */
const maxColoured = 2000;
/** Only so many characters at the end are always laid out. The console keeps ten times more, which would be slow. */
const nearCharacters = 100_000;

export function Console() {
  return (
    <div class="console">
      <div class="console-bar">
        <h2>Console</h2>
        <button type="button" class="button quiet" onClick={clearTranscript}>
          Clear
        </button>
      </div>
      <Log />
      <Prompt />
    </div>
  );
}

function Log() {
  const { blocks, droppedLines, flooded } = transcript.value;
  const last = blocks.at(-1)?.kind;
  const rows = withFollowOns(blocks);
  // While a program runs or is paused, its latest output matters most.
  const cause = busy.value || paused.value ? -1 : firstCause(rows);
  const { frame, content, onScroll } = useFollowedEnd(
    blocks,
    flooded || !last || last === "entry" || last === "answer",
    rows[cause]?.block.id,
  );
  const firstNear = blocks.at(-countNear(blocks))?.id ?? 0;

  return (
    <div class="log-frame">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it. */}
      <div ref={frame} class="log" role="log" aria-label="Console" aria-busy={flooded} tabIndex={0} onScroll={onScroll}>
        <div ref={content}>
          {droppedLines !== undefined && (
            <div class="line-note line-dropped">
              The console keeps the last {formatCount(maxLines)} lines, and has dropped{" "}
              {droppedLines > 0 ? plural(droppedLines, "earlier line") : "earlier text"}.
            </div>
          )}
          {rows.map(({ block, followOns }) => (
            <Fragment key={block.id}>
              {/* Without this line break, copied text would join a block to output that ends in mid-line. */}
              {block.kind !== "output" && "\n"}
              <BlockView block={block} far={block.id < firstNear} />
              {followOns.length > 0 && <FollowOns diagnostics={followOns} />}
            </Fragment>
          ))}
        </div>
      </div>
      {blocks.length === 0 && (
        <p class="log-hint">
          What your program prints appears here.{" "}
          <span class="with-keyboard">
            <kbd>{keyLabel(pageKeys.run)}</kbd> runs it all; <kbd>{keyLabel(editorKeys.evaluate)}</kbd> evaluates the
            form at the cursor.
          </span>
        </p>
      )}
    </div>
  );
}

/** How many of the last blocks are laid out whether they are in view or not. */
function countNear(blocks: Block[]): number {
  let characters = 0;
  const lastFar = blocks.findLastIndex((block) => {
    characters += block.kind === "diagnostic" ? 0 : block.text.length;
    return characters > nearCharacters;
  });
  return blocks.length - 1 - lastFar;
}

interface BlockProps {
  block: Block;
  /** Far from the end: the browser lays it out only once it is scrolled to. */
  far: boolean;
}

class BlockView extends Component<BlockProps> {
  override shouldComponentUpdate({ block, far }: BlockProps): boolean {
    return block !== this.props.block || far !== this.props.far;
  }

  override render({ block, far }: BlockProps) {
    if (block.kind === "diagnostic")
      return (
        <div data-block={block.id}>
          <DiagnosticView diagnostic={block.diagnostic} />
        </div>
      );
    const { kind, text } = block;
    const style = far ? { contentVisibility: "auto", containIntrinsicHeight: `auto ${roughRows(text)}lh` } : undefined;
    return (
      <div class={`line-${kind}`} style={style}>
        {kind === "value" && text.length < maxColoured ? coloured(text) : text}
      </div>
    );
  }
}

function coloured(text: string) {
  return [...tokenize(syntax.peek(), text)].map(({ kind, from, to }) => (
    <span key={from} class={kind && `t-${kind}`}>
      {text.slice(from, to)}
    </span>
  ));
}
