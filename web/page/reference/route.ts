/** The addresses #reference/DIALECT/NAME, whose later parts may be left out, and #try/EXAMPLE. */

import { findSyntax } from "../dialects/index.ts";
import { showAddress } from "../state/address.ts";
import { sidePane } from "../state/layout.ts";
import type { Route } from "../state/route.ts";
import { currentDocument, dialect, openDocument, openDraft } from "../state/workspace.ts";
import { entryHash, loadReference } from "./data.ts";
import { findEntry } from "./lookup.ts";
import { failed, query, ReferencePane, shown } from "./pane.tsx";
import { type DocsExample, loadExample, playExample } from "./try.ts";
import { reportProblem, whenLoaded } from "./visit.ts";

export const referenceRoute: Route = {
  matches: (hash) => /^reference($|\/)/.test(hash),
  enter(hash) {
    const [, named, ...name] = hash.split("/");
    if (named && !findSyntax(named)) reportProblem("This link names a dialect that is unknown here.");
    else if (named && named !== dialect.peek()) openDraft(named);
    show(decoded(name.join("/")));
  },
  pane: { title: "Reference", View: ReferencePane, opensEnlarged: true },
  link: { label: "Reference", hash: () => `reference/${dialect.value}` },
};

export const tryRoute: Route = {
  matches: (hash) => hash.startsWith("try/"),
  enter: (hash) =>
    whenLoaded(loadExample(hash.slice("try/".length)), (example) =>
      example ? open(example, hash) : reportProblem("This link is out of date: no example is at its address."),
    ),
};

function open(example: DocsExample, hash: string): void {
  // Closing the pane comes back to this address.
  if (currentDocument.peek().id === hash) return;
  const { dialect, code: source, settings, entry } = example;
  const original = { dialect, source, files: {}, settings };
  openDocument({ id: hash, title: "Example", address: hash, original, resumes: false });
  if (entry) {
    sidePane.value = referenceRoute.pane;
    showAddress(entryHash(dialect, entry));
    show(entry);
  }
  playExample(example);
}

/** Shows the entry for a name. If there is none, it searches for the name. */
function show(name: string): void {
  failed.value = false;
  if (shown.peek()?.reference.dialect !== dialect.peek()) shown.value = undefined;
  whenLoaded(
    loadReference(dialect.peek()),
    (reference) => {
      const entry = findEntry(reference, name);
      query.value = entry ? "" : name;
      shown.value = { reference, entry };
    },
    () => {
      failed.value = true;
    },
  );
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
