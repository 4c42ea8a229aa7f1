/** The menu beside Share that gives the HTML for an embedded snippet. */

import { useEffect, useRef, useState } from "preact/hooks";
import { isSingleFile, pageUrl } from "../assets.ts";
import { writeLink } from "../formats/link.ts";
import type { Program } from "../formats/program.ts";
import { messageOf } from "../machine/protocol.ts";
import { program } from "../state/workspace.ts";
import { Popover } from "../ui/popover.tsx";

const lineHeight = 22;
/** The toolbar, the console and the prompt. */
const fixedHeight = 230;
const maxLines = 24;

async function iframeFor(snippet: Program): Promise<string> {
  const url = pageUrl(`embed.html#${await writeLink(snippet)}`).replaceAll("&", "&amp;");
  const height = fixedHeight + lineHeight * Math.min(snippet.source.split("\n").length, maxLines);
  return `<iframe src="${url}" title="Lisp snippet" width="100%" height="${height}" loading="lazy"></iframe>`;
}

export function EmbedOffer() {
  // Another site cannot frame a file on this computer.
  if (isSingleFile) return null;
  return (
    <Popover label="Embed in a page" icon="down">
      {() => <Offer />}
    </Popover>
  );
}

function Offer() {
  const field = useRef<HTMLTextAreaElement>(null);
  const [html, setHtml] = useState("");
  const [note, setNote] = useState("Paste this into a blog or a course page. Readers can edit the code and run it.");
  useEffect(() => {
    iframeFor(program.peek()).then(setHtml, (error) => setNote(messageOf(error)));
  }, []);

  async function copy(): Promise<void> {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(html);
      setNote("Copied.");
    } catch {
      setNote("The browser would not copy it. It is selected, so copy it with the keyboard.");
    }
  }

  return (
    <div class="embed-offer">
      <strong>Embed in a page</strong>
      <textarea ref={field} aria-label="HTML to embed" rows={5} readOnly value={html} />
      <p class="muted" aria-live="polite">
        {note}
      </p>
      <button type="button" class="button" disabled={!html} onClick={copy}>
        Copy
      </button>
    </div>
  );
}
