/** `tinylisp.js`: the interpreter for pages, workers and Node. Its contract is types.ts. */
import { boardMethods } from "./board.ts";
import { compile } from "./compile.ts";
import { debuggerOf } from "./debug.ts";
import { inspectionMethods } from "./inspection.ts";
import { instantiate } from "./instance.ts";
import { type PageLisp, picturesOf } from "./internal.ts";
import { Session } from "./session.ts";
import type { LispOptions } from "./types.ts";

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
    ...boardMethods(session),
    internal: picturesOf(session.call),
  };
}
