import { expect, packed, test } from "./playground.ts";

const slips = [
  ["an unclosed list", "(print (+ 1 2)", "main.lisp:2:1 ERR_PARSE"],
  ["a stray parenthesis", "(+ 1 2))", "main.lisp:2:8 ERR_PARSE"],
  ["an unknown name", "kpet", /main.lisp:2:1 .*unbound variable KPET.*KEPT/is],
  ["a wrong argument", '(+ 1 "two")', "main.lisp:2:1 ERR_WRONGTYPE"],
  ["endless recursion", "(defun f () (f)) (f)", /main.lisp:2:13 ERR_STACK.*stack limit.*in F/s],
] as const;

for (const [slip, source, message] of slips) {
  test(`${slip} is reported with its place, and nothing is lost`, async ({ playground }) => {
    await playground.run(`(setq kept 41)\n${source}`);
    await expect(playground.console).toContainText(message);
    await playground.enter("(* kept 100)");
    await expect(playground.console).toContainText("4100");
    await playground.expectSource(`(setq kept 41)\n${source}`);
  });
}

test("a full table is reported, and its space is usable again", async ({ playground }) => {
  const source = "(let ((all ())) (dowhile t (setq all (cons 1 all))))";
  await playground.visit(`#v=1&d=tiny&c=${packed(source)}&limits=manual`);
  await playground.expectSource(source);
  await playground.run();
  await expect(playground.console).toContainText(/main.lisp:1:\d+ ERR_ALLOCCONS.*cons limit/);
  await playground.enter("(cons 7 (list 8))");
  await expect(playground.console).toContainText("(7 8)");
});

test("an error is underlined, shows its cause, and a click goes to the place", async ({ playground, page }) => {
  await playground.run('(defun half (n)\n  (print "é😀") (+ 1 (/ n 0)))\n(half 4)');
  await expect(playground.console).toContainText(/caused by main.lisp:2:21 ERR_RANGE.*in HALF/s);
  await expect
    .poll(async () => (await playground.editor.locator(".cm-lintRange-error").allTextContents()).join(""))
    .toBe("(+ 1 (/ n 0))");
  await playground.button("main.lisp:2:21").first().click();
  await page.keyboard.type("!");
  await expect(playground.editor).toContainText("(+ 1 !(/ n 0))");
});

test("recursion 100,000 deep works", async ({ playground }) => {
  await playground.run("(defun depth (n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))\n(depth 100000)");
  await expect(playground.console).toHaveText("100000");
});

test("a circular list hangs neither the REPL nor a table", async ({ playground }) => {
  await playground.enter("(setq ring (list 123 456))");
  await playground.enter("(rplacd (cdr ring) ring)");
  await playground.enter("(* 11 11)");
  await expect(playground.console).toContainText("121");
  await expect(await playground.tab("Cons")).toContainText("456");
  await expect(await playground.tab("Symbols")).toContainText("RING");
});
