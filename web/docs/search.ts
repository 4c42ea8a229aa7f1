import MiniSearch from "minisearch";
import type { Concept } from "../module/advice.ts";

/** A section of the documentation, as docs/data/search.json lists it. Entries have `names`. */
export interface Passage {
  title: string;
  where: string;
  /** Empty for the manual. */
  dialect: string;
  text: string;
  address: string;
  names?: string[];
  summary?: string;
}

/** What people call one dialect's operations, as docs/data/vocabulary-DIALECT.json has it. */
export interface Vocabulary {
  dialect: string;
  title: string;
  concepts: Concept[];
}

export interface Found {
  /** The best first. */
  passages: Passage[];
  /** Says what to use, if the query is a well-known word that names no operation of the dialect. */
  advice?: string;
}

const maxResults = 12;

/** Keeps names such as `/=` and `char-upcase` whole, and gives their words as well. */
function tokenize(text: string): string[] {
  const whole = text.split(/[\s(),;"]+/).map((token) => token.replace(/(?<=\w)[.:]$/, ""));
  return [...new Set([...whole, ...text.split(/[^\p{L}\p{N}]+/u)])].filter((token) => token !== "");
}

/**
 * Gives a function that finds passages for a reader of the vocabulary's dialect. That dialect's operations come first,
 * by their names and then by what people call them. Other dialects' operations follow, and then any text.
 */
export function createSearch(passages: Passage[], vocabulary: Vocabulary): (query: string) => Found {
  const index = new MiniSearch({ fields: ["title", "summary", "text"], tokenize });
  index.addAll(passages.map((passage, id) => ({ ...passage, id })));
  const isForeign = (passage?: Passage) => Boolean(passage?.dialect) && passage?.dialect !== vocabulary.dialect;
  const own = passages.filter((passage) => !isForeign(passage));
  const foreign = passages.filter(isForeign);

  return (query) => {
    const name = query.trim();
    const named = entriesNamed(own, name);
    const concept = vocabulary.concepts.find(({ words }) => words.includes(name.toLowerCase()));
    const meant = concept?.names.flatMap((other) => entriesNamed(own, other)) ?? [];
    const mentioning = index
      .search(name, {
        boost: { title: 8, summary: 3 },
        boostDocument: (id) => (isForeign(passages[id]) ? 0.3 : 1),
        combineWith: "AND",
        prefix: true,
        fuzzy: (term) => (term.length > 4 ? 0.2 : false),
      })
      .flatMap((result) => passages[result.id] ?? []);
    // A constant, such as T, has no entry. The dialect's word for it is then the query itself.
    const isLacking = concept && named.length === 0 && concept.use.toLowerCase() !== name.toLowerCase();
    return {
      passages: [...new Set([...named, ...meant, ...entriesNamed(foreign, name), ...mentioning])].slice(0, maxResults),
      advice: isLacking ? `For “${name}” in ${vocabulary.title}, use ${concept.use}.` : undefined,
    };
  };
}

/** Ignores letter case, but puts an exact match first. */
function entriesNamed(passages: Passage[], name: string): Passage[] {
  const rank = ({ names }: Passage) => (names?.includes(name) ? 0 : 1);
  return passages
    .filter(({ names }) => names?.some((other) => other.toLowerCase() === name.toLowerCase()))
    .sort((a, b) => rank(a) - rank(b));
}
