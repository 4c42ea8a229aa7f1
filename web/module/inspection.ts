import type { Session } from "./session.ts";
import type { Lisp } from "./types.ts";

/** The methods that read the tables and the memory. */
export function inspectionMethods({ call }: Session) {
  return {
    tables: (...queries) => call("tables", queries),
    stack: (offset, count) => call("stack", offset, count),
    names: () => call("names"),
    memoryMap: () => call("memoryMap"),
    readMemory: (address, length) => call("readMemory", address, length),
    writeMemory: (address, bytes) => call("writeMemory", address, bytes),
    files: () => call("files"),
  } satisfies Partial<Lisp>;
}
