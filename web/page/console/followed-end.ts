import { useLayoutEffect, useRef } from "preact/hooks";

/** In pixels: this close to the end counts as being there. */
const endTolerance = 8;

/**
 * Keeps a scrolling `frame` at the end of its `content`, unless the reader has scrolled up.
 * With `forceToEnd`, a change of the `items` scrolls to the end even then.
 */
export function useFollowedEnd(items: unknown, forceToEnd: boolean) {
  const frame = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);
  const reader = useRef({ following: true, top: 0 }).current;

  function follow(): void {
    if (!reader.following || !frame.current) return;
    frame.current.scrollTop = frame.current.scrollHeight;
    reader.top = frame.current.scrollTop;
  }

  function onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = frame.current as HTMLElement;
    if (scrollHeight - scrollTop - clientHeight < endTolerance) reader.following = true;
    else if (scrollTop < reader.top) reader.following = false;
    reader.top = scrollTop;
  }

  useLayoutEffect(() => {
    reader.following ||= forceToEnd;
    follow();
  }, [items, forceToEnd]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(follow);
    for (const { current } of [frame, content]) observer.observe(current as HTMLElement);
    return () => observer.disconnect();
  }, []);

  return { frame, content, onScroll };
}
