/** The text box of the REPL: a small editor in which Enter hands the text to state/repl.ts. */

import { insertNewline } from "@codemirror/commands";
import { Compartment, type Extension, Prec, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { computed } from "@preact/signals";
import { adoptEditorStyles } from "../editor/adopted-styles.ts";
import { lispEditing, textBox } from "../editor/basics.ts";
import { bind } from "../editor/keymap.ts";
import { awaitsCloser, cursorIsInString, newLine } from "../editor/typing.ts";
import { completion } from "../reference/completion.ts";
import { loadReference } from "../reference/data.ts";
import { replKeys } from "../state/keys.ts";
import { discard, history, interrupt, submit, typedPart, unfinished } from "../state/repl.ts";
import { busy, wantsInput } from "../state/session.ts";
import { syntax } from "../state/workspace.ts";

/** Gives the view, and a function that removes it. */
export function mountReplField(parent: HTMLElement): { view: EditorView; unmount(): void } {
  adoptEditorStyles();
  const purpose = new Compartment();
  const view = new EditorView({
    parent,
    extensions: [
      purpose.of([]),
      textBox("REPL"),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ enterkeyhint: "send" }),
      keymap.of([
        { key: "Enter", run: send },
        bind(replKeys.newLine, insertNewline),
        bind(replKeys.earlier, (view) => cursorLine(view) === 1 && recall(view, 1)),
        bind(replKeys.later, (view) => cursorLine(view) === view.state.doc.lines && recall(view, -1)),
        bind(replKeys.abandon, abandon),
        bind(replKeys.endInput, (view) => busy.peek() && endInput(view)),
        bind(replKeys.interrupt, stopUnlessCopying),
      ]),
    ],
  });
  // The view may be in the middle of an update, during which it accepts no other.
  const stop = forPurpose.subscribe(() =>
    queueMicrotask(() => view.dispatch({ effects: purpose.reconfigure(forPurpose.peek()) })),
  );
  return {
    view,
    unmount() {
      stop();
      view.destroy();
    },
  };
}

const continuing = computed(() => unfinished.value.length > 0);

/** Neither a program's input nor the rest of an entry is Lisp by itself, so both are plain text. */
const forPurpose = computed((): Extension => {
  const { name } = syntax.value;
  // Completion is there for every purpose, because CodeMirror's timers for it outlive its removal, and then throw.
  const completing = completion(syntax.value, () => loadReference(name).catch(() => undefined));
  if (wantsInput.value) return [placeholder("The program is waiting for a line"), completing];
  if (continuing.value) return [placeholder("Finish the form"), completing];
  return [
    placeholder("Try an expression"),
    Prec.high(keymap.of([{ key: "Enter", run: continueOrSend }, bind(replKeys.newLine, newLine)])),
    lispEditing(syntax.value),
    completing,
    EditorView.clipboardInputFilter.of((text) => (busy.peek() ? text : typedPart(text))),
  ];
});

/** A form is unfinished until its last bracket has been typed, though the editor shows one. A second Enter sends it. */
function continueOrSend(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const onEmptyLine = !state.sliceDoc(state.doc.lineAt(head).from, head).trim() && !cursorIsInString(state);
  return awaitsCloser(state) && !onEmptyLine && !syntax.peek().closesAtEnd ? newLine(view) : send(view);
}

/** How many entries back in the history the field is, and what it held before going there. */
const recalled = { back: 0, typed: "" };

function send(view: EditorView): boolean {
  // Pasted lines often end with a line break of their own.
  const text = view.state.doc.toString().replace(/\n$/, "");
  recalled.back = 0;
  replaceText(view, "");
  submit(text);
  return true;
}

function recall(view: EditorView, step: number): boolean {
  const back = recalled.back + step;
  if (back < 0 || back > history.length) return true;
  if (recalled.back === 0) recalled.typed = view.state.doc.toString();
  recalled.back = back;
  replaceText(view, history[history.length - back] ?? recalled.typed);
  return true;
}

function abandon(view: EditorView): boolean {
  discard();
  recalled.back = 0;
  // Unlike sending, this can be undone.
  view.dispatch({ changes: { from: 0, to: view.state.doc.length } });
  return true;
}

export function endInput(view: EditorView): boolean {
  if (view.state.doc.length > 0) send(view);
  submit(null);
  view.focus();
  return true;
}

function stopUnlessCopying({ state }: EditorView): boolean {
  if (state.selection.main.empty) interrupt();
  return state.selection.main.empty;
}

function cursorLine({ state }: EditorView): number {
  return state.doc.lineAt(state.selection.main.head).number;
}

function replaceText(view: EditorView, insert: string): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert },
    selection: { anchor: insert.length },
    annotations: Transaction.addToHistory.of(false),
    scrollIntoView: true,
  });
}
