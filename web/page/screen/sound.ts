/** Plays the screen's tone through Web Audio. */

import { signal } from "@preact/signals";
import { browserStorage } from "../state/storage.ts";

const volume = 0.06;
/** In seconds. A tone that starts or stops at once makes a click. */
const fade = 0.004;
const audible = { lowest: 20, highest: 20_000 };

export const muted = signal(browserStorage.get("muted") === "true");

let context: AudioContext | undefined;
let sounding: { hertz: number; note: number; stop(): void } | undefined;

export function toggleMute(): void {
  muted.value = !muted.peek();
  browserStorage.set("muted", String(muted.peek()));
  play(0, 0);
}

export function prepareSound(): AudioContext | undefined {
  if (muted.peek() || typeof AudioContext === "undefined") return undefined;
  context ??= new AudioContext();
  // A browser may refuse until the visitor has clicked. The next tone tries again.
  if (context.state === "suspended") context.resume().catch(() => {});
  return context;
}

/** Makes this the tone that sounds; 0 is silence. Another `note` starts the same frequency afresh. */
export function play(hertz: number, note: number): void {
  if (sounding?.hertz === hertz && sounding.note === note) return;
  sounding?.stop();
  sounding = undefined;
  const audio = hertz >= audible.lowest && hertz <= audible.highest && prepareSound();
  if (!audio) return;
  const oscillator = new OscillatorNode(audio, { type: "square", frequency: hertz });
  const loudness = new GainNode(audio, { gain: 0 });
  oscillator.connect(loudness).connect(audio.destination);
  loudness.gain.setTargetAtTime(volume, audio.currentTime, fade);
  oscillator.start();
  const stop = () => {
    loudness.gain.setTargetAtTime(0, audio.currentTime, fade);
    oscillator.stop(audio.currentTime + 8 * fade);
  };
  sounding = { hertz, note, stop };
}
