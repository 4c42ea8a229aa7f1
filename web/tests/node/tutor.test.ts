/** Tries every solution and every wrong answer of the lessons, as Check does. The answers stand in the lessons' Markdown. */
import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { PageLisp } from "../../module/internal.ts";
import type { Exercise, Tutorial } from "../../page/tutorial/data.ts";
import { type Examiner, examine, type Note, optionsOf, passed, type Run } from "../../page/tutorial/tutor.ts";
import { docsData } from "../built-data.ts";
import { createLisp } from "./dist.ts";

const tutorials = docsData<Tutorial>("dist", "tutorial-");

let diagnostics: Run["diagnostics"] = [];
const lisp = (await createLisp({ onDiagnostic: (diagnostic) => diagnostics.push(diagnostic) })) as PageLisp;
after(() => lisp.close());

function examinerFor(dialect: string): Examiner {
  return {
    file: "main",
    reset: async (trial) => lisp.reset(optionsOf(trial, dialect)),
    async run(code, name) {
      diagnostics = [];
      const { value, output } = await lisp.eval(code, { name });
      return { value, output, diagnostics, ended: true };
    },
    names: async () => lisp.names(),
    review: async (source) => lisp.internal.review(dialect, "main", source, true),
  };
}

function textOf(note: Note): string {
  if (!("diagnostic" in note)) return "html" in note ? note.html : note.remark;
  const { message, advice } = note.diagnostic.cause ?? note.diagnostic;
  return `${message} ${advice}`;
}

const slipsOnPurpose: Record<string, string[]> = {
  "tiny/expressions/slip": ["infix"],
  "tiny/lists/empty": ["nil-for-empty-list"],
  "tiny/cells/pairs": ["nil-for-empty-list"],
  "tiny/functions-as-values/no-memory": ["no-closures"],
  "tiny/macros/why": ["unused-value"],
  "prop/closures/truth": ["number-as-test"],
  "prop/pins/level": ["number-as-test"],
};

for (const { dialect, lessons } of tutorials) {
  const steps = lessons.flatMap(({ steps }) => steps);

  test(`the ${dialect} lessons' own code gets advice only where it shows a slip on purpose`, () => {
    for (const { id, code, exercise } of steps) {
      const { findings } = lisp.internal.review(dialect, id, exercise?.solution ?? code, true);
      assert.deepEqual(
        findings.map((finding) => finding.code),
        slipsOnPurpose[id] ?? [],
        id,
      );
    }
  });

  for (const { id, exercise } of steps) {
    if (!exercise?.wrongAnswers.length) continue;
    test(`each wrong answer of ${id} is told what is wrong`, async () => {
      for (const { code, note, advice } of exercise.wrongAnswers) {
        const { verdicts, notes } = await examine(examinerFor(dialect), code, exercise);
        const said = notes.map(textOf);
        assert.ok(!verdicts.every(passed), `${code} passes`);
        assert.equal(
          said.filter((text) => text.includes(note || advice)).length,
          1,
          `${code} gets: ${said.join("\n")}`,
        );
      }
    });
  }
}

const tinyLessons = tutorials.find(({ dialect }) => dialect === "tiny")?.lessons ?? [];

test("each of the first ten lessons has two or three exercises, with three wrong answers for each", () => {
  assert.ok(tinyLessons.length >= 10);
  for (const { title, steps } of tinyLessons.slice(0, 10)) {
    const exercises = steps.flatMap(({ exercise }) => exercise ?? []);
    assert.ok([2, 3].includes(exercises.length), title);
    for (const { wrongAnswers } of exercises) assert.ok(wrongAnswers.length >= 3, title);
  }
});

test("a step opens the tab that its text points at", () => {
  const steps = tutorials.flatMap(({ lessons }) => lessons).flatMap(({ steps }) => steps);
  for (const { id, tab, html, prediction } of steps) {
    const text = [html, prediction?.question, prediction?.after].join();
    const named = [...text.matchAll(/<strong>(\w+)<\/strong>\stab/g)].map(([, name]) => name);
    for (const name of named) assert.ok(name === tab || name === "Code", `${id} points at ${name}`);
  }
});

async function notesOn(code: string, promise: { value?: string; output?: string }, call?: string): Promise<string> {
  const steps = call ? [{ code: "" }, { code: call, ...promise }] : [{ code: "", ...promise }];
  const trial = { settings: {}, steps };
  const exercise: Exercise = {
    cases: [trial, trial],
    hint: "",
    answer: "",
    solution: "(defun f (x) x)",
    wrongAnswers: [],
  };
  return (await examine(examinerFor("tiny"), code, exercise)).notes.map(textOf).join("\n");
}

test("an answer that is right but for its form is recognised", async () => {
  assert.match(await notesOn('(print "It is" 30)', { value: "30" }), /prints 30, but Check looks at its value/);
  assert.equal(await notesOn("(print 300)", { value: "30" }), "");
  assert.match(await notesOn('"hi"', { output: "hi" }), /wants it printed/);
  assert.match(await notesOn("'ice", { value: '"ice"' }), /must be a string/);
  assert.match(await notesOn('"30"', { value: "30" }), /must not be a string/);
  assert.match(await notesOn('"Ice"', { value: '"ice"' }), /capitals/);
});

test("the number that an exercise asks for must be worked out, and not typed", async () => {
  const steps = tinyLessons.flatMap(({ steps }) => steps);
  const seconds = steps.find(({ id }) => id === "tiny/expressions/seconds")?.exercise as Exercise;
  const passes = async (code: string) => (await examine(examinerFor("tiny"), code, seconds)).verdicts.every(passed);
  for (const code of ["86400", "(+ 86400 0)", "(setq day 86400) day"]) assert.equal(await passes(code), false, code);
  for (const code of ["(* 1440 60)", "(* 24 60 60) ; 86400"]) assert.equal(await passes(code), true, code);
});

test("a function is missing only if the machine lacks it", async () => {
  assert.match(await notesOn("1", { value: "1" }, "(f 1)"), /^Check calls a function named f.*Define it/);
  assert.equal(await notesOn("(setq f car)", { value: "2" }, "(f 1)"), "");
});

test("a slip is told once, also where no case reaches it", async () => {
  const notes = await notesOn("(defun f (x) (let (y 1) y)) (defun g (x) (x + 1))", { value: "1" }, "(f 1)");
  assert.equal(notes.match(/Write \(let \(\(y 1\)\) y\)/g)?.length, 1);
  assert.equal(notes.match(/Write \(\+ x 1\)/g)?.length, 1);
});
