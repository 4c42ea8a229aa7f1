/** Finds operations by their names, by what people call them elsewhere, and by their summaries. */

import type { Concept } from "../../module/advice.ts";
import type { Entry, Reference } from "./data.ts";
import { findEntry } from "./lookup.ts";

/** A shorter query is the start of too many words. */
const shortestPrefix = 3;

export interface Found {
  /** The best first. */
  entries: Entry[];
  /** What to use instead, if the query is a well-known name that the dialect lacks. */
  instead?: string;
}

/** `concepts` is the table from which the interpreter gives its advice. */
export function search(reference: Reference, concepts: Concept[], query: string): Found {
  const wanted = query.toLowerCase();
  const entriesOf = (among: Concept[]) => among.flatMap(({ names }) => names.map((name) => findEntry(reference, name)));
  const named = findEntry(reference, query);
  const meant = concepts.filter(({ words }) => words.includes(wanted));
  const begun = concepts.filter(({ words }) => words.some((word) => word.startsWith(wanted)));
  const ranked = [
    named,
    ...entriesOf(meant),
    ...reference.entries.filter(({ names }) => names.some((name) => name.toLowerCase().includes(wanted))),
    ...entriesOf(wanted.length >= shortestPrefix ? begun : []),
    ...reference.entries.filter(({ summary, group }) => `${summary} ${group}`.toLowerCase().includes(wanted)),
  ];
  return {
    entries: [...new Set(ranked)].filter((entry) => entry !== undefined),
    // A constant, such as T, has no entry. The dialect's word for it is then the query itself.
    instead: named || meant[0]?.use.toLowerCase() === wanted ? undefined : meant[0]?.use,
  };
}
