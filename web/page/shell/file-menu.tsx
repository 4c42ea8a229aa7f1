import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { programOf, samePrograms } from "../formats/program.ts";
import { useLive } from "../inspector/live.ts";
import { download, openFiles } from "../state/files.ts";
import { givenFile, lisp } from "../state/session.ts";
import { storedVersions } from "../state/versions.ts";
import {
  adoptAsDraft,
  currentDocument,
  dialect,
  edit,
  isDraft,
  isEdited,
  program,
  shownFile,
} from "../state/workspace.ts";
import { commandKey } from "../ui/format.ts";
import { Popover } from "../ui/popover.tsx";
import { saveShownFile } from "./shortcuts.ts";

export function FileMenu() {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Popover label="File">{(close) => <Items close={close} pick={() => picker.current?.click()} />}</Popover>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget: input }) => {
          openFiles([...(input.files ?? [])]);
          input.value = "";
        }}
      />
    </>
  );
}

function Items({ close, pick }: { close(): void; pick(): void }) {
  const item = (content: ComponentChildren, action: () => void) => (
    <button
      type="button"
      class="menu-item"
      onClick={() => {
        close();
        action();
      }}
    >
      {content}
    </button>
  );
  const machineFiles = useLive(() => lisp.files(), []) ?? {};
  const written = Object.entries(machineFiles).filter(([name, text]) => text !== givenFile(name));
  const earlier = storedVersions().filter(
    (version) =>
      version.program.dialect === dialect.value &&
      version.program.source.trim() &&
      !samePrograms(version.program, program.value),
  );
  return (
    <>
      {item("New draft", () => adoptAsDraft(programOf(dialect.value, "")))}
      {item("Open…", pick)}
      {item(
        <>
          Save {shownFile.value} <kbd>{commandKey}+S</kbd>
        </>,
        saveShownFile,
      )}
      {!isDraft.value && item("Keep this as my draft", () => adoptAsDraft(program.value))}
      {!isDraft.value && isEdited.value && item("Restore the original", () => edit(currentDocument.value.original))}
      {written.length > 0 && <h2 class="menu-heading">Written by the program</h2>}
      {written.map(([name, text]) => item(`Save ${name}`, () => download(name, text)))}
      {earlier.length > 0 && <h2 class="menu-heading">Earlier work</h2>}
      {earlier.map(({ title, saved, program }) =>
        item(
          <span>
            <code>{program.source.trim().slice(0, 80)}</code>
            <small>
              {title} · {new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}
            </small>
          </span>,
          () => adoptAsDraft(program),
        ),
      )}
    </>
  );
}
