import type { Call, Outcome, Slice } from "./bridge.ts";
import { Transcript } from "./transcript.ts";
import type { LispOptions, Moment, RunResult } from "./types.ts";
import { nextTurn, Waiter } from "./waiting.ts";

/** Short enough for Stop and the live tables, long enough that yielding costs nothing. */
const sliceMilliseconds = 10;

const abandoned: Outcome = { value: "", stopped: true, exited: false, paused: false, status: 1 };

/** With history, `moment` is where the machine stood when the evaluation ended. */
export type Result = RunResult & { moment?: Moment };

/** One call of `eval` or `run`, or a move of the debugger: it drives the machine slice by slice and waits in between. */
export class Evaluation {
  private readonly waiter = new Waiter();
  private stopping = false;
  /** Set from a call of `pause` until the machine has been told. */
  private pausing = false;
  /** Set once `pause` has been called. */
  private paused = false;
  private moment: Moment | undefined;
  /** Set when the machine is replaced or closed: it must not be touched any more. */
  private machineGone = false;

  constructor(
    private readonly session: { readonly options: LispOptions; readonly call: Call },
    /** Tells the machine what to do. It is called when this evaluation's turn comes. */
    private readonly begin: () => void,
  ) {}

  stop(): void {
    this.stopping = true;
    this.waiter.wake();
  }

  pause(): void {
    this.pausing = this.paused = true;
    this.waiter.wake();
  }

  abandon(): void {
    this.machineGone = true;
    this.stop();
  }

  async run(): Promise<Result> {
    const transcript = new Transcript(this.session.options);
    const { value, stopped, exited, paused, status } = this.machineGone ? abandoned : await this.drive(transcript);
    transcript.end();
    const { output, errors, standardError } = transcript;
    const ended = stopped ? "stopped" : exited ? "exited" : paused ? "paused" : "finished";
    return { value, output, errors, ended, diagnostics: standardError, status, moment: this.moment };
  }

  private async drive(transcript: Transcript): Promise<Outcome> {
    const { session } = this;
    this.begin();
    try {
      while (!this.machineGone) {
        if (this.stopping) session.call("stop");
        else if (this.pausing) session.call("pause");
        this.pausing = false;
        const slice = session.call("resume", sliceMilliseconds);
        const outcome = slice.state === "idle" && !this.machineGone && session.call("outcome");
        if (outcome && session.options.history) this.moment = session.call("moment");
        // What the debugger's prompt evaluates belongs to the run, as in a terminal.
        transcript.inPausedProgram = slice.inPausedProgram && !session.options.debug;
        for (const event of slice.events) transcript.add(event);
        if (outcome) return outcome;
        await (this.stopping || this.pausing ? nextTurn() : this.waitAfter(slice));
      }
      return abandoned;
    } catch (error) {
      // One of the host's callbacks threw. The program ends, and the machine stays usable.
      if (!this.machineGone) {
        session.call("stop");
        session.call("resume", sliceMilliseconds);
      }
      throw error;
    }
  }

  private async waitAfter({ state, delay }: Slice): Promise<void> {
    if (state === "sleeping") await this.waiter.sleep(delay);
    else if (state === "input") await this.askForInput();
    else await nextTurn();
  }

  private async askForInput(): Promise<void> {
    const { input } = this.session.options;
    const answer = Promise.resolve(typeof input === "function" ? input() : null);
    const fed = answer.then((text) => {
      // Text that arrives after a stop is kept for the next read. An end of input that arrives then is dropped.
      if (!this.machineGone && !((this.stopping || this.paused) && text == null))
        this.session.call("feed", text ?? null);
    });
    // Without nextTurn, a host that always answers at once would never get the chance to call stop.
    if (!this.stopping && !this.pausing) await this.waiter.until(Promise.all([fed, nextTurn()]));
  }
}
