/**
 * The screen is the board's display, with its keys, pointer and tone. This folder shows it and passes input to it.
 *
 * This file is loaded with the page, and the rest only once there is a picture to show. It keeps asking a running
 * machine about its screen. When a program first draws, for example, the answer says `used`, and the Screen tab comes
 * to the front. Each answer also has the tone that should sound.
 */

import { computed, effect, untracked } from "@preact/signals";
import { frontPane, narrow, recentTabs, showTab } from "../state/layout.ts";
import { machineLifetime } from "../state/lifetime.ts";
import { busy, interpreter, lisp, reportFailure, revision, watchMachine } from "../state/session.ts";
import { needsConsole } from "../state/watched-tab.ts";
import { program, syntax } from "../state/workspace.ts";
import { play, prepareSound } from "./sound.ts";

/** Milliseconds between two questions. A tune needs the short one to keep its rhythm. */
const interval = { used: 8, unused: 30 };
/** For how many milliseconds a tone that is left on outlasts its program. */
const lingering = 1000;

export const hasScreen = computed(() => syntax.value.board?.hasScreen === true);
/** Whether this machine's program has used the screen. Going back to before that does not undo it. */
export const screenUsed = machineLifetime.state(false);
export const framesShown = machineLifetime.state(0);

/** The note that was left on, and has had its second. */
const finishedNote = machineLifetime.state<number | undefined>(undefined);
let silenceTimer: ReturnType<typeof setTimeout> | undefined;

async function ask(): Promise<void> {
  const sameMachine = watchMachine();
  const status = await lisp.internal.screenStatus();
  if (!status || !sameMachine()) return;
  if (status.used && !screenUsed.peek()) {
    showTab("Screen");
    screenUsed.value = true;
  }
  framesShown.value = status.frames;
  play(status.notes === finishedNote.peek() ? 0 : status.tone, status.notes);
  clearTimeout(silenceTimer);
  if (busy.peek() || status.tone === 0) return;
  silenceTimer = setTimeout(() => {
    if (sameMachine()) finishedNote.value = status.notes;
    play(0, status.notes);
  }, lingering);
}

let asking = false;
let stale = false;

/** Asks once, and goes on asking while the machine is busy. */
async function follow(): Promise<void> {
  stale = true;
  if (asking) return;
  asking = true;
  while ((stale || busy.peek()) && hasScreen.peek() && interpreter.peek() === "ready") {
    stale = false;
    await ask().catch(reportFailure);
    await new Promise((resolve) => setTimeout(resolve, screenUsed.peek() ? interval.used : interval.unused));
  }
  asking = false;
}

effect(() => {
  revision.value;
  busy.value;
  if (interpreter.value === "ready") queueMicrotask(follow);
});

// On a narrow screen the picture covers the console, where it would hide the program's error.
effect(() => {
  const isInFront = narrow.peek() && recentTabs.peek()[0] === "Screen";
  if (screenUsed.value && needsConsole.value && isInFront) frontPane.value = "code";
});

// Safari starts sound only from within a click, and Run is the last click before a tone.
effect(() => {
  if (busy.value && /screen-tone|#xA0014054/i.test(program.peek().source)) untracked(prepareSound);
});

machineLifetime.onEnd(() => play(0, 0));
