/** The readings that the visitor can set, by their names in the rig. A reading is the number shown times `scale`. */
export const sensors = [
  { name: "BMP_T", label: "BMP180 temperature", unit: "°C", scale: 10 },
  { name: "BMP_P", label: "BMP180 pressure", unit: "hPa", scale: 100 },
  { name: "BME_T", label: "BME280 temperature", unit: "°C", scale: 10 },
  { name: "BME_P", label: "BME280 pressure", unit: "hPa", scale: 100 },
  { name: "BME_H", label: "BME280 humidity", unit: "%", scale: 1024 },
  { name: "RAW_T", label: "BME280 raw temperature", unit: "", scale: 1 },
  { name: "RAW_P", label: "BME280 raw pressure", unit: "", scale: 1 },
  { name: "RAW_H", label: "BME280 raw humidity", unit: "", scale: 1 },
  { name: "GYRO_X", label: "L3GD20 turn about X", unit: "°/s", scale: 10 },
  { name: "GYRO_Y", label: "L3GD20 turn about Y", unit: "°/s", scale: 10 },
  { name: "GYRO_Z", label: "L3GD20 turn about Z", unit: "°/s", scale: 10 },
];
