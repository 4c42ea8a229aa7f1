import { type ChangeSpec, EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { effect, untracked } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { openFiles } from "../state/files.ts";
import { currentDocument, editFile, shownFile, shownText, syntax } from "../state/workspace.ts";
import { adoptEditorStyles } from "./adopted-styles.ts";
import { editorView } from "./commands.ts";
import { extensions } from "./extensions.ts";
import { KeyRow } from "./key-row.tsx";
import { repairs, repairsIn } from "./marks.ts";

export function Editor() {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => mount(holder.current as HTMLElement), []);
  return (
    <div class="editor" onDragOverCapture={acceptFiles} onDropCapture={acceptFiles}>
      <div class="editor-holder" ref={holder} />
      <RepairOffer />
      <KeyRow />
    </div>
  );
}

function acceptFiles(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === "drop") openFiles([...event.dataTransfer.files]);
}

function RepairOffer() {
  const [first, ...more] = repairs.value;
  if (!first) return null;
  const fix = () => {
    const view = editorView.value;
    view?.dispatch({ changes: repairsIn(view.state) });
    view?.focus();
  };
  return (
    <div class="repair-offer" role="status">
      <span>
        {first.message}
        {more.length > 0 && `, and ${more.length} more like it`}
      </span>
      <button type="button" class="button" onClick={fix}>
        Fix {more.length > 0 ? "all" : "it"}
      </button>
    </div>
  );
}

/** Replaces only what lies between the texts' common start and end, so that breakpoints there keep their lines. */
function difference(older: string, newer: string): ChangeSpec {
  const shorter = Math.min(older.length, newer.length);
  let start = 0;
  let end = 0;
  while (start < shorter && older[start] === newer[start]) start++;
  while (start + end < shorter && older.at(-1 - end) === newer.at(-1 - end)) end++;
  return { from: start, to: older.length - end, insert: newer.slice(start, newer.length - end) };
}

/** Ties a CodeMirror view to the workspace, in both directions. */
function mount(parent: HTMLElement): () => void {
  adoptEditorStyles();
  const view = new EditorView({ parent });
  /** Each file keeps its cursor and its undo history while another is shown. */
  const states = new Map<string, EditorState>();
  let shown = "";
  let text = "";

  const saveEdits = EditorView.updateListener.of(({ docChanged, state }) => {
    if (!docChanged) return;
    text = state.doc.toString();
    if (text !== shownText.peek()) editFile(shownFile.peek(), text);
  });

  function show(key: string, wanted: string): void {
    if (key !== shown) {
      states.set(shown, view.state);
      shown = key;
      view.setState(
        states.get(key) ?? EditorState.create({ doc: wanted, extensions: [extensions(syntax.value), saveEdits] }),
      );
      text = view.state.doc.toString();
      // The view keeps its scroll position, which belongs to the last text.
      view.scrollDOM.scrollTo(
        0,
        Math.max(0, view.lineBlockAt(view.state.selection.main.head).top - view.scrollDOM.clientHeight / 2),
      );
    }
    if (wanted !== text) view.dispatch({ changes: difference(text, wanted) });
  }

  const stopShowing = effect(() => {
    const key = `${currentDocument.value.id}\n${shownFile.value}`;
    const wanted = shownText.value;
    untracked(() => show(key, wanted));
  });
  editorView.value = view;
  return () => {
    stopShowing();
    view.destroy();
  };
}
