/** Measures a page for the faults that a person would see in a screenshot. */

import type { Locator } from "@playwright/test";

/** Describes each clipped text and each overlap inside an element, and any sideways scrolling of the page. */
export function layoutFaults(scope: Locator): Promise<string[]> {
  return scope.evaluate(measure);
}

/** Runs in the page, so it can use nothing outside itself. */
async function measure(scope: Element): Promise<string[]> {
  /** Only code, drawings and rows of tabs may need sideways scrolling. */
  const scrollsSideways = ".cm-scroller, .picture, .list-stage, .tab-strip, .file-names:has(> * + *), .wide";
  const control = "a[href], button, input, select, textarea, summary, option";
  /** In pixels. A line's box is a little taller than its letters. */
  const slack = { x: 1.5, y: 3 };
  /** A label that is cut to less than this, such as "L…", says nothing. */
  const narrowestLabel = 30;

  type Box = { left: number; right: number; top: number; bottom: number };
  const faults = new Set<string>();
  const nameOf = (node: Node) => `"${((node as Element).ariaLabel ?? node.textContent ?? "").trim().slice(0, 30)}"`;
  const common = (a: Box, b: Box): Box => ({
    left: Math.max(a.left, b.left),
    right: Math.min(a.right, b.right),
    top: Math.max(a.top, b.top),
    bottom: Math.min(a.bottom, b.bottom),
  });
  const hasArea = (box: Box) => box.right - box.left > slack.x && box.bottom - box.top > slack.y;
  const cutAcross = (box: Box, frame: Box) => box.left < frame.left - slack.x || box.right > frame.right + slack.x;
  const cutDown = (box: Box, frame: Box) => box.top < frame.top - slack.y || box.bottom > frame.bottom + slack.y;

  /** Gives the part of a box that shows, and reports a cut that neither an ellipsis nor scrolling makes up for. */
  function visiblePart(whole: Box, node: Node, parent: Element | null): Box | undefined {
    let box = whole;
    for (let frame = parent; frame && hasArea(box); frame = frame.parentElement) {
      const { overflowX, overflowY, textOverflow, clipPath, position, display } = getComputedStyle(frame);
      // This is how text is kept for screen readers alone.
      if (clipPath !== "none") return undefined;
      if (display === "contents") continue;
      const edges = frame.getBoundingClientRect();
      const hasEllipsis = textOverflow === "ellipsis" && overflowX !== "visible" && edges.width >= narrowestLabel;
      const holdsIn = overflowX !== "visible" || (frame.matches("button, select") && !frame.matches(".link"));
      if (holdsIn && cutAcross(box, edges) && !hasEllipsis && !frame.matches(scrollsSideways)) {
        faults.add(`${nameOf(node)} is cut at the side of ${frame.localName}.${frame.classList}`);
      }
      if (overflowY === "hidden" && cutDown(box, edges) && !frame.matches(scrollsSideways)) {
        faults.add(`${nameOf(node)} is cut at the top or bottom of ${frame.localName}.${frame.classList}`);
      }
      if (overflowX !== "visible") box = common(box, edges);
      // A menu floats above the page, where its ancestors cannot clip it.
      if (position === "fixed" || frame.matches("option, .popover")) break;
    }
    if (!hasArea(box)) return undefined;
    if (cutAcross(box, { ...box, left: 0, right: innerWidth })) faults.add(`${nameOf(node)} leaves the window`);
    return box;
  }

  // Tabs ask the worker for their content, so wait until the page has stopped changing.
  await new Promise<void>((resolve) => {
    const finish = () => {
      observer.disconnect();
      resolve();
    };
    let timer = setTimeout(finish, 60);
    const observer = new MutationObserver(() => {
      clearTimeout(timer);
      timer = setTimeout(finish, 40);
    });
    observer.observe(scope, { subtree: true, childList: true, characterData: true });
  });

  const shown: { node: Node; box: Box }[] = [];
  const walker = document.createTreeWalker(scope, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const element = node instanceof Element ? node : node.parentElement;
    const counts = node instanceof Element ? node.matches(control) : node.textContent?.trim();
    if (!counts || !element?.checkVisibility({ visibilityProperty: true })) continue;
    const range = document.createRange();
    range.selectNodeContents(node);
    for (const rect of (node instanceof Element ? node : range).getClientRects()) {
      const box = visiblePart(common(rect, rect), node, node instanceof HTMLOptionElement ? null : node.parentElement);
      if (box) shown.push({ node, box });
    }
  }

  // What has scrolled under a table's sticky headings is hidden by design.
  const exposed = shown.filter(({ node }) => !node.parentElement?.closest("thead"));
  for (const one of exposed.filter(({ node }) => node instanceof Element)) {
    for (const other of exposed) {
      const nested = one.node.contains(other.node) || other.node.contains(one.node);
      if (!nested && hasArea(common(one.box, other.box)))
        faults.add(`${nameOf(one.node)} overlaps ${nameOf(other.node)}`);
    }
  }
  if (document.documentElement.scrollWidth > innerWidth) faults.add("the page scrolls sideways");
  return [...faults];
}
