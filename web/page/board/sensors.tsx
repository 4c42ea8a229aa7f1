/** The controls of the I2C sensors. A sensor that the program names is drawn as a part. */

import { computed } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { BoardState } from "../../module/pictures.ts";
import { type Sensor, sensors } from "../formats/sensors.ts";
import { program, syntax } from "../state/workspace.ts";
import { setSensor } from "./bench.ts";
import { SensorArt } from "./part-art.tsx";
import { Part } from "./parts.tsx";

type Readings = BoardState["readings"];

const i2cPins = [20, 21];

/** The readings that the program uses, by the names of the operations in its text. */
export const sensorsInUse = computed(() => {
  const text = syntax.value.board?.hasSensors ? program.value.source : "";
  return sensors.filter(({ readBy }) => readBy.test(text));
});

export function SensorParts({ readings }: { readings: Readings }) {
  const chips = new Set(sensorsInUse.value.map(({ chip }) => chip));
  return (
    <>
      {[...chips].map((chip) => (
        <Part key={chip} name={chip} art={<SensorArt pins={i2cPins} marking={chip} />}>
          {sensorsInUse.value
            .filter((sensor) => sensor.chip === chip)
            .map((sensor) => (
              <Slider key={sensor.name} sensor={sensor} reading={readings[sensor.name] ?? 0} />
            ))}
        </Part>
      ))}
    </>
  );
}

/** The readings that are not on a part. */
export function OtherSensors({ readings }: { readings: Readings }) {
  return (
    <div class="sensors">
      {sensors
        .filter((sensor) => !sensorsInUse.value.includes(sensor))
        .map((sensor) => (
          <div key={sensor.name}>
            <span>{labelOf(sensor)}</span>
            <Field sensor={sensor} reading={readings[sensor.name] ?? 0} />
          </div>
        ))}
    </div>
  );
}

const labelOf = ({ chip, quantity }: Sensor) => `${chip} ${quantity}`;

interface ControlProps {
  sensor: Sensor;
  reading: number;
}

/** Shows a reading in an input. The input is left alone between changes, so that a running program does not undo typing. */
function useReading({ sensor, reading }: ControlProps) {
  const ref = useRef<HTMLInputElement>(null);
  function show(): void {
    if (ref.current) ref.current.valueAsNumber = Number((reading / sensor.scale).toFixed(2));
  }
  function change(): void {
    const value = Math.round((ref.current?.valueAsNumber ?? Number.NaN) * sensor.scale);
    if (value === (value | 0)) setSensor(sensor.name, value);
    else show();
  }
  useLayoutEffect(show, [reading]);
  return { ref, change };
}

function Field(props: ControlProps) {
  const { ref, change } = useReading(props);
  return (
    <>
      <input ref={ref} type="number" step="any" aria-label={labelOf(props.sensor)} onChange={change} />
      <span class="muted">{props.sensor.unit}</span>
    </>
  );
}

function Slider(props: ControlProps) {
  const { ref, change } = useReading(props);
  const [min, max] = props.sensor.range;
  return (
    <div class="sensor-slider">
      <span class="muted">{props.sensor.quantity}</span>
      <input ref={ref} type="range" aria-label={labelOf(props.sensor)} {...{ min, max }} onInput={change} />
      <Field {...props} />
    </div>
  );
}
