/**
 * `tinylisp.js`: the interpreter for pages, workers and Node. Its public interface is in the files `*types.ts`.
 *
 * The terms:
 * - The bridge is the one synchronous function through which the Go program is called (bridge.ts).
 * - A session has the state of one `Lisp`: its options, and its queue of evaluations.
 * - An evaluation is one `eval`, `run` or move of the debugger. It runs in slices of about 10 ms.
 * - A transcript passes on or collects what one evaluation writes.
 *
 * Take `lisp.eval("(print 1)")`. The session queues an evaluation. When its turn comes, that calls the bridge's
 * `start`, and then `resume` until the machine is idle. Between slices it lets the event loop run. Each slice brings
 * its output, here "1", which goes to the transcript. The promise then resolves with the value and that output.
 */
import { boardMethods } from "./board.ts";
import { compile } from "./compile.ts";
import { debuggerOf, recordingOf } from "./debug.ts";
import { inspectionMethods } from "./inspection.ts";
import { instantiate } from "./instance.ts";
import { type PageLisp, picturesOf } from "./internal.ts";
import { Session } from "./session.ts";
import type { LispOptions } from "./types.ts";
import { valueMethods } from "./values.ts";

export type * from "./types.ts";

export async function createLisp(options: LispOptions = {}): Promise<PageLisp> {
  const bridge = await instantiate(await compile(options.wasm));
  const dialects = bridge("dialects");
  const session = new Session(bridge, options);
  return {
    dialects,
    get dialect() {
      return session.dialect;
    },
    async eval(source, { name = "eval", entry = false } = {}) {
      const mode = entry ? "entry" : "evaluate";
      const { value, output, errors, ended } = await session.enqueue(() => session.call("start", name, source, mode));
      return { value, output, errors, ended };
    },
    async run(source, { name = session.programName } = {}) {
      const { moment: _, ...result } = await session.enqueue(() => session.startProgram(name, source));
      return result;
    },
    stop: () => session.stop(),
    debug: debuggerOf(session),
    reset: (changes = {}) => session.reset(changes),
    unfinished: (text) => session.call("unfinished", text),
    close: () => session.close(),
    ...inspectionMethods(session),
    ...valueMethods(session),
    ...boardMethods(session),
    internal: { ...picturesOf(session.call), ...recordingOf(session) },
  };
}
