/** Starts the Go program. Each machine has an instance of its own, so closing one gives all its memory back. */
import installGo from "virtual:go-runtime";
import type { Call } from "./bridge.ts";
import { jitImports } from "./jit.ts";

interface GoRuntime {
  importObject: WebAssembly.Imports;
  exited: boolean;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** What Go sees as the global object. Its runtime adds `Go` and `fs`, and wasm/main.go adds `call`. */
interface Scope {
  Go: new () => GoRuntime;
  fs: { writeSync(fd: number, bytes: Uint8Array): number };
  call(method: string, ...args: unknown[]): unknown;
}

export async function instantiate(module: WebAssembly.Module): Promise<Call> {
  const globals = {
    Object,
    Array,
    Uint8Array,
    Float64Array,
    Error,
    Date,
    TextEncoder,
    TextDecoder,
    crypto,
    performance,
  };
  const scope = { ...globals, typeOf: (value: unknown) => typeof value } as object as Scope;
  installGo(scope, { writeSync: (fd: number, bytes: Uint8Array) => scope.fs.writeSync(fd, bytes) }, backgroundTimer);
  const go = new scope.Go();
  const jit = jitImports(() => instance.exports);
  const instance: WebAssembly.Instance = await WebAssembly.instantiate(module, { ...go.importObject, jit });
  // Go has set `call` by the time that run returns its promise, which stays pending.
  const running = go.run(instance);
  if (!scope.call) await running;

  let crash: Error | undefined;
  return ((method: string, ...args: unknown[]) => {
    if (crash) throw crash;
    let result: unknown;
    try {
      result = scope.call(method, ...args);
      if (go.exited) throw new Error("the Go program has ended");
    } catch (cause) {
      crash = new Error("the interpreter has crashed, perhaps for lack of memory; create another", { cause });
      throw crash;
    }
    if (result instanceof Error) throw result; // Go cannot throw, so it returns its errors.
    return result;
  }) as Call;
}

/** Go's timers serve only its collector, and must not keep Node alive. */
function backgroundTimer(run: () => void, ms: number): unknown {
  const timer = setTimeout(run, ms);
  timer.unref?.();
  return timer;
}
