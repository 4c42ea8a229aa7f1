import { useState } from "preact/hooks";
import type { Sockets } from "../dialects/boards.ts";
import { keyOf } from "../formats/wiring.ts";
import { verbatim } from "../ui/format.ts";
import { attach, turnKnob, wiring } from "./bench.ts";

const kinds = {
  led: { label: "LED", count: 1, example: "9" },
  button: { label: "Button", count: 1, example: "2" },
  knob: { label: "Knob", count: 1, example: "A0" },
  stepper: { label: "Stepper", count: 4, example: "25 26 27 28" },
};

type Kind = keyof typeof kinds;

/** Gives the numbers that the visitor typed, or says what is wrong with them. */
function readPlaces(kind: Kind, text: string, sockets: Sockets): number[] | string {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const numbers = words.map((word) => (kind === "knob" ? word.replace(/^a/i, "") : word)).map(Number);
  const limit = kind === "knob" ? sockets.analogInputs : sockets.pins;
  const usable = new Set(numbers.filter((n) => Number.isInteger(n) && n >= 0 && n < limit));
  if (usable.size === kinds[kind].count && usable.size === words.length && !/^a$/i.test(text)) return numbers;
  if (kind === "knob") return `A knob needs one analog input, from A0 to A${limit - 1}.`;
  return `${kind === "stepper" ? "A stepper needs four different pins" : "Give one pin"}, from 0 to ${limit - 1}.`;
}

export function AttachForm({ sockets, wired }: { sockets: Sockets; wired: boolean }) {
  const [chosen, setKind] = useState<Kind>("led");
  const [text, setText] = useState("");
  const [problem, setProblem] = useState<string>();
  const offered = (Object.keys(kinds) as Kind[]).filter((kind) => kind !== "knob" || sockets.analogInputs > 0);
  const kind = offered.includes(chosen) ? chosen : "led";

  function submit(event: Event): void {
    event.preventDefault();
    const numbers = readPlaces(kind, text.trim() || kinds[kind].example, sockets);
    if (typeof numbers === "string") setProblem(numbers);
    else if (wiring.peek().some((item) => keyOf(item) === keyOf({ kind, numbers })))
      setProblem("One is there already.");
    else {
      if (kind === "knob") turnKnob(numbers[0] ?? 0, 0);
      else attach({ kind, numbers });
      setProblem(undefined);
      setText("");
    }
  }

  return (
    <form class="attach" aria-label="Attach a part" onSubmit={submit}>
      <select aria-label="Part" value={kind} onChange={(event) => setKind(event.currentTarget.value as Kind)}>
        {offered.map((kind) => (
          <option key={kind} value={kind}>
            {kinds[kind].label}
          </option>
        ))}
      </select>
      <label class="check">
        on
        <input
          {...verbatim}
          aria-label="On which pins"
          placeholder={kinds[kind].example}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="button">
        Attach
      </button>
      <p class="t-error" role="alert" hidden={!problem}>
        {problem}
      </p>
      {!wired && <p class="muted">Nothing is attached. Click an input pin to hold it low or high.</p>}
    </form>
  );
}
