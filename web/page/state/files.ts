/** Opening, adding, removing and downloading the files of a program. */

import { syntaxes } from "../dialects/index.ts";
import { maxSourceBytes, programOf } from "../formats/program.ts";
import { decodeText } from "../formats/text.ts";
import { messageOf } from "../machine/protocol.ts";
import { documentLifetime } from "./lifetime.ts";
import { dismiss, notify } from "./notices.ts";
import { adoptAsDraft, dialect, edit, editFile, program, sideFile, textOf } from "./workspace.ts";

const maxSideFiles = 16;

function complain(text: string): void {
  notify({ topic: "file", text, problem: true });
}

async function readAll(files: File[]): Promise<[name: string, text: string][]> {
  dismiss("file");
  const texts: [string, string][] = [];
  for (const file of files) {
    try {
      if (file.size > 2 * maxSourceBytes + 2) throw tooLarge();
      const text = decodeText(new Uint8Array(await file.arrayBuffer()));
      if (text === undefined) throw new Error("it is not a text file");
      if (new Blob([text]).size > maxSourceBytes) throw tooLarge();
      texts.push([file.name, text]);
    } catch (error) {
      complain(`Cannot open ${file.name}: ${messageOf(error)}.`);
    }
  }
  return texts;
}

function tooLarge(): Error {
  return new Error("it is larger than the limit of 4 MiB of source text");
}

/** The first file, or the one called main, becomes the draft of the dialect that its extension names. */
export async function openFiles(files: File[]): Promise<void> {
  const texts = await readAll(files);
  const main = texts.find(([name]) => name.startsWith("main.")) ?? texts[0];
  if (!main) return;
  const [name, source] = main;
  const syntax = syntaxes.find(({ extension }) => name.toLowerCase().endsWith(extension));
  const others = texts.filter((file) => file !== main);
  if (others.length > maxSideFiles) return complain(`A program can have ${maxSideFiles} files beside it.`);
  adoptAsDraft({ ...programOf(syntax?.name ?? dialect.peek(), source), files: Object.fromEntries(others) });
}

export async function attachFiles(files: File[]): Promise<void> {
  const sameDocument = documentLifetime.watch();
  for (const [name, text] of await readAll(files)) {
    if (!sameDocument()) return;
    const problem = addFile(name, text);
    if (problem) complain(`Cannot add ${name}. ${problem}`);
  }
}

/** Adds a file beside the main program and shows it, or says why not. */
export function addFile(name: string, text: string): string | undefined {
  if (name.length > 100 || name.split("/").some((part) => /^\.{0,2}$|[\\\p{Cc}]/u.test(part))) {
    return "Use a short path inside the program's folder, such as lib/shapes.txt.";
  }
  if (textOf(name) !== undefined) return `There is already a file called ${name}.`;
  if (Object.keys(program.peek().files).length >= maxSideFiles) {
    return `A program can have ${maxSideFiles} files beside it.`;
  }
  editFile(name, text);
  sideFile.value = name;
  return undefined;
}

export function removeFile(name: string): void {
  const { [name]: text, ...files } = program.peek().files;
  if (!text || confirm(`Remove ${name} and its text?`)) edit({ files });
}

export function download(name: string, content: BlobPart, type = "application/octet-stream"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name.replace(/.*\//, "");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function pickFiles(use: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => use([...(input.files ?? [])]);
  input.click();
}
