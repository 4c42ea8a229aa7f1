/**
 * Shows a window on millions of rows of one height. Browsers cap an element's height well below
 * that of a full table, so past the cap the scroll bar stands for a proportion of the list.
 */

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** In pixels; inspector.css gives rows this height. */
const rowHeight = 26;
const maxHeight = 8_000_000;
const spareRows = 8;

export interface ListWindow {
  /** The rows to fetch. */
  first: number;
  count: number;
  /** In pixels. */
  width: number;
  /** Scrolls a row into view, unless it is there. `depth` is the share of the view that is left above it. */
  reveal(row: number, depth?: number): void;
  /** What `first` will be once a row of a list of `total` rows has been revealed. */
  firstOnceRevealed(row: number, depth: number, total: number): number;
  view: View;
}

/** The state of scrolling, which LongList keeps up to date. */
interface View {
  /** How many pixels of list lie above the view. */
  top: number;
  height: number;
  /** How many rows the list has. */
  total: number;
  element: HTMLElement | null;
  /** The element's own position, which differs from `top` in a list that is taller than the cap. */
  scrollTop: number;
  /** Set whenever the visitor scrolls. Whoever wants to know clears it. */
  scrolledByVisitor: boolean;
  redraw(): void;
}

export function useListWindow(): ListWindow {
  const [, setDrawn] = useState(0);
  const view = useRef<View>({
    top: 0,
    height: 600,
    total: 0,
    element: null,
    scrollTop: 0,
    scrolledByVisitor: false,
    redraw: () => setDrawn((drawn) => drawn + 1),
  }).current;
  return {
    first: firstToFetch(view.top),
    count: Math.ceil(view.height / rowHeight) + 2 * spareRows,
    width: view.element?.clientWidth ?? 0,
    reveal(row, depth = 1 / 3) {
      const top = topToReveal(view, row, depth);
      if (top !== view.top) scrollTo(view, top);
    },
    firstOnceRevealed: (row, depth, total) =>
      firstToFetch(Math.min(topToReveal(view, row, depth), total * rowHeight - view.height)),
    view,
  };
}

function firstToFetch(top: number): number {
  return Math.max(0, Math.floor(top / rowHeight) - spareRows);
}

function topToReveal({ top, height }: View, row: number, depth: number): number {
  const above = row * rowHeight - top;
  const isInView = above >= 0 && above + rowHeight <= height;
  return isInView ? top : (row - Math.floor((depth * height) / rowHeight)) * rowHeight;
}

/** How many pixels of list one pixel of scrolling stands for. */
function scaleOf({ total, height }: View): number {
  return Math.max(1, (total * rowHeight - height) / (maxHeight - height));
}

function scrollTo(view: View, top: number): void {
  view.top = Math.max(0, Math.min(top, view.total * rowHeight - view.height));
  if (view.element) {
    view.element.scrollTop = view.top / scaleOf(view);
    view.scrollTop = view.element.scrollTop;
  }
  view.redraw();
}

interface LongListProps {
  list: ListWindow;
  label: string;
  /** Sets the columns, in inspector.css. */
  kind: string;
  headings: ComponentChildren[];
  total: number;
  /** The position of the first of `children`. */
  offset: number;
  /** Shown in place of rows when there are none. */
  empty?: string;
  /** Makes the list a grid whose cells are chosen by keyboard. */
  grid?: { activeCell?: string; onKeyDown(event: KeyboardEvent): void };
  /** CSS variables that the columns depend on. */
  style?: Record<string, string>;
  /** The rows, as `<tr class="row">`. */
  children: ComponentChildren;
}

export function LongList({
  list: { view },
  label,
  kind,
  headings,
  total,
  offset,
  empty,
  grid,
  style,
  children,
}: LongListProps) {
  const scroller = useRef<HTMLTableElement>(null);
  view.total = total;

  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    view.element = element;
    const measure = () => {
      view.height = Math.max(rowHeight, element.clientHeight - rowHeight);
      // A taller view may now reach past the last row.
      scrollTo(view, view.top);
    };
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, [view]);

  useLayoutEffect(() => {
    if (scaleOf(view) > 1 || view.top !== view.scrollTop || view.top > total * rowHeight - view.height) {
      scrollTo(view, view.top);
    }
  }, [view, total]);

  function onScroll(): void {
    const scrollTop = view.element?.scrollTop ?? 0;
    if (scrollTop === view.scrollTop) return;
    view.scrolledByVisitor = true;
    view.scrollTop = scrollTop;
    view.top = Math.round(scrollTop * scaleOf(view));
    view.redraw();
  }

  /** Scrolls by a small amount. In a list that is taller than the cap, the browser would skip rows. */
  function nudge(event: Event, pixels: number | undefined): void {
    if (!pixels || scaleOf(view) === 1 || event.defaultPrevented) return;
    event.preventDefault();
    view.scrolledByVisitor = true;
    scrollTo(view, view.top + pixels);
  }

  function onKeyDown(event: KeyboardEvent): void {
    grid?.onKeyDown(event);
    nudge(event, { ArrowDown: rowHeight, ArrowUp: -rowHeight, PageDown: view.height, PageUp: -view.height }[event.key]);
  }

  const height = Math.min(total * rowHeight, maxHeight);
  const shift = offset * rowHeight - view.top + view.scrollTop;
  return (
    <div class="list-frame" style={style}>
      <table
        ref={scroller}
        class={`list list-${kind}`}
        {...(grid && { role: "grid", "aria-activedescendant": grid.activeCell })}
        aria-label={label}
        aria-rowcount={total + 1}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: It scrolls, so the keyboard must reach it.
        tabIndex={0}
        onScroll={onScroll}
        onWheel={(event) => nudge(event, event.ctrlKey ? 0 : event.deltaY * (event.deltaMode ? rowHeight : 1))}
        onKeyDown={onKeyDown}
      >
        <thead>
          <tr class="row headings" aria-rowindex={1}>
            {headings.map((heading, column) => (
              <th key={column} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody class="rows" style={{ height: `${height}px`, "--shift": `${shift}px` }}>
          {children}
        </tbody>
      </table>
      {total === 0 && empty && <p class="empty">{empty}</p>}
    </div>
  );
}
