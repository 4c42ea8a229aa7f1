/**
 * The reference has an entry for each operation of a dialect. The build makes its data from docs/reference. This pane
 * shows an entry, the index or the results of a search, and the editor takes its hover texts from the same data.
 *
 * The address #reference/tiny/cons, for example, reaches route.ts, which loads the data and sets `shown`. The entry's
 * "Try it" then runs its example in the console; see try.ts.
 */

import { signal } from "@preact/signals";
import { Fragment } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Concept } from "../../module/advice.ts";
import { pageUrl } from "../assets.ts";
import { navigate } from "../state/address.ts";
import { interpreter, lisp, reportFailure } from "../state/session.ts";
import { currentDocument } from "../state/workspace.ts";
import { verbatim } from "../ui/format.ts";
import { type Entry, entryHash, type Reference } from "./data.ts";
import { Pending, Prose } from "./prose.tsx";
import { search } from "./search.ts";

/** Without an entry, the pane shows the index. */
export const shown = signal<{ reference: Reference; entry?: Entry } | undefined>(undefined);
export const query = signal("");
export const failed = signal(false);

/** Empty until the interpreter has loaded. Meanwhile the search goes by names and summaries alone. */
function useConcepts(dialect: string | undefined): Concept[] {
  const [loaded, setLoaded] = useState<{ dialect: string; concepts: Concept[] }>();
  const ready = interpreter.value === "ready";
  useEffect(() => {
    if (!ready || !dialect) return;
    lisp.internal.vocabulary(dialect).then((concepts) => setLoaded({ dialect, concepts }), reportFailure);
  }, [ready, dialect]);
  return loaded && loaded.dialect === dialect ? loaded.concepts : [];
}

export function ReferencePane() {
  const concepts = useConcepts(shown.value?.reference.dialect);
  if (!shown.value) return <Pending failed={failed.value} />;
  const { reference, entry } = shown.value;
  const wanted = query.value.trim();
  const found = wanted ? search(reference, concepts, wanted) : undefined;
  const { address } = currentDocument.value;

  function openFirst(event: Event): void {
    event.preventDefault();
    const name = found?.entries[0]?.names[0];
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
        {found?.instead && (
          <p class="search-advice" role="status">
            For <code>{wanted}</code> in this dialect, use {found.instead}.
          </p>
        )}
        {found?.entries.length === 0 && !found.instead && <p role="status">No operation matches “{wanted}”.</p>}
        {found ? (
          <>
            <Summaries dialect={reference.dialect} entries={found.entries} />
            <p class="muted">
              For syntax, errors and the page itself, search{" "}
              <a href={pageUrl("docs/index.html")} target="_blank" rel="noopener">
                the manual
              </a>
              .
            </p>
          </>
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
