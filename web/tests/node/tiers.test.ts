import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { createLisp } from "./dist.ts";
import { generate, shapes } from "./programs.ts";
import { arithmeticTables, everydayShapes } from "./programs-everyday.ts";

const lisp = await createLisp();
const seeds = Number(process.env.SEEDS ?? 20);

/** Everything that a user could see of a run. */
async function observe(source: string, options: Parameters<typeof lisp.reset>[0]) {
  lisp.reset({ clock: "virtual", ...options });
  const result = await lisp.run(source);
  const names = ["cons", "symbols", "strings", "objects"] as const;
  const tables = lisp.tables(...names.map((table) => ({ table, offset: 0, count: 400 })));
  const memory = options?.dialect === "tiny" ? lisp.readMemory(0x20087ff0, 16) : undefined;
  return { result, tables, memory };
}

/** Gives what the interpreter makes of a program, once both ways of compiling it have done the same. */
async function assertTiersAgree(dialect: string, source: string, limits = "") {
  const interpreted = await observe(source, { dialect, limits, jit: false });
  assert.doesNotMatch(interpreted.result.diagnostics, /fault in the interpreter|parenthes/, source);
  for (const jit of [true, "at once"] as const) {
    const compiled = await observe(source, { dialect, limits, jit });
    assert.deepEqual(
      compiled,
      interpreted,
      `jit: ${jit}, limits: ${limits}\n${source}\n${compiled.result.diagnostics}`,
    );
  }
  return interpreted.result;
}

const families = [
  { title: "generated programs", shapes, count: seeds },
  { title: "programs with closures, library calls and eval", shapes: everydayShapes, count: seeds / 2 },
];

for (const { title, shapes, count } of families) {
  describe(`${title} give the same output, errors, tables and step count in both tiers`, () => {
    for (const [dialect, ofDialect] of Object.entries(shapes)) {
      test(`in ${dialect}`, async () => {
        for (let seed = 1; seed <= count; seed++) {
          await assertTiersAgree(dialect, generate(ofDialect, seed), ["", "cons=900,strings=60", "stack=50"][seed % 3]);
        }
      });
    }
  });
}

describe("both tiers agree on NaN, infinities, minus zero and the edges of 32 and 64 bits", () => {
  for (const [dialect, sources] of Object.entries(arithmeticTables)) {
    test(`in ${dialect}`, async () => {
      for (const source of sources) assert.deepEqual((await assertTiersAgree(dialect, source)).errors, []);
    });
  }
});

test("both tiers agree on the characters of LISPY's strings, whatever their bytes and their length", async () => {
  const texts = ["", "a", "abcdefghi", "abcdefgé", "abcdefghé!", "é123456789", `${"xy".repeat(600)}𝄞z`];
  const source = `(define (spell text) (do
      (let (result ""))
      (for c in text (mutate (result (+ c result))))
      (if (> (size text) 0) (+ result (index 0 text) (index (- 1) text) (index (- (size text) 1) text)) result)))
    (for round in (range 1 40) (for text in (list ${texts.map((text) => `"${text}"`).join(" ")}) (puts (spell text))))
    (for i in (range 0 99) (index i "${"a".repeat(90)}"))`;
  const spelled = texts.map((text) => {
    const characters = [...text];
    return [...characters.toReversed(), characters[0], characters.at(-1), characters.at(-1)].join("");
  });
  const { output, diagnostics } = await assertTiersAgree("lispy", source);
  assert.ok(output.startsWith(`${spelled.join("\n")}\n`.repeat(40)));
  assert.match(diagnostics, /90 is out of range/);
});

describe("hot code", () => {
  const hot = "(defun f (n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (f 22)";

  async function countModules(run: () => Promise<void>, refuse = false): Promise<number> {
    const { Module } = WebAssembly;
    let count = 0;
    const construct = (_: unknown, [bytes]: BufferSource[]) => {
      count++;
      if (refuse) throw new WebAssembly.CompileError("not allowed here");
      return new Module(bytes as BufferSource);
    };
    WebAssembly.Module = new Proxy<typeof Module>(Module, { construct });
    await run().finally(() => {
      WebAssembly.Module = Module;
    });
    return count;
  }

  const evaluates =
    (source: string, value: string, jit = true) =>
    async () => {
      lisp.reset({ dialect: "tiny", limits: "", jit });
      assert.equal((await lisp.eval(source)).value, value);
    };

  test("is compiled, and so is a loop that is already running at top level", async () => {
    assert.notEqual(await countModules(evaluates(hot, "17711")), 0);
    assert.notEqual(await countModules(evaluates("(setq s 0) (dotimes (i 100000 s) (setq s (+ s 2)))", "200000")), 0);
  });

  test("is all that is compiled, and not even that with jit: false", async () => {
    assert.equal(await countModules(evaluates("(+ 1 2)", "3")), 0);
    assert.equal(await countModules(evaluates(hot, "17711", false)), 0);
  });

  test("does not have each function compiled that it builds to call once", async () => {
    const source = `(fn f (n) (? (== n 0) 0 (+ 1 (funcall (list '(m) (list 'f 'm)) (- n 1))))) (f 20000)`;
    lisp.reset({ dialect: "tunix", limits: "", jit: true });
    const modules = await countModules(async () => assert.equal((await lisp.eval(source)).value, "20000"));
    assert.ok(modules > 0 && modules < 20, `${modules} modules`);
  });

  test("is compiled a thousand functions at a time, however many a program builds", async () => {
    const many = `(defun sum (f) (let ((s 0)) (dotimes (i 3000 s) (setq s (+ s (funcall f i))))))
      (dotimes (k 2500) (setq last (sum (eval (list 'lambda '(x) (list '+ 'x k)))))) last`;
    const first = await countModules(evaluates(many, `${(2999 * 3000) / 2 + 3000 * 2499}`));
    assert.ok(first > 1000 && first < 1030, `${first} modules`);
    const later = await countModules(async () => {
      assert.equal((await lisp.eval("(setq s 0) (dotimes (i 100000000 s) (setq s (+ s 1)))")).value, "100000000");
    });
    assert.notEqual(later, 0);
  });

  test("runs in the interpreter where the host forbids compiling", async () => {
    assert.notEqual(await countModules(evaluates(hot, "17711"), true), 0);
  });

  test("sees a redefinition at once", async () => {
    const source = `(defun one () 1) (setq s 0)
      (dotimes (i 200000 s) (setq s (+ s (one))) (if (= i 99999) (defun one () 2)))`;
    await evaluates(source, "300000")();
  });

  test("recurses exactly to the limit", async () => {
    const depth = "(defun depth (n) (if (= n 1) 1 (let ((d (depth (- n 1)))) (if (errorp d) d (+ 1 d)))))";
    await evaluates(`${depth} (list (depth 1000000) (errorp (depth 1000001)))`, "(1000000 T)")();
  });
});
