/** A reading that the visitor can set. */
export interface Sensor {
  /** Its name in the rig. */
  name: string;
  chip: string;
  /** Matches the names of the operations that read it. */
  readBy: RegExp;
  quantity: string;
  unit: string;
  /** The reading is the number that is shown, times this. */
  scale: number;
  /** The ends of its slider. */
  range: readonly [number, number];
}

const bmp180 = { chip: "BMP180", readBy: /bmp180-read|read-bmp180/i };
const bme280 = { chip: "BME280", readBy: /bme280-read(?!-)/i };
const raw = { chip: "BME280", readBy: /bme280-read-raw/i, unit: "", scale: 1 };
const gyroscope = {
  chip: "L3GD20",
  readBy: /l3gd20-read|read-l3gd20/i,
  unit: "°/s",
  scale: 10,
  range: [-250, 250],
} as const;
const temperature = { quantity: "temperature", unit: "°C", scale: 10, range: [-20, 60] } as const;
const pressure = { quantity: "pressure", unit: "hPa", scale: 100, range: [300, 1100] } as const;

export const sensors: Sensor[] = [
  { name: "BMP_T", ...bmp180, ...temperature },
  { name: "BMP_P", ...bmp180, ...pressure },
  { name: "BME_T", ...bme280, ...temperature },
  { name: "BME_P", ...bme280, ...pressure },
  { name: "BME_H", ...bme280, quantity: "humidity", unit: "%", scale: 1024, range: [0, 100] },
  { name: "RAW_T", ...raw, quantity: "raw temperature", range: [0, 0xfffff] },
  { name: "RAW_P", ...raw, quantity: "raw pressure", range: [0, 0xfffff] },
  { name: "RAW_H", ...raw, quantity: "raw humidity", range: [0, 0xffff] },
  { name: "GYRO_X", ...gyroscope, quantity: "turn about X" },
  { name: "GYRO_Y", ...gyroscope, quantity: "turn about Y" },
  { name: "GYRO_Z", ...gyroscope, quantity: "turn about Z" },
];
