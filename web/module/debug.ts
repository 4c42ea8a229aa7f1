import type { Debugger, MoveResult } from "./debug-types.ts";
import type { Recording } from "./recording.ts";
import type { Session } from "./session.ts";

async function makeMove(session: Session, begin: () => void): Promise<MoveResult> {
  const { value, output, errors, ended, moment } = await session.enqueue(begin);
  return { value, output, errors, ended, moment: moment ?? session.call("moment") };
}

/** `lisp.debug`. */
export function debuggerOf(session: Session): Debugger {
  const { call } = session;
  const move = (begin: () => void) => makeMove(session, begin);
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

/** The debugger's part of `lisp.internal`. */
export function recordingOf(session: Session): Recording {
  const { call } = session;
  return {
    goPastTrivial: (move) => makeMove(session, () => call("goPastTrivial", move)),
    recording: {
      calls: ({ root = 0, from = 0, skip = 0, depth = 1, width = 50, limit = 500, countAll = false }) =>
        call("calls", { root, from, skip, depth, width, limit, countAll }),
      callPath: (count) => call("callPath", count),
      functions: () => call("functions"),
      inProgress: () => call("inProgress"),
      formValues: (file) => call("formValues", file),
      neverRan: (file) => call("neverRan", file),
      expression: (file, offset) => call("expression", file, offset),
      passes: (file, offset, after, count) => call("passes", file, offset, after, count),
    },
  };
}
