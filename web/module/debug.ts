import type { Debugger, MoveResult } from "./debug-types.ts";
import type { Session } from "./session.ts";

/** `lisp.debug`. */
export function debuggerOf(session: Session): Debugger {
  const { call } = session;

  async function move(begin: () => void): Promise<MoveResult> {
    const { value, output, errors, ended, moment } = await session.enqueue(begin);
    return { value, output, errors, ended, moment: moment ?? call("moment") };
  }

  return {
    start: (source, { name = session.programName } = {}) =>
      move(() => {
        call("moment"); // Without history this refuses, before the machine is replaced.
        session.startProgram(name, source);
        call("go", "step");
      }),
    step: () => move(() => call("go", "step")),
    over: () => move(() => call("go", "over")),
    out: () => move(() => call("go", "out")),
    continue: () => move(() => call("go", "continue")),
    back: () => move(() => call("go", "back")),
    seek: (step) => move(() => call("seek", step)),
    lastChange: (target) => move(() => call("lastChange", target)),
    evaluate: (source, { frame = 0 } = {}) => move(() => call("evaluate", source, frame)),
    pause() {
      call("moment");
      session.current?.pause();
    },
    moment: () => call("moment"),
    setBreakpoints(breakpoints) {
      call("setBreakpoints", breakpoints);
      session.breakpoints = structuredClone(breakpoints);
    },
    setWatchpoints(targets) {
      call("setWatchpoints", targets);
      session.watchpoints = structuredClone(targets);
    },
    collect: () => call("collect"),
    show: (view, source, { name = session.programName, limit = 5000 } = {}) => call("show", view, name, source, limit),
  };
}
