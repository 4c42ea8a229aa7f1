import type { Event } from "./bridge.ts";
import type { Diagnostic, LispOptions } from "./types.ts";

type Stream = "output" | "trace";

const keptText = 1 << 20;

/** Passes what one evaluation writes to the host's callbacks, or else collects it. */
export class Transcript {
  output = "";
  /** Traces and the diagnostics' text in their order, as on a terminal's standard error. */
  standardError = "";
  readonly errors: Diagnostic[] = [];
  /** Set while an entry runs inside a paused program. What that writes is only collected, up to a limit. */
  inPausedProgram = false;

  // A character may be split between two slices, so each stream keeps its decoder.
  private readonly decoders = {
    output: new TextDecoder("utf-8", { ignoreBOM: true }),
    trace: new TextDecoder("utf-8", { ignoreBOM: true }),
  };

  constructor(private readonly host: Pick<LispOptions, "onOutput" | "onDiagnostic">) {}

  add(event: Event): void {
    if ("bytes" in event) {
      this.write(event.stream, this.decoders[event.stream].decode(event.bytes, { stream: true }));
      return;
    }
    const { diagnostic } = event;
    if (this.inPausedProgram && this.standardError.length > keptText) return;
    // A program may report errors for ever. A host with a callback sees them all, so only the first are collected.
    if (!this.host.onDiagnostic || this.standardError.length <= keptText) {
      if (diagnostic.severity === "error") this.errors.push(diagnostic);
      this.standardError += diagnostic.text;
    }
    if (!this.inPausedProgram) this.host.onDiagnostic?.(diagnostic);
  }

  /** Writes out what is left of an unfinished character. */
  end(): void {
    this.write("output", this.decoders.output.decode());
    this.write("trace", this.decoders.trace.decode());
  }

  private write(stream: Stream, text: string): void {
    if (text === "") return;
    if (this.inPausedProgram) this.output += text.slice(0, Math.max(0, keptText - this.output.length));
    else if (this.host.onOutput) this.host.onOutput(text, stream);
    else if (stream === "output") this.output += text;
    else this.standardError += text;
  }
}
