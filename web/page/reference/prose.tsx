import { navigate } from "../state/address.ts";
import { dialect } from "../state/workspace.ts";
import { loadExample, playExample } from "./try.ts";
import { whenLoaded } from "./visit.ts";

/** Shows HTML that the build made from docs/. Nothing that a visitor wrote may come through here. */
export function Prose({ html }: { html: string }) {
  return <div class="prose" onClickCapture={tryInPlace} dangerouslySetInnerHTML={{ __html: html }} />;
}

/** Beside the editor, an example runs in the console, so that the reader keeps their code. */
function tryInPlace(event: MouseEvent): void {
  const hash = (event.target as Element).closest<HTMLAnchorElement>("a.try")?.hash.slice(1);
  if (!hash || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  whenLoaded(loadExample(hash.slice("try/".length)), (example) =>
    example?.dialect === dialect.peek() ? playExample(example) : navigate(hash),
  );
}

/** Stands in for a pane's content until that has arrived. */
export function Pending({ failed }: { failed: boolean }) {
  return (
    <p class="docs-page muted">
      {failed ? "This could not be loaded. " : "Loading…"}
      {failed && (
        <button type="button" class="link" onClick={() => navigate(location.hash.slice(1))}>
          Try again
        </button>
      )}
    </p>
  );
}
