/** The picture itself: it follows the machine, and takes keys and the pointer. */

import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { ScreenPicture } from "../../module/types.ts";
import { useLive } from "../inspector/live.ts";
import { busy, lisp } from "../state/session.ts";
import { useSize } from "../ui/size.ts";
import { codeOf, movePointer, press, release, releaseAll } from "./input.ts";
import { looksSame, paint } from "./pixels.ts";

export const side = 128;

export interface Pixel {
  x: number;
  y: number;
}

/** The picture that is on show. */
export const picture = signal<ScreenPicture | undefined>(undefined);
export const hasKeys = signal(false);

const arrows: Record<string, Pixel | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const clamp = (n: number) => Math.min(Math.max(n, 0), side - 1);

/** Keeps a canvas up to date. The page's usual refresh is too slow for an animation, so a busy machine is asked more often. */
function useLivePixels() {
  const canvas = useRef<HTMLCanvasElement>(null);
  async function fetchPicture(): Promise<void> {
    const next = await lisp.screen();
    // Painting costs the browser far more than comparing does.
    if (!looksSame(next, picture.peek())) picture.value = next;
  }
  useLive(fetchPicture, []);
  useLayoutEffect(() => picture.subscribe((next) => next && canvas.current && paint(canvas.current, next)), []);
  useEffect(() => {
    let wanted = busy.value;
    // The next request waits for this answer, so a slow machine builds no queue. useLive reports any failure.
    const again = () => wanted && requestAnimationFrame(() => fetchPicture().then(again, () => {}));
    again();
    return () => {
      wanted = false;
    };
  }, [busy.value]);
  return canvas;
}

interface PictureProps {
  /** The pixel to draw a mark round. */
  marked?: Pixel;
  choose?(pixel: Pixel): void;
  /** These lie over the picture. */
  children?: ComponentChildren;
}

export function Picture({ marked, choose, children }: PictureProps) {
  const canvas = useLivePixels();
  const [frame, room] = useSize<HTMLDivElement>();
  // Each pixel covers a whole number of the display's, or some rows and columns would be wider than others.
  const scale = Math.max(1, Math.floor((Math.min(room.width, room.height) * devicePixelRatio) / side));
  const keysDown = useRef(new Map<string, number>()).current;
  useEffect(() => leave, []);

  function leave(): void {
    hasKeys.value = false;
    releaseAll();
  }

  function track({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top, width } = canvas.current?.getBoundingClientRect() ?? new DOMRect();
    const [x, y] = [Math.floor(((clientX - left) / width) * side), Math.floor(((clientY - top) / width) * side)];
    movePointer(x, y);
    return { x: clamp(x), y: clamp(y) };
  }

  function onKeyDown(event: KeyboardEvent): void {
    const code = codeOf(event.key);
    const arrow = event.shiftKey && !busy.peek() && arrows[event.key];
    if (event.key === "Escape") canvas.current?.blur();
    if (code === undefined || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (arrow && choose) {
      const { x, y } = marked ?? { x: side / 2 - arrow.x, y: side / 2 - arrow.y };
      choose({ x: clamp(x + arrow.x), y: clamp(y + arrow.y) });
    } else if (!event.repeat) {
      // The same key may have another character by the time that it comes up, if Shift has moved.
      keysDown.set(event.code, code);
      press(code);
    }
  }

  return (
    <div class="screen-frame" ref={frame}>
      <div class="screen-glass" style={{ "--pixel": `${scale / devicePixelRatio}px` }}>
        <canvas
          ref={canvas}
          width={side}
          height={side}
          tabIndex={0}
          aria-label="The screen. It takes the keys until you press Escape."
          onFocus={() => {
            hasKeys.value = true;
          }}
          onBlur={leave}
          onKeyDown={onKeyDown}
          onKeyUp={({ code }) => release(keysDown.get(code) ?? 0)}
          onPointerMove={track}
          onPointerDown={(event) => {
            canvas.current?.setPointerCapture(event.pointerId);
            const pixel = track(event);
            press("pointer");
            choose?.(pixel);
          }}
          onLostPointerCapture={() => release("pointer")}
          onPointerLeave={() => movePointer(-1, -1)}
        />
        {marked && <span class="screen-mark" style={{ "--x": marked.x, "--y": marked.y }} />}
        {children}
      </div>
    </div>
  );
}
