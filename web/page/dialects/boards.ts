/** What the page must know of a board before its machine exists. */
export interface Sockets {
  pins: number;
  analogInputs: number;
  hasSensors: boolean;
  hasScreen?: boolean;
  /** The level at which a pressed button holds its pin: the opposite of an open input's. */
  pressed: 0 | 1;
}

export const due: Sockets = { pins: 72, analogInputs: 12, hasSensors: true, hasScreen: true, pressed: 0 };
export const propeller: Sockets = { pins: 32, analogInputs: 0, hasSensors: false, pressed: 1 };
export const mos6502: Sockets = { pins: 0, analogInputs: 0, hasSensors: false, pressed: 0 };
