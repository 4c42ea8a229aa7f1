import MiniSearch from "minisearch";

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

const maxResults = 12;

/** Keeps names such as `/=` and `char-upcase` whole, and gives their words as well. */
function tokenize(text: string): string[] {
  const whole = text.split(/[\s(),;"]+/).map((token) => token.replace(/(?<=\w)[.:]$/, ""));
  return [...new Set([...whole, ...text.split(/[^\p{L}\p{N}]+/u)])].filter((token) => token !== "");
}

/** Gives a function that finds passages. An operation of that very name comes first, and the given dialect before others. */
export function createSearch(passages: Passage[], dialect: string): (query: string) => Passage[] {
  const index = new MiniSearch({ fields: ["title", "summary", "text"], tokenize });
  index.addAll(passages.map((passage, id) => ({ ...passage, id })));
  const isForeign = (passage?: Passage) => Boolean(passage?.dialect) && passage?.dialect !== dialect;

  return (query) => {
    const name = query.trim();
    const rank = (passage: Passage) => (isForeign(passage) ? 2 : 0) + (passage.names?.includes(name) ? 0 : 1);
    const named = passages
      .filter((passage) => passage.names?.some((other) => other.toLowerCase() === name.toLowerCase()))
      .sort((a, b) => rank(a) - rank(b));
    const mentioning = index
      .search(name, {
        boost: { title: 8, summary: 3 },
        boostDocument: (id) => (isForeign(passages[id]) ? 0.3 : 1),
        combineWith: "AND",
        prefix: true,
        fuzzy: (term) => (term.length > 4 ? 0.2 : false),
      })
      .flatMap((result) => passages[result.id] ?? []);
    return [...new Set([...named, ...mentioning])].slice(0, maxResults);
  };
}
