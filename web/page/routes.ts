/** What each address shows. */

import { effect, untracked } from "@preact/signals";
import { isLink } from "./formats/link.ts";
import { referenceRoute, tryRoute } from "./reference/route.ts";
import { address } from "./state/address.ts";
import { examplesOf } from "./state/examples.ts";
import { enlargeForDocument, frontPane, sidePane, startWithTab } from "./state/layout.ts";
import { dismiss, notify } from "./state/notices.ts";
import type { Route } from "./state/route.ts";
import { openLink } from "./state/sharing.ts";
import { showTabOnRun } from "./state/watched-tab.ts";
import { currentDocument, dialect, openDocument, openDraft } from "./state/workspace.ts";
import { tutorialRoute } from "./tutorial/route.ts";

/** The first that matches wins. */
export const routes: Route[] = [
  tutorialRoute,
  referenceRoute,
  tryRoute,
  { matches: (hash) => hash.startsWith("example/"), enter: openExample },
  { matches: isLink, enter: openLink },
  { matches: (hash) => hash === "", enter: () => openDraft() },
];

function openExample(hash: string): void {
  const example = examplesOf(hash.split("/")[1] ?? "").find((example) => example.address === hash);
  if (example) openDocument(example);
  else reportUnknown();
  if (example?.tab) startWithTab(example.tab);
  if (example?.enlarged) enlargeForDocument(true);
}

// An example for the board prints little or nothing, and would seem to have done nothing.
showTabOnRun(() => {
  const example = examplesOf(dialect.value).find((example) => example.id === currentDocument.value.id);
  return example?.tab === "Board" || example?.tab === "Screen" ? example.tab : undefined;
});

function reportUnknown(): void {
  notify({ topic: "link", text: "This link is damaged or out of date: nothing is at its address.", problem: true });
}

function enter(hash: string): void {
  const route = routes.find(({ matches }) => matches(hash));
  dismiss("link");
  sidePane.value = route?.pane;
  frontPane.value = route?.pane?.opensEnlarged ? "side" : "code";
  if (route) route.enter?.(hash);
  else reportUnknown();
}

export function followAddress(): void {
  effect(() => {
    const { hash } = address.value;
    untracked(() => enter(hash));
  });
}
