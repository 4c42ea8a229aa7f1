import type { Answer, MachineOptions } from "./bridge.ts";
import type { Argument, Operation } from "./types.ts";

/** Makes the host's operations safe for Go to call: they answer at once, with plain data, and never throw. */
export function guardOperations(operations: Record<string, Operation> = {}): MachineOptions["operations"] {
  return Object.fromEntries(
    Object.entries(operations).map(([name, operation]) => {
      if (typeof operation !== "function") throw new Error(`the operation ${name} must be a function`);
      return [name, (args: Argument[]) => perform(operation, args)];
    }),
  );
}

function perform(operation: Operation, args: Argument[]): Answer {
  const answer: Answer = { done: false };
  // The copy runs any getters now, where an exception can be caught.
  const succeed = (value: unknown) => Object.assign(answer, { value: structuredClone(value), done: true });
  const fail = (thrown: unknown) => Object.assign(answer, { error: describe(thrown), done: true });
  try {
    const result = operation(...args);
    if (result instanceof Promise) result.then(succeed).catch(fail);
    else succeed(result);
  } catch (thrown) {
    fail(thrown);
  }
  return answer;
}

function describe(thrown: unknown): Answer["error"] {
  const { code, message } = Object(thrown);
  return { code: typeof code === "string" ? code : "", message: String(message ?? thrown) };
}
