/**
 * The document in the editor. A document is a program with a name and an address: a dialect's draft, an example, a
 * link or a lesson's step. Each keeps its own edits, so opening an example never changes the draft.
 */

import { batch, computed, signal } from "@preact/signals";
import { defaultSyntax, findSyntax } from "../dialects/index.ts";
import { isLink } from "../formats/link.ts";
import { type Program, programOf, samePrograms } from "../formats/program.ts";
import { navigate, showAddress } from "./address.ts";
import { documentLifetime, textLifetime } from "./lifetime.ts";
import { dismiss, notify } from "./notices.ts";
import { browserStorage, tabStorage } from "./storage.ts";
import { closeVersion, loadVersion, saveVersion, setAsideDamaged } from "./versions.ts";

export interface WorkDocument {
  /** Edits are stored under this name. */
  id: string;
  title: string;
  /** The hash that opens it. */
  address: string;
  original: Program;
  /** Whether edits come back on a later visit. Otherwise they last as long as the tab, then wait in Earlier work. */
  resumes: boolean;
}

/** This visit's edited programs, by document. They are also kept here because the browser's storage can fail. */
const edits = new Map<string, Program>();

function draftOf(dialect: string): WorkDocument {
  const { name, welcome } = findSyntax(dialect) ?? defaultSyntax;
  return { id: `draft/${name}`, title: "Draft", address: "", original: programOf(name, welcome), resumes: true };
}

function lastDialect(): string {
  return tabStorage.get("dialect") ?? browserStorage.get("dialect") ?? defaultSyntax.name;
}

function contentOf(document: WorkDocument): Program {
  return edits.get(document.id) ?? loadVersion(document.id, document.resumes)?.program ?? document.original;
}

export const currentDocument = signal(draftOf(lastDialect()));
/** Change it with `edit`. */
export const program = signal(contentOf(currentDocument.value));
/** The file in the editor; undefined for the main program. */
export const sideFile = signal<string | undefined>(undefined);

export const dialect = computed(() => program.value.dialect);
export const syntax = computed(() => findSyntax(dialect.value) ?? defaultSyntax);
export const mainFile = computed(() => `main${syntax.value.extension}`);
export const shownFile = computed(() => sideFile.value ?? mainFile.value);
export const shownText = computed(() => textOf(shownFile.value) ?? "");
export const isDraft = computed(() => currentDocument.value.id === draftOf(dialect.value).id);
export const isEdited = computed(() => !samePrograms(program.value, currentDocument.value.original));

export function textOf(file: string): string | undefined {
  const { source, files } = program.value;
  if (file === mainFile.value) return source;
  return Object.hasOwn(files, file) ? files[file] : undefined;
}

export function draftProgram(dialect: string): Program {
  return contentOf(draftOf(dialect));
}

export function openDocument(document: WorkDocument): void {
  if (setAsideDamaged(document.id)) {
    const text = "Some saved work in this browser is damaged and cannot be read. It has been set aside.";
    notify({ topic: "damaged storage", text, problem: true });
  }
  if (document.id === currentDocument.peek().id) return;
  batch(() => {
    currentDocument.value = document;
    program.value = contentOf(document);
    sideFile.value = undefined;
    documentLifetime.end();
  });
}

/** Without a dialect, opens the draft that was open last. */
export function openDraft(dialect = isDraft.peek() ? program.peek().dialect : lastDialect()): void {
  openDocument(draftOf(dialect));
  for (const storage of [tabStorage, browserStorage]) storage.set("dialect", program.peek().dialect);
}

/** Opens a draft, and removes the previous document's address from the address bar. */
export function goToDraft(dialect?: string): void {
  openDraft(dialect);
  navigate("");
}

/** Makes a program the draft of its dialect. The draft that it replaces stays as an earlier version. */
export function adoptAsDraft(adopted: Program): void {
  const draft = draftOf(adopted.dialect);
  const replaced = contentOf(draft);
  if (!samePrograms(replaced, draft.original) && !samePrograms(replaced, adopted)) {
    const stored = loadVersion(draft.id, true)?.program;
    if (stored && samePrograms(stored, replaced)) {
      notify({ topic: "draft", text: "Your previous draft is kept under File, in Earlier work." });
    } else if (!confirm("This browser could not save your draft. Replace it anyway?")) {
      return;
    }
  }
  batch(() => {
    goToDraft(adopted.dialect);
    closeVersion(draft.id);
    sideFile.value = undefined;
    edit(adopted);
    documentLifetime.end();
  });
}

/** Saves at once: a reload straight after a keystroke must find it. */
export function edit(change: Partial<Program>): void {
  const { id, title, resumes, address } = currentDocument.peek();
  const before = program.peek();
  const edited = { ...before, ...change };
  batch(() => {
    program.value = edited;
    if (edited.source !== before.source || edited.files !== before.files) textLifetime.end();
    if (textOf(shownFile.peek()) === undefined) sideFile.value = undefined;
  });
  edits.set(id, edited);
  reportSaving(saveVersion(id, { program: edited, title, resumes, saved: Date.now() }));
  // A link that Share put in the address bar no longer matches.
  if (isLink(location.hash.slice(1))) showAddress(address);
}

export function editFile(file: string, text: string): void {
  edit(file === mainFile.peek() ? { source: text } : { files: { ...program.peek().files, [file]: text } });
}

/** Undefined restores the default. */
export function changeSetting(key: string, value: string | undefined): void {
  const { [key]: _, ...others } = program.peek().settings;
  edit({ settings: value === undefined ? others : { ...others, [key]: value } });
}

export const cannotSave = signal(false);

function reportSaving(saved: boolean): void {
  const failedBefore = cannotSave.peek();
  if (failedBefore === !saved) return;
  cannotSave.value = !saved;
  const text =
    "The page cannot save your work: this browser's storage is full or blocked. " +
    "The editor keeps it for now; use File to download a copy before you leave.";
  if (saved) dismiss("saving");
  else notify({ topic: "saving", text, problem: true });
}
