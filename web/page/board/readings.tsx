import type { BoardState } from "../../module/pictures.ts";
import { hex } from "../ui/format.ts";
import { OtherSensors } from "./sensors.tsx";

type Readings = BoardState["readings"];

/** The Due's sensors, outputs and clocks. */
export function DueReadings({ board: { readings, unclocked } }: { board: BoardState }) {
  const outputs = Object.entries(readings)
    .filter(([name]) => /^(DAC|STEPPER|PCA|MCP_LINES)/.test(name))
    .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  return (
    <>
      <details>
        <summary>Sensors</summary>
        <OtherSensors readings={readings} />
      </details>
      <details>
        <summary>Outputs</summary>
        <Values values={outputs.map(([name, value]) => [name, name.startsWith("MCP") ? hex(value, 4) : `${value}`])} />
      </details>
      <details>
        <summary>Devices whose clock is off</summary>
        <p class="muted clocks">
          {unclocked.join(", ") || "None"}. A device ignores writes until PMC_PCER0 or PMC_PCER1 turns its clock on; a
          port still drives its outputs.
        </p>
      </details>
    </>
  );
}

export function Values({ values }: { values: [name: string, text: string][] }) {
  return (
    <dl class="values">
      {values.map(([name, text]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

export function HexReadings({ readings }: { readings: Readings }) {
  return (
    <Values
      values={Object.entries(readings)
        .sort()
        .map(([name, value]) => [name, hex(value, 8)])}
    />
  );
}
