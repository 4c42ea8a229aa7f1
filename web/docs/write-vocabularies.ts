/**
 * The build runs this under Node, with the folder of the new site as its argument. It asks that site's interpreter
 * what people call each dialect's operations, so that the manual's search need not load the interpreter.
 */

import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createLisp } from "../module/index.ts";
import type { Vocabulary } from "./search.ts";

const [site = ""] = process.argv.slice(2);
const lisp = await createLisp({ wasm: join(site, "tinylisp.wasm") });
for (const { name, title } of lisp.dialects) {
  const vocabulary: Vocabulary = { dialect: name, title, concepts: lisp.internal.vocabulary(name) };
  await writeFile(join(site, `docs/data/vocabulary-${name}.json`), JSON.stringify(vocabulary));
}
