import assert from "node:assert/strict";
import { test } from "node:test";
import { judge } from "../../page/tutorial/judge.ts";

const observed = { value: "(1 2)", output: " a \nb\n", errors: [] };
const failed = { ...observed, errors: ["ERR_RANGE: division by zero"] };

test("what was not promised, and blanks around output, do not count", () => {
  assert.equal(judge({ code: "" }, observed), undefined);
  assert.equal(judge({ code: "", value: "(1 …)", output: "a\nb" }, observed), undefined);
  assert.equal(judge({ code: "", error: "by zero" }, failed), undefined);
});

test("a difference says what was expected and what came", () => {
  assert.deepEqual(judge({ code: "", value: "(1.2)" }, observed), { expected: "(1.2)", got: "(1 2)" });
  assert.deepEqual(judge({ code: "", output: "" }, observed), { expected: "no output", got: "the output \na\nb" });
  assert.deepEqual(judge({ code: "", error: "ERR" }, observed), { expected: "the error ERR", got: "(1 2)" });
  assert.deepEqual(judge({ code: "" }, failed), { expected: "no error", got: "the error ERR_RANGE: division by zero" });
});
