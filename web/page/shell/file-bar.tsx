import { useComputed } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { editorView } from "../editor/commands.ts";
import { EditorTools } from "../editor/tools.tsx";
import { addFile, attachFiles, pickFiles, removeFile } from "../state/files.ts";
import {
  cannotSave,
  currentDocument,
  goToDraft,
  isDraft,
  isEdited,
  mainFile,
  program,
  shownFile,
  sideFile,
  syntax,
} from "../state/workspace.ts";
import { verbatim } from "../ui/format.ts";
import { IconButton } from "../ui/icon.tsx";
import { Popover } from "../ui/popover.tsx";
import { FileMenu } from "./file-menu.tsx";

export function FileBar() {
  // Joined, so that typing in a file does not redraw the bar.
  const names = useComputed(() => [mainFile.value, ...Object.keys(program.value.files)].join("\0")).value.split("\0");
  return (
    <div class="file-bar">
      <div class="file-names">
        {names.map((name, index) => (
          <span key={name} class="file-name" data-shown={name === shownFile.value}>
            <button
              type="button"
              aria-pressed={name === shownFile.value}
              onClick={() => {
                sideFile.value = index === 0 ? undefined : name;
              }}
            >
              {name}
            </button>
            {name === sideFile.value && (
              <IconButton icon="close" label={`Remove ${name}`} onClick={() => removeFile(name)} />
            )}
          </span>
        ))}
      </div>
      <Popover label="Add a file" icon="plus">
        {(close) => <NewFileForm close={close} />}
      </Popover>
      <DocumentLabel />
      <EditorTools />
      <FileMenu />
    </div>
  );
}

function DocumentLabel() {
  const state = cannotSave.value ? " (not saved)" : isEdited.value && !isDraft.value ? " (edited)" : "";
  return (
    <>
      <span class={cannotSave.value ? "document-label t-error" : "document-label"}>
        {currentDocument.value.title + state}
      </span>
      {!isDraft.value && (
        <button type="button" class="button quiet accented" onClick={() => goToDraft()}>
          My draft
        </button>
      )}
    </>
  );
}

function NewFileForm({ close }: { close(): void }) {
  const form = useRef<HTMLFormElement>(null);
  const [problem, setProblem] = useState<string>();

  const field = () => form.current?.elements[0] as HTMLInputElement;
  useLayoutEffect(() => field().focus(), []);

  function add(event: Event): void {
    event.preventDefault();
    const refusal = addFile(field().value.trim(), "");
    setProblem(refusal);
    if (refusal) return;
    close();
    editorView.value?.focus();
  }

  return (
    <form ref={form} onSubmit={add}>
      <div class="menu-form">
        <input aria-label="File name" placeholder={`library${syntax.value.extension}`} required {...verbatim} />
        <button type="submit" class="button">
          Add
        </button>
      </div>
      <p class={problem ? "menu-note t-error" : "menu-note"} aria-live="polite">
        {problem ?? "Files beside the main program are kept with it, and travel in links."}
      </p>
      <button
        type="button"
        class="menu-item"
        onClick={() => {
          close();
          pickFiles(attachFiles);
        }}
      >
        Add from this device…
      </button>
    </form>
  );
}
