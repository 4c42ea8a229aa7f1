import assert from "node:assert/strict";
import { test } from "node:test";
import { relocate } from "../../page/state/relocate.ts";

/** Square brackets mark the stretch in the old text, and where it should be found in the new one. */
const cases = [
  ["an edit after it", "a [foo] b", "a [foo] changed"],
  ["an edit before it", "a [foo] b", "changed [foo] b"],
  ["edits on both sides", "a\nb [foo]\nc", "one\ntwo\nb [foo]\nthree"],
  ["a new line after the text", "a [foo]", "a [foo]\nb"],
  ["a new line before the text", "[foo] a", "b\n[foo] a"],
  ["an edit inside it", "a [foo] b", "a fo b"],
  ["a longer name", "a [foo] b", "a food b"],
  ["a line that now occurs twice", "a\n[foo]\nb", "c\nfoo\nfoo\nd"],
  ["another text", "a [foo] b", ""],
] as const;

function unmark(marked: string) {
  const from = marked.indexOf("[");
  return { text: marked.replace(/[[\]]/g, ""), span: from < 0 ? undefined : { from, to: marked.indexOf("]") - 1 } };
}

for (const [name, before, after] of cases) {
  test(`a stretch of text and ${name}`, () => {
    const [older, newer] = [unmark(before), unmark(after)];
    assert(older.span);
    assert.deepEqual(relocate(older.span, older.text, newer.text), newer.span);
  });
}
