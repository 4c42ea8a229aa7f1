/** The advice on the text in the editor. It is worked out in Go, after each pause in typing. */

import { computed, effect, signal } from "@preact/signals";
import type { Finding } from "../../module/advice.ts";
import type { Diagnostic } from "../../module/types.ts";
import { documentLifetime, textLifetime } from "./lifetime.ts";
import type { Span } from "./relocate.ts";
import { interpreter, lisp } from "./session.ts";
import { dialect, mainFile, shownFile, shownText } from "./workspace.ts";

/** A form that is half typed often looks like a slip, so advice waits for this many quiet milliseconds. */
const pause = 400;
const maxFindings = 100;

/** A finding, with its places in the editor's present text. */
export interface Advice extends Span {
  finding: Finding;
  fix?: Span & { insert: string };
}

/** Always the same array, so that typing in sound code wakes nothing that shows advice. */
const none: Advice[] = [];

const reviewed = documentLifetime.state<{ file: string; text: string; findings: Finding[] } | undefined>(undefined);
/** A long text takes a while, and requests must not pile up in the worker meanwhile. */
const waiting = signal(false);

/** Until the next review, a finding follows its code through edits, and goes when that code is edited. */
export const advice = computed((): Advice[] => {
  const { file, text = "", findings = [] } = reviewed.value ?? {};
  if (file !== shownFile.value || findings.length === 0) return none;
  const follow = followEdit(text, shownText.value);
  return findings.flatMap((finding) => {
    const span = follow(finding.span);
    const replaced = finding.fix && follow(finding.fix.span);
    const fix = finding.fix && replaced && { ...replaced, insert: finding.fix.text };
    return span ? [{ ...span, finding, fix }] : [];
  });
});

/** Compares two texts once, and so moves many spans faster than `relocate`. Whatever lies between two edits is lost. */
function followEdit(before: string, after: string): (span: Span) => Span | undefined {
  if (before === after) return ({ from, to }) => ({ from, to });
  const shift = after.length - before.length;
  let start = 0;
  let end = before.length;
  while (before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (end > start && end + shift > start && before.charCodeAt(end - 1) === after.charCodeAt(end - 1 + shift)) end--;
  return ({ from, to }) => {
    if (to < start) return { from, to };
    return from > end ? { from: from + shift, to: to + shift } : undefined;
  };
}

/** What Check has found in the main file, for the editor to underline. */
export const checkDiagnostics = textLifetime.state<Diagnostic[]>([]);

/** The error that started a chain of errors. */
export function rootCause(diagnostic: Diagnostic): Diagnostic {
  return diagnostic.cause ?? diagnostic;
}

/** Whether a diagnostic that lies at a span is a run's way of giving a finding. */
export function tells({ message, advice = "" }: Diagnostic, span: Span, found: Span & { finding: Finding }): boolean {
  const overlaps = span.from < found.to && found.from < span.to;
  const { finding } = found;
  const sameWords = `${message} ${advice}`.toLowerCase().includes(finding.message.toLowerCase());
  return overlaps && (sameWords || (span.from === found.from && span.to === found.to));
}

/** A message and its advice, as one text. */
export function wording(message: string, help = ""): string {
  return help ? `${message}\n${help}` : message;
}

async function review(file: string, text: string): Promise<void> {
  const sameDocument = documentLifetime.watch();
  waiting.value = true;
  // The editor works without advice, and the session reports a lost worker.
  const answer = await lisp.internal.review(dialect.peek(), file, text, file === mainFile.peek()).catch(() => {});
  if (sameDocument()) reviewed.value = { file, text, findings: answer?.findings.slice(0, maxFindings) ?? [] };
  waiting.value = false;
}

effect(() => {
  const [file, text] = [shownFile.value, shownText.value];
  const isReviewed = reviewed.value?.file === file && reviewed.value.text === text;
  if (isReviewed || waiting.value || interpreter.value !== "ready") return;
  const timer = setTimeout(() => review(file, text), pause);
  return () => clearTimeout(timer);
});
