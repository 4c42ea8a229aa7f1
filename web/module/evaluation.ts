import type { Mode, Outcome, Slice } from "./bridge.ts";
import type { Session } from "./session.ts";
import { Transcript } from "./transcript.ts";
import type { RunResult } from "./types.ts";
import { nextTurn, Waiter } from "./waiting.ts";

/** Short enough for Stop and the live tables, long enough that yielding costs nothing. */
const sliceMilliseconds = 10;

const abandoned: Outcome = { value: "", stopped: true, exited: false, status: 1 };

export interface Request {
  name: string;
  source: string;
  mode: Mode;
}

/** One call of `eval` or `run`: it drives the machine slice by slice and waits in between. */
export class Evaluation {
  private readonly waiter = new Waiter();
  private stopping = false;
  /** Set when the machine is replaced or closed: it must not be touched any more. */
  private machineGone = false;

  constructor(
    private readonly session: Session,
    private readonly request: Request,
  ) {}

  stop(): void {
    this.stopping = true;
    this.waiter.wake();
  }

  abandon(): void {
    this.machineGone = true;
    this.stop();
  }

  async run(): Promise<RunResult> {
    const transcript = new Transcript(this.session.options);
    const { value, stopped, exited, status } = this.machineGone ? abandoned : await this.drive(transcript);
    transcript.end();
    const { output, errors, standardError } = transcript;
    const ended = stopped ? "stopped" : exited ? "exited" : "finished";
    return { value, output, errors, ended, diagnostics: standardError, status };
  }

  private async drive(transcript: Transcript): Promise<Outcome> {
    const { session } = this;
    const { name, source, mode } = this.request;
    if (mode === "program") session.freshen();
    session.call("start", name, source, mode);
    try {
      while (!this.machineGone) {
        if (this.stopping) session.call("stop");
        const slice = session.call("resume", sliceMilliseconds);
        const outcome = slice.state === "idle" && !this.machineGone && session.call("outcome");
        for (const event of slice.events) transcript.add(event);
        if (outcome) return outcome;
        await (this.stopping ? nextTurn() : this.waitAfter(slice));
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
      // Text that comes after a stop is kept for the next read; an end that comes then is not.
      if (!this.machineGone && !(this.stopping && text == null)) this.session.call("feed", text ?? null);
    });
    // The turn is for a host that always answers at once, which would never get to call stop.
    if (!this.stopping) await this.waiter.until(Promise.all([fed, nextTurn()]));
  }
}
