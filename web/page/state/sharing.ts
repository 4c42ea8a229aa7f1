import { defaultSyntax, findSyntax } from "../dialects/index.ts";
import { LinkError, readLink, writeLink } from "../formats/link.ts";
import { samePrograms } from "../formats/program.ts";
import { messageOf } from "../machine/protocol.ts";
import { address, showAddress } from "./address.ts";
import { notify } from "./notices.ts";
import { draftProgram, openDocument, openDraft, program } from "./workspace.ts";

/** Some mail and chat programs cut longer links. */
const safeLength = 8000;

export async function share(): Promise<void> {
  try {
    const link = writeLink(program.peek()).then(showAddress);
    const [url, copied] = await Promise.all([link, copy(link)]);
    const text = copied ? "Link copied. It is also in the address bar." : "Copy the link from the address bar.";
    const caution = url.length > safeLength ? " It is long, so some mail and chat programs may cut it." : "";
    notify({ topic: "link", text: text + caution });
  } catch (error) {
    notify({ topic: "link", text: messageOf(error), problem: true });
  }
}

/** Tells whether the text was copied. Safari allows that only during the click, so the clipboard gets a promise. */
async function copy(text: Promise<string>): Promise<boolean> {
  try {
    const blob = text.then((link) => new Blob([link], { type: "text/plain" }));
    // The caller reports a link that cannot be made.
    blob.catch(() => {});
    if (globalThis.ClipboardItem) await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    else await navigator.clipboard.writeText(await text);
    return true;
  } catch {
    return false;
  }
}

/** Shows a link's program, without running it. */
export async function openLink(hash: string): Promise<void> {
  const visit = address.peek();
  try {
    const original = await readLink(hash, defaultSyntax.name);
    if (!findSyntax(original.dialect)) {
      throw new LinkError(`This link is damaged, or in a dialect unknown here: “${original.dialect.slice(0, 40)}”.`);
    }
    if (address.peek() !== visit) return;
    // Reloading after Share brings the author back to their own draft.
    if (samePrograms(original, draftProgram(original.dialect))) openDraft(original.dialect);
    else openDocument({ id: `link/${digest(hash)}`, title: "Shared link", address: hash, original, resumes: false });
  } catch (error) {
    notify({ topic: "link", text: messageOf(error), problem: true });
  }
}

/** The FNV-1a hash of a text, which is short enough for a storage key. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}
