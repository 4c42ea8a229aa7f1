/** The cons table as a map, and why a chosen cell is still alive. */

import type { CellMap, Chain } from "../../module/pictures.ts";
import { chosenRow, goToRow, Value } from "../inspector/value.tsx";
import { notify } from "../state/notices.ts";
import { changeMachine, lisp, reportFailure } from "../state/session.ts";
import { formatCount, plural } from "../ui/format.ts";
import { useLiveThrottled } from "./throttle.ts";

const columns = 60;
const mostRows = 10;
/** Each block is a square of this side, on a grid of `pitch`. */
const [side, pitch] = [8, 10];

function collect(): void {
  const tell = (freed: number) => notify({ topic: "collect", text: `The collector freed ${plural(freed, "cell")}.` });
  changeMachine(lisp.debug.collect()).then(tell, reportFailure);
}

export function Collector() {
  const cell = chosenRow.value?.table === "cons" ? chosenRow.value.id : undefined;
  const answer = useLiveThrottled(async () => {
    const map = await lisp.internal.cellMap(columns * mostRows);
    return { map, cell, chain: cell === undefined ? null : await lisp.internal.chain(cell) };
  }, [cell]);
  return (
    <>
      <div class="panel-bar picture-controls">
        <button type="button" class="button" onClick={collect}>
          Collect now
        </button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: It scrolls, so the keyboard must reach it. */}
      <section class="picture collector" aria-label="Collector" tabIndex={0}>
        {answer && <MapView map={answer.map} cell={cell} />}
        {answer && <ChainView {...answer} />}
      </section>
    </>
  );
}

function MapView({ map: { cells, blockSize, live, garbage }, cell }: { map: CellMap; cell?: number }) {
  const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
  const counts = { live: sum(live), garbage: sum(garbage), free: cells - sum(live) - sum(garbage) };
  const cornerOf = (block: number) => `M${1 + (block % columns) * pitch} ${1 + Math.floor(block / columns) * pitch}`;
  /** Fills each square from the bottom. A share that is not nothing stays visible. */
  const shape = (countOf: (block: number) => number) =>
    live.map((_, block) => {
      const height = Math.ceil((side * countOf(block)) / blockSize);
      return height > 0 ? `${cornerOf(block)}m0 ${side}h${side}v${-height}h${-side}z` : "";
    });

  function goToBlock(event: MouseEvent): void {
    const { left, top, width } = (event.currentTarget as Element).getBoundingClientRect();
    const along = (pixels: number) => Math.floor((pixels * columns) / width);
    const block = along(event.clientY - top) * columns + along(event.clientX - left);
    if (live[block] || garbage[block]) goToRow({ table: "cons", id: 1 + block * blockSize }, false);
  }

  return (
    <>
      <p class="map-key">
        {Object.entries(counts).map(([kind, count]) => (
          <span key={kind} class={kind}>
            <strong>{formatCount(count)}</strong> {kind}{" "}
          </span>
        ))}
        {blockSize > 1 && `${plural(blockSize, "cell")} to a square`}
      </p>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: The keyboard chooses the same cells in the Cons table. */}
      <svg
        class="map"
        role="img"
        aria-label="Map of the cons table"
        viewBox={`0 0 ${columns * pitch} ${Math.max(1, Math.ceil(live.length / columns)) * pitch}`}
        onClick={goToBlock}
      >
        <path class="free" d={shape(() => blockSize).join("")} />
        <path class="garbage" d={shape((block) => (live[block] ?? 0) + (garbage[block] ?? 0)).join("")} />
        <path class="live" d={shape((block) => live[block] ?? 0).join("")} />
        {cell && <path class="here" d={`${cornerOf(Math.floor((cell - 1) / blockSize))}h${side}v${side}h${-side}z`} />}
      </svg>
    </>
  );
}

const holders = { variable: "the variable", stack: "unfinished work in", program: "" };

function ChainView({ cell, chain }: { cell?: number; chain: Chain | null }) {
  if (cell === undefined) return <p class="muted">Choose a cell, here or in the table, to see what keeps it alive.</p>;
  if (!chain) return <p>Nothing leads to #{cell}, so the collector may use it again.</p>;
  return (
    <p class="chain">
      #{cell} is kept alive by {holders[chain.root.kind]} <code>{chain.root.name}</code>
      {chain.links.map(({ value, via, skipped }, index) => (
        <span key={index}>
          <small>
            {" "}
            {skipped > 0 && `… ${formatCount(skipped)} more … `}
            {via !== "root" && via} →{" "}
          </small>
          <code>
            <Value value={value} />
          </code>
        </span>
      ))}
    </p>
  );
}
