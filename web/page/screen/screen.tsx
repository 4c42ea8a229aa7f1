import "./screen.css";
import { computed } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { Actions } from "../debug/actions.tsx";
import { running } from "../debug/moves.ts";
import { cursor, following } from "../inspector/memory-cursor.ts";
import { showTab, showTabBehind } from "../state/layout.ts";
import { documentLifetime, machineLifetime } from "../state/lifetime.ts";
import { paused } from "../state/moment.ts";
import { busy } from "../state/session.ts";
import { program } from "../state/workspace.ts";
import { hex } from "../ui/format.ts";
import { KeyPad, MuteButton } from "./controls.tsx";
import { nextFrame, previousFrame, screenAddress } from "./frames.ts";
import { hasKeys, Picture, type Pixel, picture, side } from "./picture.tsx";
import { savePng } from "./pixels.ts";
import { framesShown, screenUsed } from "./status.ts";

const chosen = documentLifetime.state<Pixel | undefined>(undefined);

/** These are guesses from the text. A program that they miss still draws, and a click gives it the keys. */
const draws = computed(() => /\(screen-|#xA001[0-3]/i.test(program.value.source));
const readsKeys = computed(() => /screen-key|#xA001404[04]/i.test(program.value.source));

const addressOf = ({ x, y }: Pixel) => screenAddress + y * side + x;

function pointMemoryAt(pixel: Pixel): void {
  following.value = false;
  cursor.value = { address: addressOf(pixel) };
}

function choose(pixel: Pixel): void {
  // While a program runs, a click is mostly meant for the program, and in a game it always is.
  if (running.peek() && readsKeys.peek()) return;
  chosen.value = pixel;
  if (busy.peek()) return;
  pointMemoryAt(pixel);
  showTabBehind("Memory");
}

/** Set once this run's picture has been offered the keys, so that Escape keeps them away. */
const keysOffered = machineLifetime.state(false);

/** A game gets the keys when it starts, unless the visitor is typing. */
function offerKeys(panel: HTMLElement | null): void {
  if (!screenUsed.peek() || !running.peek() || keysOffered.peek()) return;
  keysOffered.value = true;
  const isTyping = document.activeElement?.closest("input, select, [contenteditable]");
  if (readsKeys.peek() && !isTyping) panel?.querySelector("canvas")?.focus({ preventScroll: true });
}

export function ScreenTab() {
  const panel = useRef<HTMLDivElement>(null);
  // The page may learn that the program draws before it learns that it is running.
  useEffect(() => offerKeys(panel.current), [screenUsed.value, running.value]);
  return (
    <div class="screen" ref={panel}>
      <div class="screen-layout" data-reads-keys={String(readsKeys.value)}>
        <Picture marked={running.value ? undefined : chosen.value} choose={choose}>
          {!screenUsed.value && (
            <p class="screen-empty">
              {draws.value ? (
                "Press Run, and the picture appears here."
              ) : (
                <>
                  Programs draw here. Try <code>(screen-circle 64 64 40 7)</code>
                </>
              )}
            </p>
          )}
        </Picture>
        <KeyPad />
        <div class="screen-side">
          <div class="screen-row">
            <button type="button" class="button" onClick={() => picture.value && savePng(picture.value)}>
              Save PNG
            </button>
            <MuteButton />
          </div>
          <Frames />
          <Guidance />
          {chosen.value && <PixelDetails pixel={chosen.value} />}
        </div>
      </div>
    </div>
  );
}

function Frames() {
  const frames = framesShown.value;
  if (frames === 0 && !(paused.value && screenUsed.value)) return null;
  return (
    <div class="screen-row">
      <button type="button" class="button" aria-disabled={frames < 2} onClick={() => frames >= 2 && previousFrame()}>
        Previous frame
      </button>
      <button type="button" class="button" aria-disabled={!paused.value} onClick={() => paused.value && nextFrame()}>
        Next frame
      </button>
      <span class="muted screen-count">Frame {frames}</span>
    </div>
  );
}

function Guidance() {
  if (!screenUsed.value) {
    return (
      <p class="muted">
        The screen has 128 by 128 pixels in 16 colours. Look up{" "}
        <a class="link" href="#reference/tiny/screen-plot">
          its operations
        </a>
        {!draws.value && (
          <>
            , or open{" "}
            <a class="link" href="#example/tiny/tree-in-the-wind">
              an example
            </a>
          </>
        )}
        .
      </p>
    );
  }
  if (!running.value) return chosen.value ? null : <p class="muted">Click a pixel to find the code that drew it.</p>;
  return (
    <p class="muted with-keyboard">
      {hasKeys.value ? "The program has the keys. Escape gives them back." : "Click the picture to give it the keys."}
    </p>
  );
}

function PixelDetails({ pixel }: { pixel: Pixel }) {
  const color = picture.value?.pixels[pixel.y * side + pixel.x] ?? 0;
  const rgb = hex(picture.value?.palette[color] ?? 0, 6);
  const section = useRef<HTMLElement>(null);
  // In a small panel the details lie out of sight. A game that is being played must not be scrolled, though.
  useLayoutEffect(() => {
    if (!busy.peek()) section.current?.scrollIntoView({ block: "nearest" });
  }, [pixel]);
  function showByte(): void {
    pointMemoryAt(pixel);
    showTab("Memory");
  }
  return (
    <section ref={section} class="screen-pixel" aria-label="Pixel">
      <span class="screen-swatch" style={{ background: `#${rgb}` }} />
      <p>
        <strong>
          Pixel {pixel.x}, {pixel.y}
        </strong>{" "}
        at{" "}
        <button type="button" class="link" title="Show this byte in the Memory tab" onClick={showByte}>
          <code>#x{hex(addressOf(pixel), 8)}</code>
        </button>
        <br />
        Colour <code class="t-integer">{color}</code> <code class="muted">#x{rgb}</code>
      </p>
      <Actions target={{ address: addressOf(pixel) }} />
    </section>
  );
}
