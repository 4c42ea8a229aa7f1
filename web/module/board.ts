import type { Session } from "./session.ts";
import type { Lisp } from "./types.ts";

/** The methods that look at the board's pins and screen, and work their inputs. */
export function boardMethods({ call }: Session) {
  return {
    pins: () => call("board", [])?.pins.map(({ name, output, level }) => ({ name, output, level })) ?? [],
    setPin: (pin, level) => call("setPin", pin, level),
    setAnalog: (input, value) => call("setAnalog", input, value),
    setSensor: (name, value) => call("setSensor", name, value),
    screen: () => call("screen"),
    setKey: (code, down) => call("setKey", code, down),
    setPointer: (x, y, pressed) => call("setPointer", x, y, pressed),
  } satisfies Partial<Lisp>;
}
