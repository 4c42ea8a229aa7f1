import type { Session } from "./session.ts";
import type { Argument, Lisp } from "./types.ts";

/** The methods that pass data in and out. Data is cloned first, since a getter that threw inside Go would crash it. */
export function valueMethods(session: Session) {
  const { call } = session;

  function valueAfter(begin: () => void): Promise<Argument> {
    return session.enqueueThen(begin, ({ errors: [error], ended }) => {
      if (ended === "stopped") throw new Error("there is no value, because the program was stopped");
      if (error) throw new Error(error.text.split("\n")[0], { cause: error });
      return call("lastValue");
    });
  }

  return {
    get: (name) => call("get", name),
    set: (name, value) => call("set", name, structuredClone(value)),
    evalValue: (source, { name = "eval" } = {}) => valueAfter(() => call("start", name, source, "evaluate")),
    async call(name, ...args) {
      const copies = structuredClone(args);
      return valueAfter(() => call("startCall", name, copies));
    },
  } satisfies Partial<Lisp>;
}
