import { useLayoutEffect, useRef } from "preact/hooks";
import type { BoardState } from "../../module/pictures.ts";
import { sensors } from "../formats/sensors.ts";
import { hex } from "../ui/format.ts";
import { setSensor } from "./bench.ts";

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
        <div class="sensors">
          {sensors.map((sensor) => (
            <Sensor key={sensor.name} {...sensor} reading={readings[sensor.name] ?? 0} />
          ))}
        </div>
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

function Sensor({ name, label, unit, scale, reading }: (typeof sensors)[number] & { reading: number }) {
  const field = useRef<HTMLInputElement>(null);
  // The field is left alone between changes of the reading, so that a running program does not undo typing.
  const show = () => field.current && Object.assign(field.current, { value: Number((reading / scale).toFixed(2)) });
  useLayoutEffect(() => void show(), [reading]);

  function change(): void {
    const value = Math.round((field.current?.valueAsNumber ?? Number.NaN) * scale);
    if (value === (value | 0)) setSensor(name, value);
    else show();
  }

  return (
    <label>
      <span>{label}</span>
      <input ref={field} type="number" step="any" onChange={change} />
      <span class="muted">{unit}</span>
    </label>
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
