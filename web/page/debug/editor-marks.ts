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
import { moment } from "../state/moment.ts";
import { outdated } from "../state/session.ts";
import { mainFile, shownFile, sideFile } from "../state/workspace.ts";
import { breakpoints, toggleBreakpoint } from "./points.ts";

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

function isShown(place: Place | undefined, doc: Text): place is Place {
  return place?.file === shownFile.peek() && place.from < place.to && place.to <= doc.length;
}

function marksOf(doc: Text): Marks {
  const text: Range<Decoration>[] = [];
  const gutter = breakpoints.value
    .filter(({ file, line }) => file === shownFile.value && line <= doc.lines)
    .map(({ line, condition }) => new LineClass(condition ? "breakpoint if" : "breakpoint").range(doc.line(line).from));
  const place = pausedAt.value;
  if (isShown(place, doc)) {
    const { value, reason } = moment.value ?? {};
    const kind = reason === "error" ? "failed" : value ? "evaluated" : "next";
    text.push(Decoration.mark({ class: `step-${kind}` }).range(place.from, place.to));
    // As an attribute, the value is no part of the text that is selected or read out.
    const attributes = value && { "data-value": value.text, "data-type": value.type };
    if (attributes) text.push(Decoration.line({ attributes }).range(doc.lineAt(place.to).from));
  }
  const other = pointed.value;
  if (isShown(other, doc)) text.push(Decoration.mark({ class: "pointed" }).range(other.from, other.to));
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

const follower = ViewPlugin.define((view) => {
  let revealed: Place | undefined;
  let attached = true;

  function draw(): void {
    if (!attached) return;
    const place = pointed.value ?? pausedAt.value;
    const effects: StateEffect<unknown>[] = [setMarks.of(marksOf(view.state.doc))];
    if (place !== revealed && isShown(place, view.state.doc)) {
      effects.push(EditorView.scrollIntoView(place.from, { yMargin: 48, xMargin: 64 }));
    }
    revealed = place;
    view.dispatch({ effects });
  }

  // The editor may be in the middle of an update of its own, so drawing waits for that.
  const stop = effect(() => {
    for (const source of [breakpoints, pausedAt, pointed]) source.value;
    queueMicrotask(draw);
  });
  return {
    update(update: ViewUpdate) {
      if (update.docChanged) moveBreakpoints(update);
      if (update.selectionSet) cursorAt.value = update.state.selection.main.head;
    },
    destroy() {
      attached = false;
      stop();
    },
  };
});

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

export const debugMarks: Extension = [marks, follower, hasControls ? gutter : []];

// The editor follows the program into its other files.
effect(() => {
  const place = pointed.value ?? pausedAt.value;
  untracked(() => {
    if (place && canGoTo(place)) sideFile.value = place.file === mainFile.value ? undefined : place.file;
  });
});
