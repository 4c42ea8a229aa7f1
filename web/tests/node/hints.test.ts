import assert from "node:assert/strict";
import { test } from "node:test";
import { tiny } from "../../page/dialects/tiny.ts";
import type { Reference } from "../../page/reference/data.ts";
import { findHints } from "../../page/reference/lookup.ts";
import { docsData } from "../built-data.ts";

const [reference] = docsData("dist", "reference-tiny") as [Reference];

function marked(source: string, forOriginal = false): string[] {
  const hints = findHints(reference, tiny, source, forOriginal).sort((a, b) => a.from - b.from);
  return hints.map(({ from, to }) => source.slice(from, to));
}

test("extensions are marked for the original, unless the program defines them", () => {
  const source = "(defun mod (a b) a) (when (mod 1 #b11) `(x)) '(when)";
  assert.deepEqual(marked(source, true), ["when", "#b11", "`"]);
  assert.deepEqual(marked(source), []);
});

test("deep nesting does not overflow the stack", () => {
  assert.deepEqual(marked(`${"(".repeat(40_000)}(mod 7 2)${")".repeat(40_000)}`, true), ["mod"]);
});
