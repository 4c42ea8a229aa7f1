/** embed.html: a share link's program in a compact editor and console, for an iframe. */

import { effect, signal } from "@preact/signals";
import { pageUrl } from "../assets.ts";
import { Console } from "../console/console.tsx";
import { defaultSyntax, findSyntax } from "../dialects/index.ts";
import { Editor } from "../editor/editor.tsx";
import { readLink, writeLink } from "../formats/link.ts";
import { messageOf } from "../machine/protocol.ts";
import { screenUsed } from "../screen/status.ts";
import { Notices } from "../shell/notices.tsx";
import { Toolbar } from "../shell/toolbar.tsx";
import { address, showAddress } from "../state/address.ts";
import { documentLifetime } from "../state/lifetime.ts";
import { digest } from "../state/sharing.ts";
import { currentDocument, openDocument, program } from "../state/workspace.ts";
import { lazy } from "../ui/lazy.tsx";

const state = signal<"reading" | "open" | { problem: string }>("reading");

const Screen = lazy(async () => (await import("../screen/embedded.tsx")).EmbeddedScreen);
/** Once a run has drawn, the screen stays, so that the layout does not jump at each Run. */
const showsScreen = documentLifetime.state(false);
effect(() => {
  if (screenUsed.value) showsScreen.value = true;
});

export function followSnippetAddress(): void {
  address.subscribe(({ hash }) => {
    // The editor's links lead to the reference, for which there is no room here.
    if (hash.startsWith("reference/")) {
      showAddress(currentDocument.peek().address);
      openPlayground(hash);
    } else {
      openSnippet(hash);
    }
  });
}

/** The interpreter is left alone: the first Run loads it. */
async function openSnippet(hash: string): Promise<void> {
  try {
    const original = await readLink(hash, defaultSyntax.name);
    if (!findSyntax(original.dialect)) throw new Error("This snippet is in a dialect that is unknown here.");
    openDocument({ id: `snippet/${digest(hash)}`, title: "Snippet", address: hash, original, resumes: false });
    state.value = "open";
  } catch (error) {
    state.value = { problem: messageOf(error) };
  }
}

function openPlayground(hash: string): void {
  open(pageUrl(`index.html#${hash}`), "_blank", "noopener");
}

export function Embed() {
  if (state.value === "reading") return null;
  if (state.value !== "open") {
    return (
      <p class="docs-page t-error" role="alert">
        {state.value.problem}
      </p>
    );
  }
  return (
    <main class="app embed">
      <div class="embed-bar">
        <Toolbar />
        <button
          type="button"
          class="button quiet"
          onClick={async () => openPlayground(await writeLink(program.peek()))}
        >
          Open in playground
        </button>
      </div>
      <div class="embed-body">
        <div class="embed-code">
          <Editor />
          <Console />
        </div>
        {showsScreen.value && (
          <div class="embed-screen">
            <Screen />
          </div>
        )}
      </div>
      <Notices />
    </main>
  );
}
