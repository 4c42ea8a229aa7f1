/** The region Evaluation: the expression in progress, under the calls that wait for it. */

import "./evaluation.css";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { InProgress, Line, Piece } from "../../module/recording.ts";
import { useGathered } from "../debug/gather.ts";
import { shortened } from "../diagram/text.ts";
import { Value } from "../inspector/value.tsx";
import { moment } from "../state/moment.ts";
import { plural } from "../ui/format.ts";

export function Evaluation() {
  const { step, state } = moment.value ?? {};
  // A machine that is on its way to the next step has no answer. The last one stays until it arrives.
  const latest = useRef<InProgress>({ lines: [], moreCalls: 0 });
  latest.current = useGathered("inProgress", [], [step, state])?.value ?? latest.current;
  const { lines, moreCalls } = latest.current;
  const region = useRef<HTMLElement>(null);

  // The region grows but does not shrink, so that the editor above it holds still while calls come and go.
  useLayoutEffect(() => {
    const element = region.current as HTMLElement;
    element.style.minHeight = `${element.offsetHeight}px`;
    element.scrollTop = element.scrollHeight;
  }, [lines]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the region scrolls, which must be possible by keyboard.
    <section class="evaluation" aria-label="Evaluation" tabIndex={0} ref={region}>
      <ol>
        {moreCalls > 0 && <li class="more">{plural(moreCalls, "more call")} waiting</li>}
        {lines.map((line, index) => (
          <LineView key={lines.length - index} line={line} isLast={index === lines.length - 1} />
        ))}
      </ol>
    </section>
  );
}

/** The parameters tell the calls of a recursion apart, as in "in FIB, N = 3". */
function callOf({ function: name, parameters }: Line): string {
  const values = parameters.map(({ name, value }) => `${name} = ${shortened(value.list ?? value.text)}`);
  return [`in ${name}`, ...values].join(", ");
}

/** The style sheet writes the labels, so that the region's text is only Lisp. */
function LineView({ line, isLast }: { line: Line; isLast: boolean }) {
  return (
    <li data-label={isLast ? "Now" : "Waiting"} data-function={line.function && callOf(line)}>
      <code>
        {line.pieces.map((piece, index) => (
          <PieceView key={index} piece={piece} />
        ))}
      </code>
    </li>
  );
}

function PieceView({ piece: { text, value, hole, current } }: { piece: Piece }) {
  if (hole) {
    return (
      <span class="hole" title={`Waits for the value of ${text}`}>
        □
      </span>
    );
  }
  if (!value) return current ? <span class="upcoming">{text}</span> : text;
  return (
    <span class={current ? "finished newest" : "finished"}>
      <Value value={value} plain />
    </span>
  );
}
