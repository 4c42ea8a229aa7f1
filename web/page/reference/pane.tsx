import { signal } from "@preact/signals";
import { Fragment } from "preact";
import { pageUrl } from "../assets.ts";
import { navigate } from "../state/address.ts";
import { currentDocument } from "../state/workspace.ts";
import { verbatim } from "../ui/format.ts";
import { type Entry, entryHash, type Reference } from "./data.ts";
import { filterEntries } from "./lookup.ts";
import { Pending, Prose } from "./prose.tsx";

/** Without an entry, the pane shows the index. */
export const shown = signal<{ reference: Reference; entry?: Entry } | undefined>(undefined);
export const query = signal("");
export const failed = signal(false);

export function ReferencePane() {
  if (!shown.value) return <Pending failed={failed.value} />;
  const { reference, entry } = shown.value;
  const wanted = query.value.trim();
  const found = wanted ? filterEntries(reference, wanted) : undefined;
  const { address } = currentDocument.value;

  function openFirst(event: Event): void {
    event.preventDefault();
    const name = found?.[0]?.names[0];
    if (name) navigate(entryHash(reference.dialect, name));
  }

  return (
    <>
      <form class="bar docs-bar" onSubmit={openFirst}>
        <input
          type="search"
          aria-label="Find an operation"
          placeholder="Find an operation"
          value={query.value}
          onInput={(event) => {
            query.value = event.currentTarget.value;
          }}
          {...verbatim}
        />
        <a class="button quiet" href={`#reference/${reference.dialect}`}>
          Index
        </a>
        {address.startsWith("tutorial/") && (
          <a class="button quiet accented" href={`#${address}`}>
            To the lesson
          </a>
        )}
      </form>
      <div class="docs-page prose" key={found ? "" : (entry?.address ?? reference.address)}>
        {found?.length === 0 && <p role="status">No operation matches “{wanted}”.</p>}
        {found ? (
          <Summaries dialect={reference.dialect} entries={found} />
        ) : (
          <Text reference={reference} entry={entry} />
        )}
      </div>
    </>
  );
}

function Text({ reference, entry }: { reference: Reference; entry?: Entry }) {
  const groups = entry ? [] : [...new Set(reference.entries.map(({ group }) => group))];
  return (
    <article class={entry && "entry"}>
      <h2>{entry ? <code>{entry.names.join(", ")}</code> : reference.title}</h2>
      <Prose html={entry?.html ?? reference.introduction} />
      {groups.map((title) => (
        <Fragment key={title}>
          <h3>{title}</h3>
          <Summaries dialect={reference.dialect} entries={reference.entries.filter(({ group }) => group === title)} />
        </Fragment>
      ))}
      <p>
        <a href={pageUrl((entry ?? reference).address)} target="_blank" rel="noopener">
          Read this as a full page
        </a>
      </p>
    </article>
  );
}

function Summaries({ dialect, entries }: { dialect: string; entries: Entry[] }) {
  return (
    <dl class="summaries">
      {entries.map(({ names, summary }) => {
        const hash = entryHash(dialect, names[0] ?? "");
        // The address may be this entry's already, and then following the link would change nothing.
        return (
          <Fragment key={hash}>
            <dt>
              <a href={`#${hash}`} onClick={() => location.hash === `#${hash}` && navigate(hash)}>
                <code>{names.join(", ")}</code>
              </a>
            </dt>
            <dd>{summary}</dd>
          </Fragment>
        );
      })}
    </dl>
  );
}
