/** The debugger in the editor: breakpoints in the gutter, and the expression at which the program is paused. */

import { type Extension, type Range, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutterLineClass,
  keymap,
  lineNumbers,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { computed, effect, signal, untracked } from "@preact/signals";
import type { Place } from "../../module/types.ts";
import { canGoTo } from "../editor/commands.ts";
import { valuesBesideCode } from "../evaluation/loader.ts";
import { keyboardUp } from "../state/layout.ts";
import { moment } from "../state/moment.ts";
import type { Span } from "../state/relocate.ts";
import { outdated } from "../state/session.ts";
import { locate } from "../state/sources.ts";
import { mainFile, shownFile, sideFile } from "../state/workspace.ts";
import { redrawOn } from "./decorations.ts";
import { breakpoints, toggleBreakpoint } from "./points.ts";
import { valueLabel } from "./value-label.ts";

/** Source that another view is pointing at, such as a frame's call. */
export const pointed = signal<Place | undefined>(undefined);
/** The offset of the editor's cursor. */
export const cursorAt = signal(0);

export const pausedAt = computed(() => (outdated.value ? undefined : moment.value?.place));

class LineClass extends GutterMarker {
  constructor(override elementClass: string) {
    super();
  }
}

interface Marks {
  text: DecorationSet;
  gutter: RangeSet<GutterMarker>;
}

const setMarks = StateEffect.define<Marks>();

const marks = StateField.define<Marks>({
  create: () => ({ text: Decoration.none, gutter: RangeSet.empty }),
  update: ({ text, gutter }, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? { text: text.map(changes), gutter: gutter.map(changes) },
  provide: (field) => [
    EditorView.decorations.from(field, ({ text }) => text),
    gutterLineClass.from(field, ({ gutter }) => gutter),
  ],
});

/** Where a place is in the editor, if it is in the shown file and has not been edited. */
function shownSpan(place: Place | undefined, doc: Text): Span | undefined {
  const span = place?.file === shownFile.peek() ? locate(place) : undefined;
  return span && span.from < span.to && span.to <= doc.length ? span : undefined;
}

function marksOf(doc: Text): Marks {
  const text: Range<Decoration>[] = [];
  const gutter = breakpoints.value
    .filter(({ file, line }) => file === shownFile.value && line <= doc.lines)
    .map(({ line, condition }) => new LineClass(condition ? "breakpoint if" : "breakpoint").range(doc.line(line).from));
  const place = shownSpan(pausedAt.value, doc);
  if (place) {
    const { value, reason } = moment.value ?? {};
    const kind = reason === "error" ? "failed" : value ? "evaluated" : "next";
    text.push(Decoration.mark({ class: `step-${kind}` }).range(place.from, place.to));
    if (value) text.push(valueLabel(value, "step-value").range(place.to));
  }
  const other = shownSpan(pointed.value, doc);
  if (other) text.push(Decoration.mark({ class: "pointed" }).range(other.from, other.to));
  return { text: Decoration.set(text, true), gutter: RangeSet.of(gutter, true) };
}

/** A breakpoint follows its line through edits. Those that end up on one line become one. */
function moveBreakpoints({ startState: { doc: before }, state: { doc }, changes }: ViewUpdate): void {
  const moved = breakpoints.peek().map((point) => {
    if (point.file !== shownFile.peek() || point.line > before.lines) return point;
    const { from, text } = before.line(point.line);
    return { ...point, line: doc.lineAt(changes.mapPos(from + text.search(/\S|$/), 1)).number };
  });
  if (moved.length > 0) breakpoints.value = [...new Map(moved.map((at) => [`${at.file}:${at.line}`, at])).values()];
}

/** The place that was last scrolled to. Setting a breakpoint must not scroll back there. */
let revealed: Place | undefined;

function scrollTo(view: EditorView, { from }: Span): StateEffect<unknown> {
  return EditorView.scrollIntoView(from, { yMargin: Math.min(48, view.scrollDOM.clientHeight / 3), xMargin: 64 });
}

/** The views under the editor appear after a pause has been scrolled to, and may then cover it. */
const keepPauseInView = ViewPlugin.define((view) => {
  let height = 0;
  const observer = new ResizeObserver(() => {
    const hasShrunk = view.scrollDOM.clientHeight < height;
    height = view.scrollDOM.clientHeight;
    const span = shownSpan(pausedAt.peek(), view.state.doc);
    if (span && hasShrunk && !keyboardUp.peek()) view.dispatch({ effects: scrollTo(view, span) });
  });
  observer.observe(view.scrollDOM);
  return { destroy: () => observer.disconnect() };
});

function draw(view: EditorView): void {
  const place = pointed.value ?? pausedAt.value;
  const span = shownSpan(place, view.state.doc);
  const effects: StateEffect<unknown>[] = [setMarks.of(marksOf(view.state.doc))];
  if (span && place !== revealed) effects.push(scrollTo(view, span));
  revealed = span && place;
  view.dispatch({ effects });
}

const follower = [
  redrawOn([breakpoints, pausedAt, pointed], draw),
  keepPauseInView,
  EditorView.updateListener.of((update) => {
    if (update.docChanged) moveBreakpoints(update);
    if (update.selectionSet) cursorAt.value = update.state.selection.main.head;
  }),
];

function toggleAt({ state }: EditorView, offset: number): boolean {
  toggleBreakpoint({ file: shownFile.peek(), line: state.doc.lineAt(offset).number });
  return true;
}

const gutter = [
  lineNumbers({ domEventHandlers: { click: (view, line) => toggleAt(view, line.from) } }),
  keymap.of([{ key: "Mod-F8", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
];

/** A snippet has no controls to go on from a breakpoint. */
export const hasControls = document.body.dataset.view !== "embed";

export const debugMarks: Extension = [marks, follower, hasControls ? [gutter, valuesBesideCode] : []];

// The editor follows the program into its other files.
effect(() => {
  const place = pointed.value ?? pausedAt.value;
  untracked(() => {
    if (place && canGoTo(place)) sideFile.value = place.file === mainFile.value ? undefined : place.file;
  });
});
