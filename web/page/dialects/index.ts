import { lispy } from "./lispy.ts";
import { prop } from "./prop.ts";
import type { Syntax } from "./syntax.ts";
import { tiny } from "./tiny.ts";
import { tl } from "./tl.ts";
import { tunix } from "./tunix.ts";

/** The first is the one that a new visitor meets. */
export const syntaxes: readonly [Syntax, ...Syntax[]] = [tiny, tl, prop, tunix, lispy];

export const defaultSyntax = syntaxes[0];

export function findSyntax(dialect: string | null | undefined): Syntax | undefined {
  return syntaxes.find(({ name }) => name === dialect);
}
