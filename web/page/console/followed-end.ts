import { useLayoutEffect, useRef } from "preact/hooks";

/** In pixels: this close to the end counts as being there. */
const endTolerance = 8;

/**
 * Keeps a scrolling `frame` at the end of its `content`, unless the reader has scrolled up.
 * With `forceToEnd`, a change of the `items` scrolls to the end even then.
 * It stops short of the end if that would hide the start of the element whose `data-block` is `keptBlock`.
 */
export function useFollowedEnd(items: unknown, forceToEnd: boolean, keptBlock: number | undefined) {
  const frame = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);
  const reader = useRef({ following: true, top: 0, keptBlock }).current;

  function follow(): void {
    if (!reader.following || !frame.current) return;
    frame.current.scrollTop = frame.current.scrollHeight;
    const kept = reader.keptBlock && content.current?.querySelector(`:scope > [data-block="${reader.keptBlock}"]`);
    const hidden = kept ? frame.current.getBoundingClientRect().top - kept.getBoundingClientRect().top : 0;
    if (hidden > 0) frame.current.scrollTop -= hidden;
    reader.top = frame.current.scrollTop;
  }

  function onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = frame.current as HTMLElement;
    // A reader who scrolls on has seen the kept block, and must not be pulled back to it.
    const leavesKept = reader.keptBlock !== undefined && scrollTop > reader.top;
    if (leavesKept) reader.keptBlock = undefined;
    if (scrollHeight - scrollTop - clientHeight < endTolerance) reader.following = true;
    else if (scrollTop < reader.top || leavesKept) reader.following = false;
    reader.top = scrollTop;
  }

  useLayoutEffect(() => {
    reader.keptBlock = keptBlock;
  }, [keptBlock]);

  useLayoutEffect(() => {
    reader.following ||= forceToEnd;
    follow();
  }, [items, forceToEnd, keptBlock]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(follow);
    for (const { current } of [frame, content]) observer.observe(current as HTMLElement);
    return () => observer.disconnect();
  }, []);

  return { frame, content, onScroll };
}
