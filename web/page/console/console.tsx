import { Component, Fragment } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { tokenize } from "../dialects/lexer.ts";
import { maxLines } from "../machine/scrollback.ts";
import { type Block, clearTranscript, transcript } from "../state/transcript.ts";
import { syntax } from "../state/workspace.ts";
import { commandKey, formatCount, plural } from "../ui/format.ts";
import { DiagnosticView } from "./diagnostic.tsx";
import { Prompt } from "./prompt.tsx";

/** A longer value is shown without colours. */
const maxColoured = 2000;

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
  const log = useRef<HTMLDivElement>(null);
  /** The log follows its end unless the reader has scrolled up. */
  const following = useRef(true);
  useLayoutEffect(() => {
    const last = blocks.at(-1)?.kind;
    following.current ||= flooded || !last || last === "entry" || last === "answer";
    if (following.current) log.current?.scrollTo(0, log.current.scrollHeight);
  }, [blocks, flooded]);

  return (
    <div class="log-frame">
      <div
        ref={log}
        class="log"
        role="log"
        aria-label="Console"
        aria-busy={flooded}
        tabIndex={0}
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < 8;
        }}
      >
        {droppedLines !== undefined && (
          <div class="line-note line-dropped">
            The console keeps the last {formatCount(maxLines)} lines, and has dropped{" "}
            {droppedLines > 0 ? plural(droppedLines, "earlier line") : "earlier text"}.
          </div>
        )}
        {blocks.map((block) => (
          <Fragment key={block.id}>
            {/* As text, output that ends in mid-line must not run into what follows. */}
            {block.kind !== "output" && "\n"}
            <BlockView block={block} />
          </Fragment>
        ))}
      </div>
      {blocks.length === 0 && (
        <p class="log-hint">
          What your program prints appears here. <kbd>{commandKey}+Enter</kbd> runs it all; <kbd>Shift+Enter</kbd>{" "}
          evaluates the form at the cursor.
        </p>
      )}
    </div>
  );
}

class BlockView extends Component<{ block: Block }> {
  override shouldComponentUpdate({ block }: { block: Block }): boolean {
    return block !== this.props.block;
  }

  override render({ block }: { block: Block }) {
    if (block.kind === "diagnostic") return <DiagnosticView diagnostic={block.diagnostic} />;
    const { kind, text } = block;
    return <div class={`line-${kind}`}>{kind === "value" && text.length < maxColoured ? coloured(text) : text}</div>;
  }
}

function coloured(text: string) {
  return [...tokenize(syntax.peek(), text)].map(({ kind, from, to }) => (
    <span key={from} class={kind && `t-${kind}`}>
      {text.slice(from, to)}
    </span>
  ));
}
