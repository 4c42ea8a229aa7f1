/** Works out which binding a variable in the editor means at the paused step, and says it in words. */

import type { Meaning, Meanings } from "../../module/frames.ts";
import type { Place, Shown } from "../../module/types.ts";
import { Definitions } from "../dialects/definitions.ts";
import type { Syntax } from "../dialects/syntax.ts";
import { formAt } from "../dialects/tree.ts";
import { formatCount, plural } from "../ui/format.ts";

/** A variable in a text. */
export interface Mention {
  syntax: Syntax;
  text: string;
  name: string;
  position: number;
  /** Where one of the machine's places begins in the text. Undefined if it lies elsewhere. */
  offsetOf(place: Place): number | undefined;
}

export interface Explanation {
  /** The binding that is meant. With neither a depth nor a row, it is the global one. Absent if there is none. */
  meant?: { value: Shown; depth: number; row: number };
  /** Whose binding it is, or why there is none. */
  origin: string;
  /** The bindings that it hides, newest first. */
  hidden: { value?: Shown; origin: string }[];
}

function originOf({ owner, depth }: Meaning): string {
  if (depth === 0) return `kept by a closure, from a call of ${owner}`;
  return `bound ${owner ? `by ${owner}` : "at the top level"}, in frame ${formatCount(depth)}`;
}

/** Gives undefined for a name that is no variable of the program. */
export function explain(
  { dynamic, dynamicCount, lexical, global }: Meanings,
  mention: Mention,
): Explanation | undefined {
  const { syntax, text, name, position, offsetOf } = mention;
  const hiddenGlobal = global ? [{ value: global, origin: "global" }] : [];

  const [newest, ...older] = dynamic;
  if (newest) {
    const unlisted = dynamicCount - dynamic.length;
    const hidden = [
      ...older.map((meaning) => ({ value: meaning.value, origin: originOf(meaning) })),
      ...(unlisted > 0 ? [{ origin: plural(unlisted, "older binding") }] : []),
      ...hiddenGlobal,
    ];
    return { meant: newest, origin: originOf(newest), hidden };
  }

  // Under lexical scope, the answer comes from the innermost call that is running code in the reach of the same binder.
  const definitions = new Definitions(syntax, text);
  const binder = definitions.local(name, position);
  const form = formAt(syntax, text, position);
  const seen = lexical.find(({ seenFrom }) => {
    const offset = seenFrom && offsetOf(seenFrom);
    const isNear = offset !== undefined && form && form.from <= offset && offset < form.to;
    return isNear && definitions.local(name, offset) === binder;
  });
  if (seen) return { meant: seen, origin: originOf(seen), hidden: hiddenGlobal };

  if (global && (!binder || syntax.dynamicScope)) {
    return { meant: { value: global, depth: 0, row: 0 }, origin: "global", hidden: [] };
  }
  return binder && { origin: "not bound here just now", hidden: [] };
}
