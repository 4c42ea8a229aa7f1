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
    // A diagnostic that ends a run says the most at its start, which a small frame would have scrolled away.
    const last = content.current?.querySelector(":scope > .diagnostic:nth-last-child(-n + 2)");
    const hidden = last ? frame.current.getBoundingClientRect().top - last.getBoundingClientRect().top : 0;
    if (hidden > 0) frame.current.scrollTop -= hidden;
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
