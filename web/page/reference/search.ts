/** Finds operations by their names, by what people call them elsewhere, by their summaries, and last by their text. */

import type { Concept } from "../../module/advice.ts";
import type { Entry, Reference } from "./data.ts";
import { findEntry } from "./lookup.ts";

/** A shorter query is the start of too many words. */
const shortestPrefix = 3;

/** Words of a phrase that say nothing of the operation. */
const fillers = new Set(["a", "an", "the", "to", "of", "in", "how", "i"]);

export interface Found {
  /** The best first. */
  entries: Entry[];
  /** What to use instead, if the query is a well-known name that the dialect lacks. */
  instead?: string;
}

/** `concepts` is the table from which the interpreter gives its advice. */
export function search(reference: Reference, concepts: Concept[], query: string): Found {
  const whole = searchFor(reference, concepts, query);
  const words = query.split(/\s+/).filter((word) => !fillers.has(word.toLowerCase()));
  if (whole.entries.length > 0 || whole.instead) return whole;
  if (!/\s/.test(query)) return { entries: mentioning(reference, query) };

  // A phrase such as "draw a circle" is looked up word by word. A word in the name counts most, and then an
  // early match of a rare word.
  const scores = new Map<Entry, number>();
  for (const word of words) {
    const { entries } = searchFor(reference, concepts, word.replace(/(?<=\w{3})s$/, ""));
    for (const [rank, entry] of entries.entries()) {
      const inName = entry.names.some((name) => name.includes(word.toLowerCase())) ? 1 : 0;
      scores.set(entry, (scores.get(entry) ?? 0) + inName + 1 / (rank + 1) + 1 / entries.length);
    }
  }
  return { entries: [...scores].sort((a, b) => b[1] - a[1]).map(([entry]) => entry) };
}

/** The entries whose text has a word, those that use it most first. */
function mentioning({ entries }: Reference, word: string): Entry[] {
  const wanted = word.toLowerCase();
  if (wanted.length < shortestPrefix) return [];
  const uses = ({ usage, html }: Entry) =>
    `${usage} ${html.replace(/<[^>]*>/g, "")}`.toLowerCase().split(wanted).length - 1;
  const counts = new Map(entries.map((entry) => [entry, uses(entry)]));
  return entries.filter((entry) => counts.get(entry)).sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
}

function searchFor(reference: Reference, concepts: Concept[], query: string): Found {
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
