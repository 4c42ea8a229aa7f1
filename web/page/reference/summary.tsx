import type { Entry } from "./data.ts";

/** What the editor shows on hover. */
export function EntrySummary({ entry, hash }: { entry: Entry; hash: string }) {
  return (
    <div class="entry-summary">
      {entry.usage.map((usage) => (
        <code key={usage}>{usage}</code>
      ))}
      <p>{entry.summary}</p>
      <a href={`#${hash}`}>Open the entry</a> <kbd>F1</kbd>
    </div>
  );
}
